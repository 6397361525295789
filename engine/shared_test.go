package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/web"
)

// engineWith returns an engine that holds these posts.
func engineWith(posts ...post.Post) *Engine {
	e := New(Host{Asset: web.Asset})
	for i := range posts {
		e.data.Corpus.Add(&posts[i])
	}
	return e
}

func ask[R any](t testing.TB, e *Engine, request api.Request[R]) R {
	t.Helper()
	reply, err := Ask(t.Context(), e, request)
	if err != nil {
		t.Fatalf("%T: %v", request, err)
	}
	return reply
}
