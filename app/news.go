package app

import (
	"slices"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// news tells of the peaks and anomalies that a feed brings. It looks at all the posts, whatever is selected.
type news struct {
	// headlines has the latest first.
	headlines []headline
	peaks     []api.TimeRange
	terms     []string
	// seenUntil is the end of the data at the last look. A change of bin finds old peaks anew, and those are no news.
	seenUntil int64
}

type headline struct {
	text   string
	clause api.Clause
	// tab is where the thing is shown, or empty if it is in sight from every one.
	tab slot
}

const (
	mostHeadlines    = 2
	watchedAnomalies = 30
	// newsworthyScore is a log-likelihood ratio that a million posts placed at random do not reach.
	newsworthyScore   = 15
	shortestNewsPause = 2 * time.Second
	// newsRest is how many times as long as a look took the engine is left alone afterwards.
	newsRest = 10
)

// watchNews takes what was loaded before the feed as known.
func (r *root) watchNews(run int) {
	r.feed.news = news{}
	r.lookForNews(run, r.store.Summary.Posts == 0)
}

func (r *root) lookForNews(run int, isTold bool) {
	began, n := time.Now(), &r.feed.news
	page.Poll(r.store, api.TimelineRequest{}, func(line api.Timeline, hasLine bool) {
		request := api.AnomaliesRequest{Settings: api.DefaultAnomalySettings, Most: watchedAnomalies}
		page.Poll(r.store, request, func(found api.Anomalies, hasAnomalies bool) {
			if run != r.feed.run {
				return
			}
			if hasLine && hasAnomalies {
				fresh := append(n.newIncidents(found, request.Settings), n.newPeaks(line, r.store.Zone)...)
				if slices.Reverse(fresh); isTold {
					n.headlines = append(fresh, n.headlines...)[:min(mostHeadlines, len(fresh)+len(n.headlines))]
				}
			}
			if r.feed.status.IsStarted {
				time.AfterFunc(max(shortestNewsPause, newsRest*time.Since(began)), func() { r.lookForNews(run, true) })
			}
		})
	})
}

func (n *news) newPeaks(line api.Timeline, zone *time.Location) (fresh []headline) {
	for _, peak := range line.Peaks {
		isKnown := slices.ContainsFunc(n.peaks, func(known api.TimeRange) bool { return known.From < peak.Span.To && peak.Span.From < known.To })
		if isKnown || peak.Span.To <= n.seenUntil-2*line.Bin {
			continue
		}
		n.peaks = append(n.peaks, peak.Span)
		peak.Terms = peak.Terms[:min(3, len(peak.Terms))]
		fresh = append(fresh, headline{
			text:   "New peak: " + timeline.Terms(peak),
			clause: timeline.RangeClause("", peak.Span, zone),
		})
	}
	n.seenUntil = line.Span.To
	return fresh
}

// newIncidents tells of each incident once, by its best term.
func (n *news) newIncidents(best api.Anomalies, settings api.AnomalySettings) (fresh []headline) {
	for _, incident := range slices.Backward(best.Incidents) {
		found := best.Anomalies[incident[0]]
		if found.Score < newsworthyScore || slices.ContainsFunc(incident, func(i int) bool { return slices.Contains(n.terms, best.Anomalies[i].Term) }) {
			continue
		}
		n.terms = append(n.terms, found.Term)
		pick := api.AnomalyPick{Term: found.Term, Keys: []api.AnomalyKey{found.Key}, Settings: settings}
		fresh = append(fresh, headline{
			text: "New on the map: " + found.Term, tab: mapTab,
			clause: api.Clause{Owner: api.ByAnomaly, Label: "On the map: " + found.Term, Filter: api.Picked(pick)},
		})
	}
	return fresh
}

func (r *root) newsList() goapp.UI {
	headlines := r.feed.news.headlines
	return goapp.Div().Class("feed-news").Aria("live", "polite").Body(goapp.Range(headlines).Slice(func(i int) goapp.UI {
		told := headlines[i]
		return goapp.Button().Type("button").Text(told.text).OnClick(page.On(func() {
			r.feed.news.headlines = slices.DeleteFunc(slices.Clone(r.feed.news.headlines), func(other headline) bool { return other.text == told.text })
			if told.tab != "" {
				r.tab = told.tab
			}
			r.store.Select(told.clause)
		}), goapp.EventScope(told.text+told.clause.Label))
	}))
}
