package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/web"
)

// largeFile has enough distinct texts for an assistant, in two languages.
var largeFile = sync.OnceValue(func() string {
	sayings := []string{
		"I love the festival in Paris, Texas", "terrible flood near Leeds, I hate it", "the ferry to Oslo is late",
		"qué bonita es la playa de Valencia, me encanta", "reading in the bath", "Harbour Steps is closed",
	}
	var file strings.Builder
	file.WriteString("time,text\n")
	for i := range assist.MinTexts + 100 {
		fmt.Fprintf(&file, "%d,\"%s %d\"\n", 1_700_000_000+i, sayings[i*i%7%len(sayings)]+". "+sayings[i%len(sayings)][:i%3*5], i)
	}
	return file.String()
})

func assistedEngine(t *testing.T, assistance func(job []byte) ([]byte, error)) *Engine {
	t.Helper()
	e := New(Host{Asset: web.Asset, Assist: assistance})
	if _, err := e.Load(t.Context(), []File{{Name: "large.csv", Reader: strings.NewReader(largeFile())}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	return e
}

func TestAnAssistantChangesNoAnswer(t *testing.T) {
	requests := []any{api.SentimentRequest{}, api.SentimentRequest{AsPublished: true}, api.PlacesRequest{WithMembers: true}}
	steps := api.Outline{Name: "Harbour Steps", Rings: [][]api.LonLat{api.Box(-4, 51, -3.9, 51.1)}}
	for _, outlines := range [][]api.Outline{nil, {steps}} {
		alone := assistedEngine(t, nil)
		alone.data.Outlines = outlines
		want := answers(t, alone, requests)
		for _, failsAfter := range []int{1000, 3} {
			var turn sync.Mutex
			do, jobs := NewAssistant(web.Asset), 0
			e := assistedEngine(t, func(job []byte) ([]byte, error) {
				turn.Lock()
				defer turn.Unlock()
				jobs++
				if jobs > failsAfter {
					return nil, errors.New("gone")
				}
				return do(job)
			})
			e.data.Outlines = outlines
			if diff := cmp.Diff(want, answers(t, e, requests)); diff != "" {
				t.Errorf("with %d outlines and at most %d jobs: %.2000s", len(outlines), failsAfter, diff)
			}
			turn.Lock()
			if least := min(failsAfter, 2*assist.MinTexts/assist.JobTexts); jobs < least {
				t.Errorf("the assistant had %d jobs, want %d or more", jobs, least)
			}
			turn.Unlock()
		}
	}
}

func TestTheEngineAnswersAndCancelsWhileItWaitsForTheAssistant(t *testing.T) {
	isScoring := make(chan struct{})
	noteScoring := sync.OnceFunc(func() { close(isScoring) })
	e := assistedEngine(t, func(job []byte) ([]byte, error) {
		if !strings.Contains(string(job[:20]), "sentiment") {
			return nil, nil
		}
		noteScoring()
		<-t.Context().Done()
		return nil, t.Context().Err()
	})
	ctx, cancel := context.WithCancel(t.Context())
	result := make(chan error)
	go func() {
		_, err := Ask(ctx, e, api.SentimentRequest{})
		result <- err
	}()
	<-isScoring
	if summary := ask(t, e, api.SummaryRequest{}); summary.Posts < assist.MinTexts {
		t.Errorf("%d posts", summary.Posts)
	}
	cancel()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
