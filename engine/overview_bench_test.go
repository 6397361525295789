package engine

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime/pprof"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var overviewFile = flag.String("posts", "", "a file for BenchmarkOverview to open in place of the sample")

// labelled marks work in a CPU profile, for pprof's -tags and -tagfocus.
func labelled(step, request string, work func()) {
	pprof.Do(context.Background(), pprof.Labels("step", step, "request", step+"/"+request), func(context.Context) { work() })
}

func askIn[R any](b *testing.B, step string, e *Engine, request api.Request[R]) {
	b.Helper()
	labelled(step, fmt.Sprintf("%T", request), func() { ask(b, e, request) })
}

// askOverview asks what the timeline, the Overview and the sidebar do after a change.
func askOverview(b *testing.B, step string, e *Engine, selection api.Selection) {
	b.Helper()
	world := api.Frame{Y: 0.25, Scale: 1000, Columns: 1000, Rows: 500}
	askIn(b, step, e, api.SummaryRequest{Selection: selection})
	if step != "brush" {
		askIn(b, step, e, api.TimelineRequest{Selection: selection})
		askIn(b, step, e, api.FieldsRequest{})
	}
	askIn(b, step, e, api.TopTermsRequest{Selection: selection, Most: 120})
	askIn(b, step, e, api.ExtentRequest{Selection: selection})
	askIn(b, step, e, api.SpotsRequest{Selection: selection, Frame: world})
	askIn(b, step, e, api.PostsRequest{Selection: selection, Most: 48})
	askIn(b, step, e, api.SentimentRequest{Selection: selection})
	askIn(b, step, e, api.StoriesRequest{Selection: selection, Limit: 8})
}

func openOverview(b *testing.B) *Engine {
	b.Helper()
	e := engineWith()
	if *overviewFile == "" {
		askIn(b, "open", e, api.SampleRequest{Posts: 200_000})
	} else {
		file, err := os.Open(*overviewFile)
		if err != nil {
			b.Fatal(err)
		}
		info, err := file.Stat()
		if err != nil {
			b.Fatal(err)
		}
		labelled("open", "Load", func() {
			_, err = e.Load(b.Context(), []File{{Name: file.Name(), Size: info.Size(), Reader: file}}, api.ImportOptions{}, nil)
		})
		if err := errors.Join(err, file.Close()); err != nil {
			b.Fatal(err)
		}
	}
	askOverview(b, "open", e, nil)
	return e
}

func BenchmarkOverview(b *testing.B) {
	e := openOverview(b)
	span := ask(b, e, api.TimelineRequest{}).Span
	// More searches and ranges than the engine remembers, so that each is worked out.
	terms := ask(b, e, api.TopTermsRequest{Most: 40})
	b.Run("brush", func(b *testing.B) {
		for i := int64(0); b.Loop(); i++ {
			half := api.TimeRange{From: span.From + i, To: span.From + span.Duration()/2}
			askOverview(b, "brush", e, api.Selection{{Owner: api.ByTime, Filter: api.Filter{Time: half}}})
		}
	})
	b.Run("search", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			askOverview(b, "search", e, api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: terms[i%len(terms)].Term}}})
		}
	})
	b.Run("feed", func(b *testing.B) {
		defer e.data.HoldTerms(true)()
		for i := int64(0); b.Loop(); i++ {
			e.data.Corpus.Add(&post.Post{ID: fmt.Sprint("live", i), Time: span.To + i, Text: fmt.Sprint("One more post, number ", i)})
			askOverview(b, "feed", e, nil)
		}
	})
}
