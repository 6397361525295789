package sentiment

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/web"
)

func TestScoresOutlastAnEditOfTheStopList(t *testing.T) {
	a := &Analysis{Data: dataset.New(dataset.Host{Asset: web.Asset})}
	a.Data.Corpus.Add(&post.Post{Text: "what a lovely day"})
	err := task.NewRunner(func() {}, func() {}).Run(t.Context(), nil, func(running *task.Task) error {
		if _, err := a.ScoreAll(running, false); err != nil {
			return err
		}
		a.Data.EditStopList(api.StopWords{Added: []string{"day"}})
		kept, err := a.scoresOf(running, MethodOf(false))
		if err == nil && len(kept.byPost) != 1 {
			t.Error("the scores were discarded")
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
