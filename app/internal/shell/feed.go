package shell

import (
	"strconv"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// feedBar follows a live feed and shows its state.
type feedBar struct {
	store  *store.Store
	alerts *alerts
	status api.FeedStatus
	// run changes with each feed, so that the timers of an earlier one end.
	run            int
	polledAt       time.Time
	postsPerSecond float64
	// savedPosts is how many of status.Posts a workspace or the browser's storage holds.
	savedPosts int
}

const (
	pollInterval = time.Second
	// quietAfter is the milliseconds without a frame after which a feed is no longer called live.
	quietAfter = 10_000
)

// begin follows a feed that the engine has just started.
func (f *feedBar) begin(status api.FeedStatus) {
	f.savedPosts -= f.status.Posts // An earlier feed's posts stay unsaved.
	f.status = status
	f.postsPerSecond = 0
	f.polledAt = time.Now()
	f.run++
	f.poll(f.run)
	f.alerts.watch(func() bool { return f.status.IsStarted })
}

func (f *feedBar) reset() {
	*f = feedBar{store: f.store, alerts: f.alerts, run: f.run + 1}
	f.alerts.reset()
}

func (f *feedBar) poll(run int) {
	time.AfterFunc(pollInterval, func() {
		store.Poll(f.store, api.FeedStatusRequest{}, func(status api.FeedStatus, ok bool) {
			if run != f.run {
				return
			}
			if !ok {
				f.status.IsStarted = false
				return
			}
			taken := func(s api.FeedStatus) int { return s.Posts + s.Repeats + s.Unwanted }
			f.postsPerSecond = float64(taken(status)-taken(f.status)) / max(1, time.Since(f.polledAt).Seconds())
			f.polledAt = time.Now()
			f.setStatus(status)
			if !status.IsStarted {
				f.store.DataChanged()
				return
			}
			f.store.DataGrew(status.IsBehind)
			f.poll(run)
		})
	})
}

func (f *feedBar) setStatus(status api.FeedStatus) {
	alert := func(problem string) string { return "Feed: " + problem + "." }
	switch before := f.status.Problem; {
	case status.Problem == before:
	case status.Problem != "":
		f.store.Failure = alert(status.Problem)
	case f.store.Failure == alert(before):
		f.store.Failure = ""
	}
	f.status = status
}

func (f *feedBar) render() app.UI {
	status := f.status
	state, pause := feedState(status), "Pause"
	if status.IsPaused {
		pause = "Resume"
	}
	togglePause := func() {
		store.Send(f.store, api.PauseFeedRequest{IsPaused: !f.status.IsPaused}, func(now api.FeedStatus) {
			f.status.IsPaused = now.IsPaused
			f.store.DataChanged()
		})
	}
	disconnect := func() { store.Send(f.store, api.StopFeedRequest{}, func(api.FeedStatus) { f.store.DataChanged() }) }
	return app.Div().Class("feed-bar").Role("group").Aria("label", "Feed").Hidden(status == api.FeedStatus{}).Body(
		app.Strong().Class("feed-state").DataSet("state", state).Text(state),
		app.Span().Class("feed-figures").Text(strings.Join(feedFigures(status, f.postsPerSecond), " · ")),
		f.alerts.render(),
		ui.Button(pause, togglePause).Hidden(!status.IsStarted).Aria("label", pause+" the feed"),
		ui.Button("Disconnect", disconnect).Hidden(!status.IsStarted),
	)
}

func feedState(status api.FeedStatus) string {
	switch {
	case !status.IsStarted:
		return "Disconnected"
	case status.IsPaused:
		return "Paused"
	case status.IsBehind:
		return "Falling behind"
	case status.Silence >= quietAfter:
		return "Quiet"
	case status.IsConnected:
		return "Live"
	case status.Problem != "":
		return "Reconnecting"
	}
	return "Connecting"
}

func feedFigures(status api.FeedStatus, postsPerSecond float64) (figures []string) {
	if status.Silence >= quietAfter {
		figures = append(figures, "nothing for "+durationLabel(status.Silence))
	} else if status.IsConnected {
		figures = append(figures, ui.Number(int(postsPerSecond+0.5))+" posts a second", "lag "+durationLabel(status.Lag))
	}
	count := func(n int, what string) {
		if n > 0 {
			figures = append(figures, ui.Number(n)+" "+what)
		}
	}
	count(status.Posts, "stored")
	count(status.Repeats, "repeated")
	count(status.Unwanted, "without the keywords")
	count(status.Notices, "not posts")
	count(status.Unreadable, "unreadable")
	if status.IsPaused || status.IsBehind {
		count(status.WaitingFrames, "waiting")
	}
	count(status.MissedFrames, "missed for lack of room")
	count(status.Expired, "old posts dropped")
	if status.Info != "" {
		figures = append(figures, "the server says: "+status.Info)
	}
	return figures
}

func durationLabel(milliseconds int64) string {
	switch lag := time.Duration(milliseconds) * time.Millisecond; {
	case lag < 2*time.Minute:
		return strconv.FormatFloat(lag.Seconds(), 'f', 1, 64) + " s"
	case lag < 2*time.Hour:
		return ui.Number(int(lag.Minutes())) + " min"
	default:
		return ui.Number(int(lag.Hours())) + " h"
	}
}
