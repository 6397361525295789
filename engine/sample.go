package engine

import (
	"cmp"
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

func init() { handle((*Engine).addSample) }

func (e *Engine) addSample(t *task, request api.SampleRequest) (api.Done, error) {
	if request.Posts < 0 || request.Posts > api.MostSamplePosts {
		return api.Done{}, fmt.Errorf("the sample holds 1 to %d posts, not %d", api.MostSamplePosts, request.Posts)
	}
	posts := sample.Generate(cmp.Or(request.Posts, api.DefaultSamplePosts), cmp.Or(request.Seed, api.DefaultSampleSeed))
	for i := range posts {
		if i%1024 == 0 {
			if err := t.step("Inventing the sample", i, len(posts)); err != nil {
				return api.Done{}, err
			}
		}
		e.corpus.Add(&posts[i])
	}
	return e.done(), nil
}
