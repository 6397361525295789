package copies

import (
	"fmt"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func TestShortTextsWithOtherWordsOrTagsHaveOtherWordings(t *testing.T) {
	const kinds = 40
	c := corpus.New(&text.Tokenizer{})
	for word := range kinds {
		for tag := range kinds {
			c.Add(&post.Post{Text: fmt.Sprintf("word%d #tag%d", word, tag)})
		}
	}
	var index Index
	if err := index.Update(c, func(int, int) error { return nil }); err != nil {
		t.Fatal(err)
	}
	if got := index.WordingCount() - 1; got != kinds*kinds {
		t.Errorf("%d wordings, want %d", got, kinds*kinds)
	}
}
