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
}

// DataChanged follows a request that changed the data.
func (s *Store) DataChanged() {
	Send(s, api.SummaryRequest{Selection: s.Selection}, func(summary api.Summary) {
		s.Summary = summary
		s.Changed()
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

func (g *growth) end() {
	if g.isRefreshing {
		g.isRefreshing, g.restsUntil = false, time.Now().Add(time.Since(g.began))
	}
}

// hidesProgress keeps a progress bar from flashing up at every refresh.
func (g *growth) hidesProgress() bool { return g.isRefreshing && time.Since(g.began) < 3*time.Second }
