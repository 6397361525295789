package shell

import (
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// alerts tell of the peaks and anomalies that a feed brings. They look at all the posts, whatever is selected.
type alerts struct {
	store     *store.Store
	workbench *workbench
	// run changes with each feed, so that the timers of an earlier one end.
	run int
	// headlines has the latest first.
	headlines []headline
	peaks     []api.TimeRange
	terms     []string
	// seenUntil is the end of the data at the last check. A change of bin finds old peaks again, which must raise no alert.
	seenUntil int64
}

type headline struct {
	text   string
	clause api.Clause
	// tab is where the thing is shown, or empty if it is in sight from every one.
	tab string
}

const (
	maxHeadlines     = 2
	watchedAnomalies = 30
	// minAlertScore is a log-likelihood ratio that a million posts placed at random do not reach.
	minAlertScore = 15
	minAlertPause = 2 * time.Second
	// alertRestFactor times the duration of a check is the pause before the next.
	alertRestFactor = 10
)

func (a *alerts) reset() { *a = alerts{store: a.store, workbench: a.workbench, run: a.run + 1} }

// watch checks again and again while the feed is live. What was loaded before it raises no alert.
func (a *alerts) watch(isLive func() bool) {
	a.reset()
	a.check(a.run, isLive, a.store.Summary.Posts == 0)
}

func (a *alerts) check(run int, isLive func() bool, announces bool) {
	began := time.Now()
	store.Poll(a.store, api.TimelineRequest{}, func(line api.Timeline, hasLine bool) {
		request := api.AnomaliesRequest{Settings: api.DefaultAnomalySettings, Most: watchedAnomalies}
		store.Poll(a.store, request, func(found api.Anomalies, hasAnomalies bool) {
			if run != a.run {
				return
			}
			if hasLine && hasAnomalies {
				fresh := append(a.newIncidents(found, request.Settings), a.newPeaks(line, a.store.Zone)...)
				slices.Reverse(fresh)
				if announces {
					all := append(fresh, a.headlines...)
					a.headlines = all[:min(maxHeadlines, len(all))]
				}
			}
			if isLive() {
				time.AfterFunc(max(minAlertPause, alertRestFactor*time.Since(began)), func() { a.check(run, isLive, true) })
			}
		})
	})
}

func (a *alerts) newPeaks(line api.Timeline, zone *time.Location) (fresh []headline) {
	for _, peak := range line.Peaks {
		isKnown := slices.ContainsFunc(a.peaks, func(known api.TimeRange) bool { return known.From < peak.Span.To && peak.Span.From < known.To })
		if isKnown || peak.Span.To <= a.seenUntil-2*line.Bin {
			continue
		}
		a.peaks = append(a.peaks, peak.Span)
		peak.Names = peak.Names[:min(3, len(peak.Names))]
		fresh = append(fresh, headline{
			text:   "New peak: " + timeline.Terms(peak),
			clause: timeline.RangeClause("", peak.Span, zone),
		})
	}
	a.seenUntil = line.Span.To
	return fresh
}

// newIncidents tells of each incident once, by its best term.
func (a *alerts) newIncidents(best api.Anomalies, settings api.AnomalySettings) (fresh []headline) {
	for _, incident := range slices.Backward(best.Incidents) {
		found := best.Anomalies[incident[0]]
		if found.Score < minAlertScore || slices.ContainsFunc(incident, func(i int) bool { return slices.Contains(a.terms, best.Anomalies[i].Term) }) {
			continue
		}
		a.terms = append(a.terms, found.Term)
		pick := api.AnomalyPick{Term: found.Term, Keys: []api.AnomalyKey{found.Key}, Settings: settings}
		fresh = append(fresh, headline{
			text: "New on the map: " + found.Label(), tab: "Map",
			clause: api.Clause{Owner: api.ByAnomaly, Label: "On the map: " + found.Label(), Filter: api.Picked(pick)},
		})
	}
	return fresh
}

func (a *alerts) render() app.UI {
	headlines := a.headlines
	return app.Div().Class("feed-news").Aria("live", "polite").Body(app.Range(headlines).Slice(func(i int) app.UI {
		told := headlines[i]
		return app.Button().Type("button").Text(told.text).OnClick(ui.On(func() {
			a.headlines = slices.DeleteFunc(slices.Clone(a.headlines), func(other headline) bool { return other.text == told.text })
			a.workbench.activate(told.tab)
			a.store.Select(told.clause)
		}), app.EventScope(told.text+told.clause.Label))
	}))
}
