package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

// Each round weighs the words and groups the posts again, as new posts of a feed make it.
func BenchmarkStoriesOfTheSample(b *testing.B) {
	e := engineWith(sampleInOrder(200_000)...)
	for b.Loop() {
		e.data.Touch()
		ask(b, e, api.StoriesRequest{Limit: 8})
	}
}
