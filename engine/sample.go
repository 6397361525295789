package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sample"
	"github.com/hubbub/hubbub/engine/internal/task"
)

func (e *Engine) addSample(t *task.Task, request api.SampleRequest) (api.Done, error) {
	if request.Posts < 0 || request.Posts > api.MaxSamplePosts {
		return api.Done{}, fmt.Errorf("the sample holds 1 to %d posts, not %d", api.MaxSamplePosts, request.Posts)
	}
	posts := sample.Generate(cmp.Or(request.Posts, api.DefaultSamplePosts), cmp.Or(request.Seed, api.DefaultSampleSeed))
	for i := range posts {
		if i%1024 == 0 {
			if err := t.Checkpoint("Inventing the sample", i, len(posts)); err != nil {
				return api.Done{}, err
			}
		}
		e.data.Corpus.Add(&posts[i])
	}
	return e.done(), nil
}

// sampleLines returns the default sample as JSON Lines, for a feed to play.
func (e *Engine) sampleLines(ctx context.Context) ([]byte, error) {
	scratch := New(e.host)
	if _, err := Ask(ctx, scratch, api.SampleRequest{}); err != nil {
		return nil, err
	}
	return Ask(ctx, scratch, api.ExportRequest{Format: api.JSONLines})
}
