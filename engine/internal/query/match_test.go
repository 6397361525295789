package query

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func TestASearchStopsAtTheCheckpointThatFails(t *testing.T) {
	const posts = 10_000
	c := corpus.New(&text.Tokenizer{})
	for i := range posts {
		c.Add(&post.Post{Text: "high tide 潮水 w" + strconv.Itoa(i)})
	}
	for _, search := range []string{"tide", `"high tide" -fog`, "潮水"} {
		parsed, err := Parse(search)
		if err != nil {
			t.Fatal(err)
		}
		if found := len(parsed.Match(c).Filter(c.ByTime())); found != posts {
			t.Errorf("%s finds %d", search, found)
		}
		calls := 0
		_, err = parsed.MatchWithCheckpoints(c, Reading{}, func(int, int) error {
			calls++
			if calls == 2 {
				return context.Canceled
			}
			return nil
		})
		if !errors.Is(err, context.Canceled) || calls != 2 {
			t.Errorf("%s: %v after %d checkpoints", search, err, calls)
		}
	}
}
