package engine

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/labels"
)

func init() {
	handle(func(e *Engine, t *task, request api.TopTermsRequest) ([]api.TermWeight, error) {
		counts, err := e.termCounts(t, request.Selection)
		if err != nil {
			return nil, err
		}
		return labels.Frequent(e.corpus.Vocabulary, counts, request.Most), nil
	})
}
