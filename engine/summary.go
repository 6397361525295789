package engine

import (
	"errors"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/query"
)

func init() {
	handle((*Engine).summarize)
	handle(func(e *Engine, _ *task, request api.StopWordsRequest) (api.Done, error) {
		e.editStopList(request.StopWords)
		return e.done(), nil
	})
	handle(func(e *Engine, _ *task, _ api.ClearRequest) (api.Done, error) {
		e.stopFeed()
		e.clear()
		return e.done(), nil
	})
	handle(func(e *Engine, _ *task, _ api.OutlinesRequest) ([]api.Outline, error) { return e.outlines, nil })
	handle(func(_ *Engine, _ *task, request api.CheckQueryRequest) (api.QueryFault, error) {
		_, err := query.Parse(request.Query)
		if fault, isFault := errors.AsType[*query.Error](err); isFault {
			return api.QueryFault{Message: fault.Error(), At: fault.At}, nil
		}
		return api.QueryFault{}, err
	})
}

func (e *Engine) done() api.Done { return api.Done{Version: e.dataVersion()} }

func (e *Engine) summarize(t *task, request api.SummaryRequest) (api.Summary, error) {
	posts, err := e.selected(t, request.Selection)
	summary, _ := stateOf[memo[api.Summary]](e).get(e, "", func() (api.Summary, error) { return e.describe(e.corpus.ByTime()), nil })
	if request.OfSelection {
		summary = e.describe(posts)
	}
	summary.Selected = len(posts)
	return summary, err
}

func (e *Engine) describe(posts []corpus.PostID) api.Summary {
	c := e.corpus
	summary := api.Summary{
		Version: e.dataVersion(), Posts: len(posts), Span: c.Span(posts), Bulk: c.Bulk(posts), Outlines: len(e.outlines),
	}
	hasPosted := make([]bool, c.AuthorCount())
	hasPosted[0] = true
	for _, id := range posts {
		if author := c.Authors[id]; !hasPosted[author] {
			hasPosted[author] = true
			summary.Authors++
		}
		if c.Kinds[id] == post.Repost {
			summary.Reposts++
		}
		if c.Locations[id] == post.AtPoint {
			summary.WithPoint++
		}
	}
	for _, table := range e.tables {
		summary.TableRows += len(table.Times)
	}
	return summary
}
