package engine

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/web"
)

func TestSentimentOfPlainCases(t *testing.T) {
	for _, c := range []struct {
		text, lang string
		want       api.SentimentClass
	}{
		{"What a wonderful day, I love this harbour :)", "", api.Positive},
		{"I hate this awful ferry, worst trip ever", "en", api.Negative},
		{"The ferry leaves from pier four on Tuesday", "en-GB", api.Neutral},
		{"Awesome goal by Kowalczyk #ljubljanaderby #nkolimpija", "", api.Positive},
		{"HT: Leeds 0-0 Derby Hull 0-1 Stoke Luton 2-2 Bury", "", api.Neutral},
		{"Two million people in the country have had a first dose of the vaccine", "", api.Neutral},
		{"😭😭", "und", api.Negative},
		{"https://tides.example/a", "", api.Unscored},
		{"je déteste ce ferry, quelle horreur", "", api.Negative},
		{"super, merci beaucoup !", "fr", api.Positive},
		{"Ich freue mich so sehr, was für ein schöner Tag", "", api.Positive},
		{"odio este barco, es el peor viaje de mi vida", "", api.Negative},
		{"che bella giornata, grazie a tutti", "it_IT", api.Positive},
		{"que viagem horrível, odeio esse barco", "pt-BR", api.Negative},
		{"wat een prachtige dag aan de haven", "nl", api.Unscored},
		{"渡轮因为大雾停航了", "", api.Unscored},
	} {
		reply := ask(t, engineWith(post.Post{Text: c.text, Lang: c.lang}), api.SentimentRequest{})
		if reply.Counts[c.want] != 1 || reply.Low > reply.PositiveShare || reply.High < reply.PositiveShare {
			t.Errorf("%q: %+v, want %s", c.text, reply, c.want)
		}
	}
}

func TestASentimentPickFollowsItsModel(t *testing.T) {
	e := engineWith()
	ask(t, e, api.SampleRequest{Posts: 2000})
	var negatives []int
	for _, asPublished := range []bool{false, true} {
		counted := ask(t, e, api.SentimentRequest{AsPublished: asPublished}).Counts[api.Negative]
		selection := api.Selection{{Owner: api.BySentiment, Filter: api.Picked(api.SentimentPick{Mood: api.Negative, AsPublished: asPublished})}}
		if picked := ask(t, e, api.SummaryRequest{Selection: selection}).Selected; picked != counted {
			t.Errorf("as published %v: %d are counted and %d picked", asPublished, counted, picked)
		}
		negatives = append(negatives, counted)
	}
	if negatives[0] == negatives[1] {
		t.Errorf("both models count %d", negatives[0])
	}
}

func TestTheTimelineWaitsForNoAssetButItsWordLists(t *testing.T) {
	e, _ := harbourEvent()
	e.data.Corpus.Add(&post.Post{ID: "abroad", Time: e.data.Corpus.Times[0], Text: "lovely", Profile: "Lisbon"})
	asked, arrive, failures := make(chan string, 9), make(chan struct{}), make(chan error)
	e.host.Asset = func(name string) ([]byte, error) {
		if name == language.ModelAsset || name == language.ProfileAsset("en") {
			return web.Asset(name)
		}
		asked <- name
		<-arrive
		return web.Asset(name)
	}
	go func() { _, err := Ask(t.Context(), e, api.SentimentRequest{}); failures <- err }()
	go func() {
		_, err := Ask(t.Context(), e, api.SpotsRequest{Frame: api.Frame{Scale: 100, Columns: 100, Rows: 100}})
		failures <- err
	}()
	if waiting := []string{<-asked, <-asked}; !slices.Contains(waiting, sentiment.Asset(sentiment.English)) {
		t.Errorf("waiting for %q", waiting)
	}
	if found := ask(t, e, api.TimelineRequest{}).Peaks; len(found) != 1 || len(found[0].Terms) == 0 {
		t.Errorf("got %+v", found)
	}
	close(arrive)
	if err := errors.Join(<-failures, <-failures); err != nil {
		t.Error(err)
	}
}

func TestOnlyTheModelsOfTheLanguagesMetAreLoaded(t *testing.T) {
	e := engineWith(post.Post{Text: "quelle belle journée", Lang: "fr"}, post.Post{Text: "mooie dag", Lang: "nl"})
	var models []string
	e.host.Asset = func(name string) ([]byte, error) {
		if strings.HasPrefix(name, "sentiment") {
			models = append(models, name)
		}
		return web.Asset(name)
	}
	listed := ask(t, e, api.PostsRequest{Order: api.Earliest, Most: 2}).Posts
	if !slices.ContainsFunc(listed, func(p api.Post) bool { return p.Mood == api.Positive }) {
		t.Errorf("the list did not wait for the model: %+v", listed)
	}
	if counts := ask(t, e, api.SentimentRequest{AsPublished: true}).Counts; counts[api.Unscored] != 2 {
		t.Errorf("the paper's model, which is English, counts %v", counts)
	}
	if !slices.Equal(models, []string{sentiment.Asset("fr")}) {
		t.Errorf("loaded %q", models)
	}
}

func TestARepostWithoutWordsTakesTheSentimentOfAParentThatComesLater(t *testing.T) {
	e := engineWith(
		post.Post{ID: "b", Time: 2, Kind: post.Repost, Parent: "a"}, post.Post{ID: "c", Time: 3, Kind: post.Repost, Parent: "b"},
		post.Post{ID: "x", Time: 4, Kind: post.Repost, Parent: "y"}, post.Post{ID: "y", Time: 5, Kind: post.Repost, Parent: "x"},
	)
	if counts := ask(t, e, api.SentimentRequest{}).Counts; counts[api.Unscored] != 4 {
		t.Errorf("without the parent: %v", counts)
	}
	e.data.Corpus.Add(&post.Post{ID: "a", Time: 1, Text: "I love this wonderful harbour", Lang: "en"})
	if counts := ask(t, e, api.SentimentRequest{}).Counts; counts != [4]int{api.Positive: 3, api.Unscored: 2} {
		t.Errorf("with the parent: %v", counts)
	}
	if listed := ask(t, e, api.PostsRequest{Order: api.Earliest, Most: 3}).Posts[2]; listed.Mood != api.Positive {
		t.Errorf("the list shows %+v", listed)
	}
}

func TestTheTimelineSplitsBySentiment(t *testing.T) {
	e := engineWith()
	ask(t, e, api.SampleRequest{Posts: 2000})
	timeline := ask(t, e, api.TimelineRequest{SplitBy: api.SentimentSplit, Span: ask(t, e, api.SummaryRequest{}).Span})
	got := map[string]int{}
	for _, group := range timeline.Groups {
		for _, count := range group.Counts {
			got[group.Value] += int(count)
		}
	}
	for class, want := range ask(t, e, api.SentimentRequest{}).Counts {
		if name := api.SentimentClass(class).String(); got[name] != want {
			t.Errorf("%d are %s on the timeline, and %d in the counts", got[name], name, want)
		}
	}
}
