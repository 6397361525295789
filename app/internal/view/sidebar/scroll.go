package sidebar

import (
	"fmt"
	"math"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// A long list holds only the posts near the view. They sit in a window that sticks to the top of a tall,
// empty track, and the track's scroll position says which post, and how much of it, has gone past.
// So posts may have any height, and none has to be measured before it is shown.
const (
	// heldPosts are in the document, and are asked for anew each time heldStep of them have gone past.
	heldPosts, heldStep = 48, 12
	// usualHeight is the track's length for each post, until it would be longer than browsers allow.
	usualHeight, longestTrack = 84, 16_000_000
)

type scroll struct {
	ctx app.Context
	// position is the number of posts above the view, with a fraction.
	position float64
	// pitch is the track's length for each post.
	pitch float64
}

// firstHeld leaves room to scroll back before the next reply.
func firstHeld(position float64) int { return max(0, int(position)/heldStep-1) * heldStep }

func (s *sidebar) isLong() bool {
	return s.shownList() == postList && s.posts.Reply.Total > heldPosts
}

func (s *sidebar) list(name string, entries []app.UI) app.UI {
	return app.Div().Class("sidebar-list").Role("group").Aria("label", name).TabIndex(0).DataSet("long", strconv.FormatBool(s.isLong())).
		OnScroll(s.scrolled).OnWheel(s.wheeled).
		Body(app.Ol().Aria("label", name).Body(entries...), app.Div().Class("track"))
}

func (s *sidebar) scroller() app.Value { return s.JSValue().Call("querySelector", ".sidebar-list") }

func (s *sidebar) rewind() {
	s.scroll.position = 0
	s.scroller().Set("scrollTop", 0)
	s.scroller().Get("firstElementChild").Set("scrollTop", 0)
}

func (s *sidebar) askPosts() {
	request := api.PostsRequest{
		Selection: s.store.Selection, Order: api.PostOrder(s.order()), AsPublished: store.SentimentSettings(s.store).AsPublished,
		Offset: firstHeld(s.scroll.position), Most: heldPosts,
	}
	s.posts.AskAtRest(s.store, request, func(api.PostList) {
		// Defer alone may run before the render that the reply causes.
		s.scroll.ctx.Dispatch(func(ctx app.Context) { ctx.Defer(func(app.Context) { s.layTrack() }) })
	})
}

// layTrack follows the render of a reply.
func (s *sidebar) layTrack() {
	if !s.isLong() {
		if s.scroll.position > 0 && s.shownList() == postList {
			s.rewind()
			s.askPosts()
		}
		return
	}
	scroller, total := s.scroller(), float64(s.posts.Reply.Total-1)
	pitch := min(usualHeight, longestTrack/total)
	scroller.Get("lastElementChild").Get("style").Set("height", fmt.Sprintf("%.0fpx", total*pitch))
	if pitch != s.scroll.pitch {
		s.scroll.pitch = pitch
		scroller.Set("scrollTop", s.scroll.position*pitch)
	}
	s.slideWindow()
}

func (s *sidebar) scrolled(ctx app.Context, _ app.Event) {
	ctx.PreventUpdate()
	if s.isLong() && s.scroll.pitch > 0 {
		s.scroll.position = max(0, s.scroller().Get("scrollTop").Float()/s.scroll.pitch)
		s.slideWindow()
		s.askPosts()
	}
}

// wheeled keeps a turn of the wheel from skipping posts on a shortened track.
func (s *sidebar) wheeled(ctx app.Context, event app.Event) {
	ctx.PreventUpdate()
	if isInPixels := event.Get("deltaMode").Int() == 0; isInPixels && s.isLong() && s.scroll.pitch < usualHeight {
		event.PreventDefault()
		pixels := event.Get("deltaY").Float()
		s.scroller().Call("scrollBy", 0, math.Copysign(math.Ceil(math.Abs(pixels)*s.scroll.pitch/usualHeight), pixels))
	}
}

// slideWindow shows the position, or the nearest that is held while a reply is on its way.
func (s *sidebar) slideWindow() {
	window := s.scroller().Get("firstElementChild")
	rows := window.Get("children")
	if rows.Length() == 0 {
		return
	}
	offset, _ := strconv.Atoi(rows.Index(0).Call("getAttribute", "aria-posinset").String())
	index, part := math.Modf(max(0, min(s.scroll.position-float64(offset-1), float64(rows.Length()-1))))
	row := rows.Index(int(index))
	window.Set("scrollTop", row.Get("offsetTop").Float()+part*row.Get("offsetHeight").Float())
}
