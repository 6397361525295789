package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

// askOverview asks what the Overview and the sidebar do after a change of selection.
func askOverview(tb testing.TB, e *Engine, selection api.Selection) {
	tb.Helper()
	world := api.Frame{Y: 0.25, Scale: 1000, Columns: 1000, Rows: 500}
	ask(tb, e, api.TopTermsRequest{Selection: selection, Most: 120})
	ask(tb, e, api.ExtentRequest{Selection: selection})
	ask(tb, e, api.SpotsRequest{Selection: selection, Frame: world})
	ask(tb, e, api.PostsRequest{Selection: selection, Most: 48})
	ask(tb, e, api.SentimentRequest{Selection: selection})
}

func BenchmarkOverview(b *testing.B) {
	e := engineWith()
	ask(b, e, api.SampleRequest{Posts: 200_000})
	askOverview(b, e, nil)
	span := ask(b, e, api.TimelineRequest{}).Span
	// More searches and ranges than the engine remembers, so that each is worked out.
	terms := ask(b, e, api.TopTermsRequest{Most: 40})
	b.Run("brush", func(b *testing.B) {
		for i := int64(0); b.Loop(); i++ {
			half := api.TimeRange{From: span.From + i, To: span.From + span.Duration()/2}
			askOverview(b, e, api.Selection{{Owner: api.ByTime, Filter: api.Filter{Time: half}}})
		}
	})
	b.Run("search", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			selection := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: terms[i%len(terms)].Term}}}
			ask(b, e, api.TimelineRequest{Selection: selection})
			askOverview(b, e, selection)
		}
	})
}
