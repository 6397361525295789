package store

import (
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// refreshThrottle paces the refreshes that follow a feed or a long load.
type refreshThrottle struct {
	isRefreshing bool
	began, ended time.Time
	took         time.Duration
	// firstLoad is the number of the running load, if there were no posts before it.
	firstLoad              int
	loadBegan, nextPreview time.Time
}

// DataChanged follows a request that changed the data.
func (s *Store) DataChanged() { s.refresh(func() {}) }

// refresh calls answered before the views hear of the new data.
func (s *Store) refresh(answered func()) {
	kind, body := encode(api.SummaryRequest{Selection: s.Selection})
	s.post(kind, body, nil, func(encoded []byte) {
		answered()
		if summary, ok := decode[api.Summary](s, encoded); ok {
			s.Summary = summary
			s.Changed()
		}
	})
}

// DataGrew is DataChanged for data that keeps coming. It leaves the engine as long a rest as the
// last refresh took, so that taking posts in and the user's own requests get their share. While posts
// are queueing up the rest is far longer, since a full queue loses them.
func (s *Store) DataGrew(isBehind bool) {
	const restsWhenBehind = 5
	t := &s.throttle
	rest := t.took
	if isBehind {
		rest *= restsWhenBehind
	}
	if s.holds == 0 && time.Since(t.ended) > rest {
		t.isRefreshing = true
		t.began = time.Now()
		Poll(s, api.SummaryRequest{Selection: s.Selection}, func(summary api.Summary, ok bool) {
			if ok && summary.Version != s.Summary.Version {
				s.Summary = summary
				s.Changed()
			} else if s.holds == 0 {
				t.end()
			}
		})
	}
}

// IsPreview reports that the first posts are still being read. Only the timeline follows them, so
// that no view spends time on a part of the data or fits itself to it.
func (s *Store) IsPreview() bool { return s.throttle.firstLoad != 0 }

// preview follows each report of a load's progress.
func (s *Store) preview() {
	if t := &s.throttle; s.IsPreview() && s.holds == 1 && time.Now().After(t.nextPreview) {
		// Each costs in proportion to the posts so far, so the pauses grow as well.
		t.nextPreview = time.Now().Add(time.Second + time.Since(t.loadBegan))
		s.DataChanged()
	}
}

func (t *refreshThrottle) end() {
	if t.isRefreshing {
		t.isRefreshing = false
		t.ended = time.Now()
		t.took = t.ended.Sub(t.began)
	}
}

// hidesProgress keeps a progress bar from flashing up at every refresh.
func (t *refreshThrottle) hidesProgress() bool {
	return t.isRefreshing && time.Since(t.began) < 3*time.Second
}
