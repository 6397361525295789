package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/assist"
	"github.com/hubbub/hubbub/web"
)

// largeFile has enough distinct texts for an assistant.
var largeFile = sync.OnceValue(func() string {
	sayings := []string{"the fair in Paris, Texas", "a flood near Leeds", "la playa de Valencia", "reading in the bath", "Harbour Steps is closed"}
	var file strings.Builder
	file.WriteString("time,text\n")
	for i := range assist.MinTexts + 100 {
		fmt.Fprintf(&file, "%d,\"%s %d\"\n", 1_700_000_000+i, sayings[i%7%len(sayings)], i)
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

func TestAnAssistantChangesNoPlace(t *testing.T) {
	const allJobs = assist.MinTexts / assist.JobTexts
	steps := []api.Outline{{Name: "Harbour Steps", Rings: [][]api.LonLat{api.Box(-4, 51, -3.9, 51.1)}}}
	for name, c := range map[string]struct {
		outlines []api.Outline
		jobs     int
	}{"to the end": {nil, allJobs}, "until it fails": {nil, 3}, "before outlines come": {steps, allJobs}} {
		var turn sync.Mutex
		do, done := NewAssistant(web.Asset), 0
		assisted := assistedEngine(t, func(job []byte) ([]byte, error) {
			turn.Lock()
			defer turn.Unlock()
			if done == c.jobs {
				return nil, errors.New("gone")
			}
			done++
			return do(job)
		})
		ask(t, assisted, api.StoriesRequest{SkipsPlaces: true, Limit: 1})
		alone := assistedEngine(t, nil)
		assisted.data.Outlines, alone.data.Outlines = c.outlines, c.outlines
		if diff := diffAnswers(t, alone, assisted, []any{api.PlacesRequest{WithMembers: true}}); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		turn.Lock()
		if c.outlines == nil && done != c.jobs {
			t.Errorf("%s: the assistant did %d jobs, want %d", name, done, c.jobs)
		}
		turn.Unlock()
	}
}

func TestTheEngineAnswersAndCancelsWhileItWaitsForTheAssistant(t *testing.T) {
	isAsked := make(chan struct{})
	noteAsked := sync.OnceFunc(func() { close(isAsked) })
	e := assistedEngine(t, func([]byte) ([]byte, error) {
		noteAsked()
		<-t.Context().Done()
		return nil, t.Context().Err()
	})
	ctx, cancel := context.WithCancel(t.Context())
	result := make(chan error)
	go func() {
		_, err := Ask(ctx, e, api.PlacesRequest{})
		result <- err
	}()
	<-isAsked
	if summary := ask(t, e, api.SummaryRequest{}); summary.Posts < assist.MinTexts {
		t.Errorf("%d posts", summary.Posts)
	}
	cancel()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
