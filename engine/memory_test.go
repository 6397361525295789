package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func TestNoRoomIsAskedForViewsThatAreBuilt(t *testing.T) {
	posts := sampleInOrder(600)
	e := engineWith(posts[:500]...)
	// itemsIn counts the first posts and their distinct texts.
	itemsIn := func(count int) int {
		texts := map[string]bool{}
		for _, p := range posts[:count] {
			_, body := post.SplitRT(p.Text)
			texts[body] = true
		}
		delete(texts, "")
		return count + len(texts)
	}
	want := func(when string, items int) {
		t.Helper()
		asked := -1
		e.host.IsMemoryShort = func(toCome int) bool {
			asked = toCome
			return false
		}
		e.data.IsMemoryShort()
		if asked != items*dataset.ViewBytes {
			t.Errorf("%s: %d bytes are asked for, want those of %d items", when, asked, items)
		}
	}
	want("before any view", itemsIn(500))
	answers(t, e, everyRequest(t, e, "flood"))
	want("after every view", 0)
	e.data.Corpus.AddBatch(posts[500:])
	want("with more posts", itemsIn(600)-itemsIn(500))
	compact(t, e)
	want("after compaction", itemsIn(600))
}
