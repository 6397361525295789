package store

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/engine/api"
)

// SaveWorkspace asks for a workspace file as the parts that web/scripts/keeping.js takes, which never pass
// through Go's memory. They are nil after a failure or a cancellation.
func (s *Store) SaveWorkspace(state api.PageState, done func(parts app.Value)) {
	release := s.Hold()
	var parts app.Value
	_, body := encode(api.SaveWorkspaceRequest{Page: state})
	s.dispatch("save", body, nil, pending{showsProgress: true, takeParts: func(taken app.Value) { parts = taken }, done: func([]byte) {
		defer release()
		done(parts)
		s.Render()
	}})
}

// AskStorage runs one of the actions of web/scripts/keeping.js. The failure is empty after a success.
func (s *Store) AskStorage(action string, detail any, done func(result app.Value, failure string)) {
	release := s.Hold()
	app.Window().Call("hubbubStorage", action, detail, browser.Once(func(args []app.Value) {
		defer release()
		done(args[0], args[1].String())
		s.Render()
	}))
}
