package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/internal/dataset"
)

func TestNoRoomIsAskedForViewsThatAreBuilt(t *testing.T) {
	posts := sampleInOrder(600)
	e := engineWith(posts[:500]...)
	want := func(when string, rows int) {
		t.Helper()
		asked := -1
		e.host.IsMemoryShort = func(toCome int) bool {
			asked = toCome
			return false
		}
		e.data.IsMemoryShort()
		if asked != rows*dataset.ViewBytes {
			t.Errorf("%s: %d bytes are asked for, want those of %d rows", when, asked, rows)
		}
	}
	want("before any view", 500)
	answers(t, e, everyRequest(t, e, "flood"))
	want("after every view", 0)
	e.data.Corpus.AddBatch(posts[500:])
	want("with more posts", 100)
	compact(t, e)
	want("after compaction", 600)
}
