package engine

import (
	"context"
	"errors"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// countdown is a context that counts how often it is asked, and is cancelled from a certain time on.
type countdown struct {
	context.Context
	asked, cancelledAt int
}

func (c *countdown) Err() error {
	c.asked++
	if c.asked >= c.cancelledAt {
		return context.Canceled
	}
	return nil
}

// Checkpoints lie a few thousand items apart, so their number stands for the work that is done.
func TestLongRequestsHaveCheckpointsAndStopAtTheFirstAfterACancel(t *testing.T) {
	// A few more are passed while the callers return.
	const maxAfterCancel, minCheckpoints = 3, 3
	posts := sampleInOrder(6000)
	search := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: `"the river" OR (flood -bridge)`}}}
	for _, request := range []any{
		api.SummaryRequest{Selection: search},
		api.TimelineRequest{}, api.SentimentRequest{}, api.EMapRequest{}, api.PatternsRequest{},
		api.PlacesRequest{Terms: 3},
		api.StoriesRequest{Limit: 8},
		api.AnomaliesRequest{Settings: api.DefaultAnomalySettings},
		api.BriefingRequest{Analyses: api.PageState{}.Analyses(), MapColumns: 8, MapRows: 8},
		api.ExportRequest{Format: api.JSONLines}, api.ExportRequest{Format: api.CSV}, api.ExportRequest{Format: api.GeoJSON},
		api.ExportRequest{Format: api.GEXF}, api.ExportRequest{Format: api.GEXF, Pseudonyms: true},
		api.SaveWorkspaceRequest{},
	} {
		run := func(cancelledAt int) (asked int, err error) {
			e := engineWith(posts...)
			ctx := &countdown{Context: t.Context(), cancelledAt: cancelledAt}
			err = e.tasks.Run(ctx, nil, func(running *task.Task) error {
				_, err := e.answer(running, request)
				return err
			})
			return ctx.asked, err
		}
		all, err := run(1 << 30)
		if err != nil || all < minCheckpoints {
			t.Errorf("%T has %d checkpoints: %v", request, all, err)
		}
		for _, at := range []int{max(2, all/3), all - 1} {
			if asked, err := run(at); !errors.Is(err, context.Canceled) || asked > at+maxAfterCancel {
				t.Errorf("%T, cancelled at checkpoint %d of %d, went on to %d: %v", request, at, all, asked, err)
			}
		}
	}
}
