package app

import (
	"strconv"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

type feedPanel struct {
	form   connectForm
	status api.FeedStatus
	news   news
	// run changes with each feed, so that the timers of an earlier one end.
	run            int
	polledAt       time.Time
	savedPosts     int
	postsPerSecond float64
}

const pollInterval = time.Second

func (r *root) startFeed(request api.StartFeedRequest) {
	page.Send(r.store, request, func(status api.FeedStatus) {
		feed := &r.feed
		// An earlier feed's posts stay unsaved.
		feed.savedPosts -= feed.status.Posts
		feed.form.isOpen, feed.status, feed.postsPerSecond, feed.polledAt = false, status, 0, time.Now()
		feed.run++
		r.isSample, r.store.Failure = r.isSample || request.PlaysSample, ""
		r.pollFeed(feed.run)
		r.watchNews(feed.run)
	})
}

func (r *root) forgetFeed() { r.feed = feedPanel{form: r.feed.form, run: r.feed.run + 1} }

func (r *root) pollFeed(run int) {
	time.AfterFunc(pollInterval, func() {
		page.Poll(r.store, api.FeedStatusRequest{}, func(status api.FeedStatus, ok bool) {
			if run != r.feed.run {
				return
			}
			if !ok {
				r.feed.status.IsStarted = false
				return
			}
			taken := func(s api.FeedStatus) int { return s.Posts + s.Repeats + s.Unwanted }
			rate := float64(taken(status)-taken(r.feed.status)) / max(1, time.Since(r.feed.polledAt).Seconds())
			r.feed.postsPerSecond, r.feed.polledAt = rate, time.Now()
			if r.showFeed(status); !status.IsStarted {
				r.store.DataChanged()
				return
			}
			r.store.DataGrew()
			r.pollFeed(run)
		})
	})
}

func (r *root) showFeed(status api.FeedStatus) {
	alert := func(problem string) string { return "Feed: " + problem + "." }
	switch before := r.feed.status.Problem; {
	case status.Problem == before:
	case status.Problem != "":
		r.store.Failure = alert(status.Problem)
	case r.store.Failure == alert(before):
		r.store.Failure = ""
	}
	r.feed.status = status
}

func (r *root) feedStatus() goapp.UI {
	status := r.feed.status
	state, pause := feedState(status), "Pause"
	if status.IsPaused {
		pause = "Resume"
	}
	togglePause := func() {
		page.Send(r.store, api.PauseFeedRequest{IsPaused: !r.feed.status.IsPaused}, func(now api.FeedStatus) {
			r.feed.status.IsPaused = now.IsPaused
			r.store.DataChanged()
		})
	}
	disconnect := func() { page.Send(r.store, api.StopFeedRequest{}, func(api.FeedStatus) { r.store.DataChanged() }) }
	return goapp.Div().Class("feed-bar").Role("group").Aria("label", "Feed").Hidden(status == api.FeedStatus{}).Body(
		goapp.Strong().Class("feed-state").DataSet("state", state).Text(state),
		goapp.Span().Class("feed-figures").Text(strings.Join(feedFigures(status, r.feed.postsPerSecond), " · ")),
		r.newsList(),
		page.Button(pause, togglePause).Hidden(!status.IsStarted).Aria("label", pause+" the feed"),
		page.Button("Disconnect", disconnect).Hidden(!status.IsStarted),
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
	case status.IsConnected:
		return "Live"
	case status.Problem != "":
		return "Reconnecting"
	}
	return "Connecting"
}

func feedFigures(status api.FeedStatus, postsPerSecond float64) (figures []string) {
	if status.IsStarted {
		figures = append(figures, page.Number(int(postsPerSecond+0.5))+" posts a second", "lag "+lagLabel(status.Lag))
	}
	count := func(n int, what string) {
		if n > 0 {
			figures = append(figures, page.Number(n)+" "+what)
		}
	}
	count(status.Posts, "stored")
	count(status.Repeats, "repeated")
	count(status.Unwanted, "without the keywords")
	count(status.Unreadable, "unreadable")
	if status.IsPaused || status.IsBehind {
		count(status.WaitingFrames, "waiting")
	}
	count(status.MissedFrames, "missed for lack of room")
	count(status.Expired, "old posts dropped")
	return figures
}

func lagLabel(milliseconds int64) string {
	switch lag := time.Duration(milliseconds) * time.Millisecond; {
	case lag < 2*time.Minute:
		return strconv.FormatFloat(lag.Seconds(), 'f', 1, 64) + " s"
	case lag < 2*time.Hour:
		return page.Number(int(lag.Minutes())) + " min"
	default:
		return page.Number(int(lag.Hours())) + " h"
	}
}
