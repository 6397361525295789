package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	debateFile        = "events/debate-2015.csv.gz"
	debateLabelColumn = 5
)

// The crowd's labels stand in for the user.
func TestAHundredLabelsOfTheDebate(t *testing.T) {
	const draws = 400
	e, truths := openShared(t, debateFile), map[string]api.SentimentClass{}
	var counts [4]float64
	for _, row := range sharedRows(t, debateFile)[1:] {
		truths[row[0]] = classesByName[strings.ToLower(row[debateLabelColumn])]
		counts[truths[row[0]]]++
	}
	truth := counts[api.Positive] / (counts[api.Positive] + counts[api.Negative])
	var misses, widths []float64
	covered := 0.0
	for seed := range uint64(draws) {
		request := api.SentimentRequest{Seed: seed}
		for _, drawn := range ask(t, e, api.DrawRequest{Seed: seed, Limit: 100}) {
			request.Labels = append(request.Labels, api.SentimentLabel{Post: drawn.ID, Class: truths[drawn.ID]})
		}
		check := ask(t, e, request).Check
		if check.Labelled != 100 {
			t.Fatalf("seed %d: %+v", seed, check)
		}
		misses = append(misses, math.Abs(check.PositiveShare-truth))
		widths = append(widths, check.High-check.Low)
		if check.Low <= truth && truth <= check.High {
			covered += 1.0 / draws
		}
	}
	slices.Sort(misses)
	slices.Sort(widths)
	t.Logf("median error %.3f, coverage %.3f, median width %.3f", misses[draws/2], covered, widths[draws/2])
	if misses[draws/2] > 0.04 || covered < 0.93 || widths[draws/2] > 0.22 {
		t.Error("the estimate is not good enough")
	}
}

// postsWithoutIDs are in a language without a model. A third are on the ferry, and the others on the quay.
func postsWithoutIDs(from, to int) (posts []post.Post) {
	for i := from; i < to; i++ {
		text := fmt.Sprintf("%s bericht %d", []string{"veerboot", "kade", "kade"}[i%3], i)
		posts = append(posts, post.Post{Time: int64(1000 + i), Author: "meeuw", Text: text, Lang: "nl"})
	}
	return posts
}

func searching(query string) api.Selection {
	return api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: query}}}
}

// labelDraw calls the ferry's posts negative and the quay's positive.
func labelDraw(t *testing.T, e *Engine, selection api.Selection, limit int) (labels []api.SentimentLabel) {
	t.Helper()
	for _, drawn := range ask(t, e, api.DrawRequest{Selection: selection, Limit: limit}) {
		label := api.SentimentLabel{Post: drawn.Key, Class: api.Positive}
		if strings.HasPrefix(drawn.Text, "veerboot") {
			label.Class = api.Negative
		}
		labels = append(labels, label)
	}
	return labels
}

func TestLabelsCountOnlyWhereTheyAreAFairSample(t *testing.T) {
	e := engineWith(postsWithoutIDs(0, 3000)...)
	check := func(selection api.Selection, labels []api.SentimentLabel) api.SentimentCheck {
		return ask(t, e, api.SentimentRequest{Selection: selection, Labels: labels}).Check
	}
	ofAll, ofFerry := labelDraw(t, e, nil, 90), labelDraw(t, e, searching("veerboot"), 200)
	whole := check(nil, ofAll)
	if whole.Labelled != 90 || whole.Posts != 3000 || whole.Low > 2.0/3 || whole.High < 2.0/3 || whole.High-whole.Low > 0.22 {
		t.Errorf("the whole: %+v", whole)
	}
	ferry, quay := check(searching("veerboot"), ofAll), check(searching("kade"), ofAll)
	if ferry.Labelled+quay.Labelled != 90 || ferry.PositiveShare != 0 || quay.PositiveShare != 1 {
		t.Errorf("labels of the whole count for its parts as %+v and %+v", ferry, quay)
	}
	if got := check(nil, ofFerry); got.IsChecked() {
		t.Errorf("labels of a part check the whole: %+v", got)
	}
	if got := check(nil, slices.Concat(ofAll, ofFerry)); got.Labelled > 100 || math.Abs(got.PositiveShare-whole.PositiveShare) > 0.04 {
		t.Errorf("more labels of a part sway the whole from %+v to %+v", whole, got)
	}
	for _, late := range postsWithoutIDs(3000, 3030) {
		e.data.Corpus.Add(&late)
	}
	if got := check(nil, ofAll); got.Labelled != 90 {
		t.Errorf("a few new posts cut the sample to %+v", got)
	}
	for _, late := range postsWithoutIDs(3030, 9000) {
		e.data.Corpus.Add(&late)
	}
	if got := check(nil, ofAll); got.IsChecked() {
		t.Errorf("labels of the first third check all the posts: %+v", got)
	}
}

