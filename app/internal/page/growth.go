package page

import (
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// growth paces the refreshes that follow a feed or a long load.
type growth struct {
	isRefreshing bool
	began        time.Time
	restsUntil   time.Time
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
// last refresh took, so that taking posts in and the user's own requests get their share.
func (s *Store) DataGrew() {
	if g := &s.growth; s.holds == 0 && time.Now().After(g.restsUntil) {
		g.isRefreshing, g.began = true, time.Now()
		Poll(s, api.SummaryRequest{Selection: s.Selection}, func(summary api.Summary, ok bool) {
			if ok && summary.Version != s.Summary.Version {
				s.Summary = summary
				s.Changed()
			} else if s.holds == 0 {
				g.end()
			}
		})
	}
}

// IsPreview reports that the first posts are still being read. Only the timeline follows them, so
// that no view spends time on a part of the data or fits itself to it.
func (s *Store) IsPreview() bool { return s.growth.firstLoad != 0 }

// preview follows each report of a load's progress.
func (s *Store) preview() {
	if g := &s.growth; s.IsPreview() && s.holds == 1 && time.Now().After(g.nextPreview) {
		// Each costs in proportion to the posts so far, so the pauses grow as well.
		g.nextPreview = time.Now().Add(time.Second + time.Since(g.loadBegan))
		s.DataChanged()
	}
}

func (g *growth) end() {
	if g.isRefreshing {
		g.isRefreshing, g.restsUntil = false, time.Now().Add(time.Since(g.began))
	}
}

// hidesProgress keeps a progress bar from flashing up at every refresh.
func (g *growth) hidesProgress() bool { return g.isRefreshing && time.Since(g.began) < 3*time.Second }
