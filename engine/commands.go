package engine

import (
	"errors"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/query"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// clear forgets the data and all that was derived from it.
func (e *Engine) clear(*task.Task, api.ClearRequest) (api.Done, error) {
	e.feed.Close()
	e.data.Clear()
	e.opened = api.OpenedWorkspace{}
	e.wire()
	return e.done(), nil
}

func (e *Engine) editStopList(_ *task.Task, request api.StopWordsRequest) (api.Done, error) {
	e.data.EditStopList(request.StopWords)
	return e.done(), nil
}

func (e *Engine) done() api.Done { return api.Done{Version: e.data.Version()} }

func (e *Engine) outlines(*task.Task, api.OutlinesRequest) ([]api.Outline, error) {
	return e.data.Outlines, nil
}

func (e *Engine) checkQuery(_ *task.Task, request api.CheckQueryRequest) (api.QueryFault, error) {
	_, err := query.Parse(request.Query, e.data.Corpus.Fields()...)
	if syntaxErr, isSyntax := errors.AsType[*query.Error](err); isSyntax {
		return api.QueryFault{Message: syntaxErr.Error(), At: syntaxErr.At, MayBeField: syntaxErr.IsUnknownOperator}, nil
	}
	return api.QueryFault{}, err
}
