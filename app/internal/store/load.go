package store

import (
	"maps"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/engine/api"
)

const loadKind = "load"

// Load reads a JavaScript array of Files. A cancelled load keeps what it had read.
func (s *Store) Load(files app.Value, options api.ImportOptions, done func(api.ImportReport)) {
	_, body := encode(options)
	id := s.worker.last + 1
	if s.Summary.Posts == 0 || s.IsPreview() {
		s.throttle.firstLoad = id
		s.throttle.loadBegan = time.Now()
		s.throttle.nextPreview = time.Time{}
	}
	s.post(loadKind, body, files, func(encoded []byte) {
		if report, ok := decode[api.ImportReport](s, encoded); ok {
			done(report)
		}
		s.refresh(func() {
			if s.throttle.firstLoad == id {
				s.throttle.firstLoad = 0
			}
		})
	})
}

// abandonLoads cancels every load, and drops its report.
func (s *Store) abandonLoads() {
	w := &s.worker
	for _, id := range slices.Sorted(maps.Keys(w.waiting)) {
		if !w.waiting[id].isLoad {
			continue
		}
		if at := slices.IndexFunc(w.unsent, func(message app.Value) bool { return message.Get("id").Int() == id }); at >= 0 {
			w.unsent = slices.Delete(w.unsent, at, at+1)
			s.finish(id, nil)
		} else {
			w.stopping[id] = true
			w.cancel(id)
		}
	}
}
