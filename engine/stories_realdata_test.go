package engine

import (
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/headline/crises"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/internal/realdata"
)

func engineWithFile(t *testing.T, path string) *Engine {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	e := engineWith()
	if _, err := e.Load(t.Context(), []File{{Name: path, Reader: file}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	return e
}

func TestHeadlinesAreInformativeOnCrisesLeftOutOfTraining(t *testing.T) {
	all, err := crises.Read(realdata.Path(t, "crises"))
	if err != nil {
		t.Fatal(err)
	}
	const headlines = 10
	informative := 0
	for i, crisis := range all {
		e := engineWithFile(t, crisis.Path)
		err := e.tasks.Run(t.Context(), nil, func(running *task.Task) error {
			chooser, err := e.data.Headlines(running)
			if err == nil {
				chooser.Model = crises.Fit(slices.Delete(slices.Clone(all), i, i+1))
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		for _, story := range ask(t, e, api.StoriesRequest{Limit: headlines, SkipsPlaces: true}).Stories {
			if crisis.IsInformative[story.Headline.ID] {
				informative++
			}
		}
	}
	t.Logf("%d of %d headlines are informative", informative, headlines*len(all))
	if float64(informative) < 0.85*headlines*float64(len(all)) {
		t.Fail()
	}
}

// journalistsStories returns the story of each source post of an event, by its id.
func journalistsStories(t *testing.T, event string) map[string]string {
	t.Helper()
	content, err := os.ReadFile(realdata.Path(t, "stories/pheme.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	truth := map[string]string{}
	for _, row := range rows {
		if row[0] == event {
			truth[row[1]] = row[2]
		}
	}
	return truth
}

func pairF1(stories []api.Story, truth map[string]string) float64 {
	storyOf := map[string]int{}
	for i, story := range stories {
		for _, id := range story.Members {
			storyOf[id] = i + 1
		}
	}
	var found, wanted, both float64
	for a := range truth {
		for b := range truth {
			isFound, isWanted := a < b && storyOf[a] != 0 && storyOf[a] == storyOf[b], a < b && truth[a] == truth[b]
			if isFound {
				found++
			}
			if isWanted {
				wanted++
			}
			if isFound && isWanted {
				both++
			}
		}
	}
	return 2 * both / (found + wanted)
}

func TestStoriesAgreeWithThoseOfJournalists(t *testing.T) {
	sum := 0.0
	for _, event := range []string{"charlie-hebdo", "sydney-siege"} {
		truth := journalistsStories(t, event)
		stories := ask(t, engineWithFile(t, realdata.Path(t, "events/"+event+".jsonl.gz")), api.StoriesRequest{HasMembers: true}).Stories
		told := map[string]bool{}
		for _, story := range stories[:20] {
			told[truth[story.Headline.ID]] = true
		}
		delete(told, "")
		f1 := pairF1(stories, truth)
		sum += f1
		t.Logf("%s: pair F1 %.3f, and %d different stories in the first 20 headlines", event, f1, len(told))
		if len(told) < 14 {
			t.Fail()
		}
	}
	if sum/2 < 0.35 {
		t.Errorf("the mean pair F1 is %.3f", sum/2)
	}
}

func TestThePastedHeadlineOfAMatchIsCopiedAndTheRedCardLeads(t *testing.T) {
	told := ask(t, engineWithFile(t, realdata.Path(t, "events/swansea-everton.csv.gz")), api.StoriesRequest{Limit: 8})
	if pasted := told.Copies[0]; !strings.Contains(pasted.Example.Text, "Belum Hasilkan") || pasted.Accounts < 300 {
		t.Errorf("the most copied text is %+v", pasted)
	}
	if !slices.ContainsFunc(told.Stories[:3], func(story api.Story) bool { return strings.Contains(story.Title, "Mirallas") }) {
		t.Errorf("the leading stories are %q", titlesOf(told.Stories))
	}
	for _, story := range told.Stories {
		if story.Copied != nil {
			t.Errorf("%q is copied, and leads", story.Title)
		}
	}
}
