//go:build js

package main

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"sync"
	"syscall/js"
	"time"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

// progressInterval spares the page a render for every slice, and quick work a progress bar.
const progressInterval = 250 * time.Millisecond

type server struct {
	engine  *engine.Engine
	cancels map[int]context.CancelFunc
	// startWarmUp works once, and not after endWarmUp.
	startWarmUp, endWarmUp func()
}

// serveEngine connects the engine to postMessage. The page sends {id, kind, body, files}, where kind
// is a request's type name, "load", "save", "cancel" or "warm up", and body is gob. A request, "load"
// and "save" get any number of "progress" messages and then one "reply", "failed" or "cancelled".
// The reply to "save" has the parts of a workspace.
func serveEngine() {
	host := engine.Host{Asset: fetchAsset, Yield: yield, IsMemoryShort: isMemoryShort, Listen: listen, Unpack: unpack}
	if cores := js.Global().Get("navigator").Get("hardwareConcurrency"); cores.Truthy() && cores.Int() > 1 {
		host.Assist = new(assistant).assist
	}
	warming, endWarmUp := context.WithCancel(context.Background())
	s := &server{
		engine: engine.New(host), cancels: map[int]context.CancelFunc{},
		startWarmUp: sync.OnceFunc(func() { go warmUp(warming, host) }), endWarmUp: endWarmUp,
	}
	js.Global().Call("hubbubServe", js.FuncOf(func(_ js.Value, args []js.Value) any {
		s.receive(args[0])
		return nil
	}))
	select {}
}

func (s *server) receive(message js.Value) {
	id, kind := message.Get("id").Int(), message.Get("kind").String()
	switch kind {
	case "cancel":
		if cancel := s.cancels[id]; cancel != nil {
			cancel()
		}
		return
	case "warm up":
		s.startWarmUp()
		return
	case "load":
		s.endWarmUp()
	}
	limitGarbage()
	ctx, cancel := context.WithCancel(context.Background())
	s.cancels[id] = cancel
	send := func(kind string, fields map[string]any) {
		fields["id"], fields["kind"] = id, kind
		js.Global().Call("postMessage", fields)
	}
	go func() {
		defer delete(s.cancels, id)
		defer cancel()
		reported := time.Now()
		var parts fileParts
		reply, err := s.answer(ctx, kind, message, &parts, func(progress api.Progress) {
			if time.Since(reported) >= progressInterval {
				reported = time.Now()
				send("progress", map[string]any{"text": progress.Stage, "done": progress.Done, "total": progress.Total})
			}
		})
		switch {
		case errors.Is(err, context.Canceled):
			send("cancelled", map[string]any{})
		case err != nil:
			send("failed", map[string]any{"text": err.Error()})
		default:
			send("reply", map[string]any{"body": arrayOf(reply), "parts": parts.done})
		}
	}()
}

func (s *server) answer(ctx context.Context, kind string, message js.Value, parts *fileParts, watch func(api.Progress)) ([]byte, error) {
	body := bytesOf(message.Get("body"))
	if kind == "save" {
		var request api.SaveWorkspaceRequest
		if err := gob.NewDecoder(bytes.NewReader(body)).Decode(&request); err != nil {
			return nil, err
		}
		if err := s.engine.SaveWorkspace(ctx, parts, request, watch); err != nil {
			return nil, err
		}
		return nil, parts.finish(0)
	}
	if kind != "load" {
		return s.engine.AskEncoded(ctx, kind, body, watch)
	}
	var options api.ImportOptions
	if err := gob.NewDecoder(bytes.NewReader(body)).Decode(&options); err != nil {
		return nil, err
	}
	report, err := s.engine.Load(ctx, filesOf(message.Get("files")), options, watch)
	if err != nil {
		return nil, err
	}
	var reply bytes.Buffer
	err = gob.NewEncoder(&reply).Encode(report)
	return reply.Bytes(), err
}
