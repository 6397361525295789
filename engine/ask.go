package engine

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"reflect"

	"github.com/hubbub/hubbub/engine/api"
)

type handler struct {
	request reflect.Type
	answer  func(e *Engine, t *task, request any) (any, error)
}

// handlers takes the name of a request's type.
var handlers = map[string]handler{}

// handle registers the method that answers requests of type Q. Each file registers its own.
func handle[Q api.Request[R], R any](answer func(*Engine, *task, Q) (R, error)) {
	kind := reflect.TypeFor[Q]()
	handlers[kind.Name()] = handler{kind, func(e *Engine, t *task, request any) (any, error) {
		return answer(e, t, request.(Q))
	}}
}

// Ask answers a request. The reply may share memory with the engine and must not be changed.
func Ask[R any](ctx context.Context, e *Engine, request api.Request[R]) (reply R, err error) {
	value := reflect.Indirect(reflect.ValueOf(request))
	err = e.run(ctx, nil, func(t *task) error {
		answer, err := handlers[value.Type().Name()].answer(e, t, value.Interface())
		reply = answer.(R)
		return err
	})
	return reply, err
}

// AskEncoded is Ask across a message channel: kind names the request's type, and request and reply
// are in gob. Watch, which may be nil, hears of the progress of long work.
func (e *Engine) AskEncoded(ctx context.Context, kind string, encoded []byte, watch func(api.Progress)) ([]byte, error) {
	handler, isKnown := handlers[kind]
	if !isKnown {
		return nil, fmt.Errorf("unknown request %q", kind)
	}
	request := reflect.New(handler.request)
	if len(encoded) > 0 {
		if err := gob.NewDecoder(bytes.NewReader(encoded)).DecodeValue(request); err != nil {
			return nil, fmt.Errorf("decoding %s: %w", kind, err)
		}
	}
	var reply bytes.Buffer
	err := e.run(ctx, watch, func(t *task) error {
		answer, err := handler.answer(e, t, request.Elem().Interface())
		if err != nil {
			return err
		}
		return gob.NewEncoder(&reply).Encode(answer)
	})
	return reply.Bytes(), err
}
