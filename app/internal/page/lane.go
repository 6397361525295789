package page

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
)

// Lane carries one view's requests of one type: one runs, and only the newest waits. The zero value
// is ready.
type Lane[R any] struct {
	// Reply is the latest one, if HasReply.
	Reply    R
	HasReply bool
	// IsStopped is set when the last request failed or was cancelled.
	IsStopped bool

	asked     string
	done      func(R)
	isRunning bool
	waiting   func()
}

// Ask sends a request unless it equals the last one and the data is the same, so it may be called
// on every change. Done, which may be nil, runs after Reply is set; the page then renders again.
func (l *Lane[R]) Ask(s *Store, request api.Request[R], done func(R)) {
	// A lane can outlive its view, so a reply goes to whoever asked last.
	l.done = done
	kind, body := encode(request)
	key := fmt.Sprint(s.worker.restarts, s.Summary.Version, kind, string(body))
	if key == l.asked {
		return
	}
	l.asked = key
	l.waiting = func() {
		l.isRunning, l.IsStopped, l.waiting = true, false, nil
		s.post(kind, body, nil, func(encoded []byte) { l.receive(s, encoded) })
	}
	if !l.isRunning {
		l.waiting()
	}
}

func (l *Lane[R]) receive(s *Store, encoded []byte) {
	reply, ok := decode[R](s, encoded)
	l.isRunning, l.IsStopped = false, !ok
	if l.waiting != nil {
		l.waiting()
	} else if !ok {
		l.asked = ""
	}
	if ok {
		if l.Reply, l.HasReply = reply, true; l.done != nil {
			l.done(reply)
		}
	}
}
