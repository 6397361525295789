package page

import (
	"bytes"
	"encoding/gob"
	"reflect"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/engine/api"
)

// worker is the page's end of the protocol in cmd/wasm.
type worker struct {
	port app.Value
	// waiting takes a request's number.
	waiting          map[int]pending
	last, progressOf int
	isDead           bool
	// restarts tells the versions of one engine's data from the same numbers of the next.
	restarts int
}

type pending struct {
	// done gets nil after a failure or a cancellation.
	done                  func(reply []byte)
	showsProgress, isLoad bool
}

const loadKind = "load"

// Start connects to the worker, which the loader has already set going.
func (s *Store) Start() {
	s.holdForActions()
	s.worker.waiting = map[int]pending{}
	s.worker.port = app.Window().Call("hubbubConnect", Callback(func(args []app.Value) { s.receive(args[0]) }))
}

// IsEngineDead reports whether the worker has stopped, and its data with it.
func (s *Store) IsEngineDead() bool { return s.worker.isDead }

// RestartEngine replaces a dead worker with an empty one. The selection and the settings stay.
func (s *Store) RestartEngine() {
	s.worker.port, s.worker.isDead, s.Failure = app.Window().Call("hubbubStartEngine"), false, ""
	s.worker.restarts++
}

// Cancel stops the request whose progress is shown.
func (s *Store) Cancel() {
	s.worker.port.Call("postMessage", map[string]any{"id": s.worker.progressOf, "kind": "cancel"})
}

// post sends a request, and keeps the page busy until it is answered.
func (s *Store) post(kind string, body []byte, files any, done func(reply []byte)) {
	release := s.hold()
	s.dispatch(kind, body, files, pending{showsProgress: true, done: func(reply []byte) {
		defer release()
		done(reply)
		s.Render()
	}})
}

func (s *Store) dispatch(kind string, body []byte, files any, request pending) {
	if s.worker.isDead {
		request.done(nil)
		return
	}
	s.worker.last++
	request.isLoad = kind == loadKind
	s.worker.waiting[s.worker.last] = request
	message := app.Window().Get("Object").New()
	for name, value := range map[string]any{"id": s.worker.last, "kind": kind, "body": bytesToJS(body), "files": files} {
		message.Set(name, value)
	}
	s.worker.port.Call("postMessage", message)
}

func (s *Store) receive(message app.Value) {
	kind := message.Get("kind").String()
	if kind == "dead" {
		s.worker.isDead = true
		s.worker.port.Call("terminate")
		for id := range s.worker.waiting {
			s.finish(id, nil)
		}
		s.Fail("The engine has stopped (" + message.Get("text").String() + "), and has lost its data.")
		return
	}
	switch id := message.Get("id").Int(); kind {
	case "progress":
		s.showProgress(id, api.Progress{
			Stage: message.Get("text").String(), Done: int64(message.Get("done").Float()), Total: int64(message.Get("total").Float()),
		})
	case "reply":
		s.finish(id, bytesFromJS(message.Get("body")))
	case "failed":
		s.Failure = message.Get("text").String()
		s.finish(id, nil)
	case "cancelled":
		s.finish(id, nil)
	}
}

// showProgress keeps to a load while there is one, since other requests run between its slices.
func (s *Store) showProgress(id int, progress api.Progress) {
	request := s.worker.waiting[id]
	if !request.isLoad && (!request.showsProgress || s.growth.hidesProgress() || s.worker.waiting[s.worker.progressOf].isLoad) {
		return
	}
	if s.worker.progressOf, s.Progress = id, progress; request.isLoad {
		s.preview()
	}
	s.watchers[0].ctx.Update()
}

func (s *Store) finish(id int, reply []byte) {
	if id == s.worker.progressOf {
		s.Progress = api.Progress{}
	}
	if request, isWaiting := s.worker.waiting[id]; isWaiting {
		delete(s.worker.waiting, id)
		request.done(reply)
	}
}

// encode returns nothing for a request without fields, which gob refuses.
func encode(request any) (kind string, body []byte) {
	var encoded bytes.Buffer
	kind = reflect.TypeOf(request).Name()
	if gob.NewEncoder(&encoded).Encode(request) != nil {
		return kind, nil
	}
	return kind, encoded.Bytes()
}

func decode[R any](s *Store, encoded []byte) (reply R, ok bool) {
	if encoded == nil {
		return reply, false
	}
	if err := gob.NewDecoder(bytes.NewReader(encoded)).Decode(&reply); err != nil {
		s.Fail("The engine's reply is damaged: " + err.Error())
		return reply, false
	}
	return reply, true
}

// Send asks the engine once. Done is not called after a failure, which raises an alert.
func Send[R any](s *Store, request api.Request[R], done func(R)) {
	kind, body := encode(request)
	s.post(kind, body, nil, func(encoded []byte) {
		if reply, ok := decode[R](s, encoded); ok {
			done(reply)
		}
	})
}

// Poll is Send for background work, which neither makes the page busy nor shows progress.
func Poll[R any](s *Store, request api.Request[R], done func(reply R, ok bool)) {
	kind, body := encode(request)
	s.dispatch(kind, body, nil, pending{done: func(encoded []byte) {
		done(decode[R](s, encoded))
		s.watchers[0].ctx.Update()
	}})
}

// Load reads a JavaScript array of Files. A cancelled load keeps what it had read.
func (s *Store) Load(files app.Value, options api.ImportOptions, done func(api.ImportReport)) {
	_, body := encode(options)
	id := s.worker.last + 1
	if s.Summary.Posts == 0 || s.IsPreview() {
		s.growth.firstLoad, s.growth.loadBegan, s.growth.nextPreview = id, time.Now(), time.Time{}
	}
	s.post(loadKind, body, files, func(encoded []byte) {
		if report, ok := decode[api.ImportReport](s, encoded); ok {
			done(report)
		}
		s.refresh(func() {
			if s.growth.firstLoad == id {
				s.growth.firstLoad = 0
			}
		})
	})
}
