package engine

import (
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
	"github.com/hubbub/hubbub/web"
)

func TestMoodsOfPlainCases(t *testing.T) {
	for _, c := range []struct {
		text, lang string
		want       api.Mood
	}{
		{"What a wonderful day, I love this harbour :)", "", api.Positive},
		{"I hate this awful ferry, worst trip ever", "en", api.Negative},
		{"The ferry leaves from pier four on Tuesday", "en-GB", api.Neutral},
		{"Awesome goal by Kowalczyk #ljubljanaderby #nkolimpija", "", api.Positive},
		{"😭😭", "und", api.Negative},
		{"https://tides.example/a", "", api.Unscored},
		{"le ferry est en retard ce matin", "", api.Unscored},
		{"super bon", "fr", api.Unscored},
		{"Die Fähre fährt wegen Nebel heute leider nicht", "", api.Unscored},
		{"渡轮因为大雾停航了", "", api.Unscored},
	} {
		reply := ask(t, engineWith(post.Post{Text: c.text, Lang: c.lang}), api.SentimentRequest{})
		if reply.Counts[c.want] != 1 || reply.Low > reply.PositiveShare || reply.High < reply.PositiveShare {
			t.Errorf("%q: %+v, want %s", c.text, reply, c.want)
		}
	}
}

func TestAMoodPickFollowsItsModel(t *testing.T) {
	e := engineWith()
	ask(t, e, api.SampleRequest{Posts: 2000})
	var negatives []int
	for _, asPublished := range []bool{false, true} {
		counted := ask(t, e, api.SentimentRequest{AsPublished: asPublished}).Counts[api.Negative]
		selection := api.Selection{{Owner: api.ByMood, Filter: api.Picked(api.MoodPick{Mood: api.Negative, AsPublished: asPublished})}}
		if picked := ask(t, e, api.SummaryRequest{Selection: selection}).Selected; picked != counted {
			t.Errorf("as published %v: %d are counted and %d picked", asPublished, counted, picked)
		}
		negatives = append(negatives, counted)
	}
	if negatives[0] == negatives[1] {
		t.Errorf("both models count %d", negatives[0])
	}
}

func TestTheTimelineDoesNotWaitForAssets(t *testing.T) {
	e, _ := harbourEvent()
	e.corpus.Add(&post.Post{ID: "abroad", Time: e.corpus.Times[0], Text: "lovely", Profile: "Lisbon"})
	asked, arrive, failures := make(chan string, 9), make(chan struct{}), make(chan error)
	e.host.Asset = func(name string) ([]byte, error) {
		asked <- name
		<-arrive
		return web.Asset(name)
	}
	go func() { _, err := Ask(t.Context(), e, api.SentimentRequest{}); failures <- err }()
	go func() {
		_, err := Ask(t.Context(), e, api.SpotsRequest{Frame: api.Frame{Scale: 100, Columns: 100, Rows: 100}})
		failures <- err
	}()
	if waiting := []string{<-asked, <-asked}; !slices.Contains(waiting, sentiment.Asset) {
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

func TestLanguageGuessOnRealPosts(t *testing.T) {
	for _, event := range []struct {
		file        string
		least, most float64
	}{
		{"le-teil-earthquake.csv.gz", 0, 0.02}, {"weibo-yaan-earthquake.csv.gz", 0, 0.01}, {"napa-earthquake.txt.gz", 0.97, 1},
	} {
		e := openShared(t, "events/"+event.file)
		clear(e.corpus.Langs)
		counts := ask(t, e, api.SentimentRequest{}).Counts
		scored := 1 - float64(counts[api.Unscored])/float64(e.corpus.Count())
		if t.Logf("%s: %.3f scored", event.file, scored); scored < event.least || scored > event.most {
			t.Errorf("%s: %v", event.file, counts)
		}
	}
}

// This guards the figure that the product reaches. Choose among models by the trainer's held-out figures.
func TestMacroRecallOnTheCheckSet(t *testing.T) {
	const name = "formats/kaggle/testdata.manual.2009.06.14.csv"
	e := openShared(t, name)
	file, err := os.Open(filepath.Join(sharedData, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	truths, sizes := map[string]api.Mood{}, map[api.Mood]float64{}
	for _, row := range rows {
		truths[row[1]] = map[string]api.Mood{"0": api.Negative, "2": api.Neutral, "4": api.Positive}[row[0]]
		sizes[truths[row[1]]]++
	}
	recall := 0.0
	for _, listed := range ask(t, e, api.PostsRequest{Order: api.Earliest, Most: len(rows)}).Posts {
		if listed.Mood == truths[listed.ID] {
			recall += 1 / sizes[listed.Mood] / 3
		}
	}
	if recall < 0.72 {
		t.Errorf("macro recall is %.3f", recall)
	}
}
