package store

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
)

// Query carries one view's requests of one type: one runs, and only the newest waits. The zero value
// is ready.
type Query[R any] struct {
	// Reply is the latest one, if HasReply.
	Reply    R
	HasReply bool
	// IsStopped is set when the last request failed or was cancelled.
	IsStopped bool

	asked   string
	done    func(R)
	waiting func()
	// running is the id of the request that awaits its reply, or zero.
	running int
	// isSuperseded is set once that request is cancelled for a newer one, and wasSuperseded if the one before was.
	isSuperseded, wasSuperseded bool
}

// Ask sends a request unless it equals the last one and the data is the same, so it may be called
// on every change. Done, which may be nil, runs after Reply is set; the page then renders again.
func (q *Query[R]) Ask(s *Store, request api.Request[R], done func(R)) {
	kind, body := encode(request)
	q.ask(s, kind, body, done)
}

// AskAtRest is Ask for costly work. It cancels the request that it supersedes, and sends nothing during
// a drag, so it belongs in a watcher, which is called again when that ends.
func (q *Query[R]) AskAtRest(s *Store, request api.Request[R], done func(R)) {
	kind, body := encode(request)
	if keyOf(s, kind, body) != q.asked {
		q.supersede(s)
		if s.IsDragging() {
			return
		}
	}
	q.ask(s, kind, body, done)
}

// supersede never cancels two requests in a row, so that a view still moves under a playing timeline.
func (q *Query[R]) supersede(s *Store) {
	q.asked = ""
	q.waiting = nil
	if q.running != 0 && !q.isSuperseded && !q.wasSuperseded {
		q.isSuperseded = true
		s.worker.cancel(q.running)
	}
}

func keyOf(s *Store, kind string, body []byte) string {
	return fmt.Sprint(s.worker.restarts, s.Summary.Version, kind, string(body))
}

func (q *Query[R]) ask(s *Store, kind string, body []byte, done func(R)) {
	// A query can outlive its view, so a reply goes to whoever asked last.
	q.done = done
	key := keyOf(s, kind, body)
	if key == q.asked {
		return
	}
	q.asked = key
	q.waiting = func() {
		q.running = s.worker.last + 1
		q.IsStopped = false
		q.waiting = nil
		s.post(kind, body, nil, func(encoded []byte) { q.receive(s, encoded) })
	}
	if q.running == 0 {
		q.waiting()
	}
}

func (q *Query[R]) receive(s *Store, encoded []byte) {
	reply, ok := decode[R](s, encoded)
	q.running = 0
	q.IsStopped = !ok && !q.isSuperseded
	q.wasSuperseded = !ok && q.isSuperseded
	q.isSuperseded = false
	if q.waiting != nil {
		q.waiting()
	} else if !ok {
		q.asked = ""
	}
	if ok {
		q.Reply, q.HasReply = reply, true
		if q.done != nil {
			q.done(reply)
		}
	}
}
