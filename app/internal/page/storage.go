package page

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/engine/api"
)

// SendForFile is Send for a reply that is to become a JavaScript File. That is nil after a failure
// or a cancellation.
func SendForFile(s *Store, request api.Request[[]byte], name string, done func(file app.Value)) {
	kind, body := encode(request)
	s.post(kind, body, nil, func(encoded []byte) {
		var file app.Value
		if content, ok := decode[[]byte](s, encoded); ok {
			file = app.Window().Get("File").New([]any{bytesToJS(content)}, name)
		}
		done(file)
	})
}

// AskStorage runs one of the actions of web/scripts/keeping.js. Fault is empty after a success.
func (s *Store) AskStorage(action string, detail any, done func(result app.Value, fault string)) {
	release := s.hold()
	app.Window().Call("hubbubStorage", action, detail, once(func(args []app.Value) {
		defer release()
		done(args[0], args[1].String())
		s.Render()
	}))
}
