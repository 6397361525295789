package engine

import "github.com/hubbub/hubbub/engine/api"

func init() {
	handle(func(e *Engine, t *task, request api.LeadersRequest) (reply struct{ People []api.Player }, err error) {
		posts, err := e.selected(t, request.Selection)
		reply.People = keyPlayers(e.corpus, posts, 10)
		return reply, err
	})
}
