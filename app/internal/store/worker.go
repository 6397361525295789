package store

import (
	"bytes"
	"encoding/gob"
	"reflect"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/engine/api"
)

// worker is the page's end of the protocol in cmd/wasm.
type worker struct {
	port app.Value
	// waiting is keyed by a request's id.
	waiting          map[int]pending
	last, progressOf int
	// stopping holds the ids of abandoned loads that the engine has not ended yet. Until it has,
	// new requests wait in unsent, so that none of the loads' posts can arrive after them.
	stopping map[int]bool
	unsent   []app.Value
	isDead   bool
	// restarts tells the versions of one engine's data from the same numbers of the next.
	restarts int
}

type pending struct {
	// done gets nil after a failure or a cancellation.
	done                  func(reply []byte)
	showsProgress, isLoad bool
	// takeParts, if it is set, gets the parts of a file just before done.
	takeParts func(parts app.Value)
}

// Start connects to the worker, which the loader has already set going.
func (s *Store) Start() {
	s.holdForActions()
	s.worker.waiting = map[int]pending{}
	s.worker.stopping = map[int]bool{}
	s.worker.port = app.Window().Call("hubbubConnect", browser.Callback(func(args []app.Value) { s.receive(args[0]) }))
}

// IsEngineDead reports whether the worker has stopped, and its data with it.
func (s *Store) IsEngineDead() bool { return s.worker.isDead }

// RestartEngine replaces a dead worker with an empty one. The selection and the settings stay.
func (s *Store) RestartEngine() {
	s.worker.port = app.Window().Call("hubbubStartEngine")
	s.worker.isDead = false
	s.worker.restarts++
	s.Failure = ""
}

// WarmUp has an engine without data use the time in which the user picks a file.
func (s *Store) WarmUp() {
	if !s.HasData() {
		s.worker.port.Call("postMessage", map[string]any{"id": 0, "kind": "warm up"})
	}
}

// Cancel stops the request whose progress is shown.
func (s *Store) Cancel() { s.worker.cancel(s.worker.progressOf) }

func (w *worker) cancel(id int) {
	w.port.Call("postMessage", map[string]any{"id": id, "kind": "cancel"})
}

// flush sends the requests that wait, unless a load is still stopping.
func (w *worker) flush() {
	if len(w.stopping) > 0 {
		return
	}
	for _, message := range w.unsent {
		w.port.Call("postMessage", message)
	}
	w.unsent = nil
}

// post sends a request, and keeps the page busy until it is answered.
func (s *Store) post(kind string, body []byte, files any, done func(reply []byte)) {
	release := s.Hold()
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
	for name, value := range map[string]any{"id": s.worker.last, "kind": kind, "body": browser.BytesToJS(body), "files": files} {
		message.Set(name, value)
	}
	s.worker.unsent = append(s.worker.unsent, message)
	s.worker.flush()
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
		if take := s.worker.waiting[id].takeParts; take != nil {
			take(message.Get("parts"))
		}
		s.finish(id, browser.BytesFromJS(message.Get("body")))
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
	if !request.isLoad && (!request.showsProgress || s.throttle.hidesProgress() || s.worker.waiting[s.worker.progressOf].isLoad) {
		return
	}
	s.worker.progressOf = id
	s.Progress = progress
	if request.isLoad {
		s.preview()
	}
	s.watchers[0].ctx.Update()
}

func (s *Store) finish(id int, reply []byte) {
	if id == s.worker.progressOf {
		s.Progress = api.Progress{}
	}
	if s.worker.stopping[id] {
		reply = nil // The load may have ended before it heard of the cancellation.
		delete(s.worker.stopping, id)
		s.worker.flush()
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