func TestADrawDependsOnItsSeedAndNotOnTheOrderOfInput(t *testing.T) {
	// Two files have each numbered a post 7, and one post has no words.
	posts := append(postsWithoutIDs(0, 50), post.Post{ID: "7", Time: 1, Text: "een"}, post.Post{ID: "7", Time: 2, Text: "twee"}, post.Post{ID: "8", Time: 3})
	forwards := engineWith(posts...)
	slices.Reverse(posts)
	drawn := ask(t, forwards, api.DrawRequest{Limit: 99})
	if diff := cmp.Diff(drawn, ask(t, engineWith(posts...), api.DrawRequest{Limit: 99})); diff != "" || len(drawn) != 52 {
		t.Errorf("%d posts: %s", len(drawn), diff)
	}
	if slices.Equal(drawn, ask(t, forwards, api.DrawRequest{Limit: 99, Seed: 1})) {
		t.Error("another seed gives the same order")
	}
	var labels []api.SentimentLabel
	for _, each := range drawn {
		labels = append(labels, api.SentimentLabel{Post: each.ID})
	}
	if diff := cmp.Diff(drawn, ask(t, forwards, api.LabelledPostsRequest{Labels: labels}).Posts); diff != "" {
		t.Errorf("the ids do not lead back to their posts: %s", diff)
	}
}

// Workspaces hold labels by these keys, and count them by this order.
func TestKeysAndTheirOrderNeverChange(t *testing.T) {
	e := engineWith(append(postsWithoutIDs(0, 2), post.Post{ID: "123456789012", Time: 5, Text: "drie"})...)
	var keys []string
	for _, drawn := range ask(t, e, api.DrawRequest{Limit: 3}) {
		keys = append(keys, drawn.Key)
	}
	if got := strings.Join(keys, " "); got != "post-5c3d25ff22a08073 post-5425c6b2b2f8d79a post-d8b5c60072e02dcd" {
		t.Errorf("got %s", got)
	}
}

func TestDamagedLabelsAreLeftOut(t *testing.T) {
	e := engineWith(postsWithoutIDs(0, 30)...)
	labels := append(labelDraw(t, e, nil, 12), api.SentimentLabel{Post: "absent"}, api.SentimentLabel{})
	labels[11].Class = 200
	if check := ask(t, e, api.SentimentRequest{Labels: labels}).Check; check.Labelled != 11 {
		t.Errorf("got %+v", check)
	}
}

func TestABriefingIsCheckedWithPseudonymsToo(t *testing.T) {
	e := engineWith(postsWithoutIDs(0, 300)...)
	request := api.BriefingRequest{Selection: searching("kade"), Analyses: api.PageState{}.Analyses(), MapColumns: 8, MapRows: 8}
	request.Analyses.Sentiment.Labels = append(labelDraw(t, e, nil, 45), labelDraw(t, e, searching("veerboot"), 60)...)
	plain := ask(t, e, request).Sentiment.Check
	request.Pseudonyms = true
	if hidden := ask(t, e, request).Sentiment.Check; !plain.IsChecked() || hidden != plain {
		t.Errorf("%+v, but with pseudonyms %+v", plain, hidden)
	}
}
