package engine

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"reflect"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/task"
)

type handler struct {
	request reflect.Type
	answer  func(t *task.Task, request any) (any, error)
}

// handle makes a method the handler of requests of type Q. The compiler checks that R is their reply.
func handle[Q api.Request[R], R any](answer func(*task.Task, Q) (R, error)) handler {
	return handler{reflect.TypeFor[Q](), func(t *task.Task, request any) (any, error) {
		return answer(t, request.(Q))
	}}
}

// handlerOf takes the name of a request's type.
func (e *Engine) handlerOf(kind string) (handler, error) {
	for _, h := range e.handlers {
		if h.request.Name() == kind {
			return h, nil
		}
	}
	return handler{}, fmt.Errorf("unknown request %q", kind)
}

// answer is the way in for every request.
func (e *Engine) answer(t *task.Task, request any) (any, error) {
	answerer, routed, err := e.route(t, request)
	if err != nil {
		return nil, err
	}
	e.noteView(request)
	return answerer.runHandler(t, routed)
}

// runHandler runs a request's handler, and runs it again if it had to wait for an asset.
func (e *Engine) runHandler(t *task.Task, request any) (reply any, err error) {
	err = t.Restartable(func() error {
		// The table is another one if the data was cleared during the wait.
		h, err := e.handlerOf(reflect.TypeOf(request).Name())
		if err != nil {
			return err
		}
		reply, err = h.answer(t, request)
		return err
	})
	return reply, err
}

// Ask answers a request. The reply may share memory with the engine and must not be changed.
func Ask[R any](ctx context.Context, e *Engine, request api.Request[R]) (reply R, err error) {
	err = e.tasks.Run(ctx, nil, func(t *task.Task) error {
		answer, err := e.answer(t, reflect.Indirect(reflect.ValueOf(request)).Interface())
		reply, _ = answer.(R)
		return err
	})
	return reply, err
}

// renamedKinds maps the earlier names of requests, which callers may still send, to today's.
var renamedKinds = map[string]string{
	"AtlasRequest":          "EMapRequest",
	"AtlasWordsRequest":     "EMapWordsRequest",
	"AtlasRoutesRequest":    "EMapRoutesRequest",
	"AtlasJourneysRequest":  "EMapJourneysRequest",
	"AtlasRelationsRequest": "EMapRelationsRequest",
	"PeopleRequest":         "AuthorsRequest",
}

// AskEncoded is Ask across a message channel: kind names the request's type, and request and reply
// are in gob. Watch, which may be nil, hears of the progress of long work.
func (e *Engine) AskEncoded(ctx context.Context, kind string, encoded []byte, watch func(api.Progress)) ([]byte, error) {
	var reply bytes.Buffer
	err := e.tasks.Run(ctx, watch, func(t *task.Task) error {
		h, err := e.handlerOf(cmp.Or(renamedKinds[kind], kind))
		if err != nil {
			return err
		}
		request := reflect.New(h.request)
		if len(encoded) > 0 {
			if err := gob.NewDecoder(bytes.NewReader(encoded)).DecodeValue(request); err != nil {
				return fmt.Errorf("decoding %s: %w", kind, err)
			}
		}
		answer, err := e.answer(t, request.Elem().Interface())
		if err != nil {
			return err
		}
		return gob.NewEncoder(&reply).Encode(answer)
	})
	return reply.Bytes(), err
}
