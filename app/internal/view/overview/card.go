package overview

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// reading is the card that shows the posts of a patch of the map, one at a time.
type reading struct {
	// patch is zero while the card is closed.
	patch api.Patch
	index int
	post  store.Query[api.PatchPost]
	// isOnLeft keeps the card off the spot that was clicked.
	isOnLeft bool
}

func (r *reading) isOpen() bool { return r.patch != api.Patch{} && r.post.HasReply }

var positionNotes = map[string]string{
	"point":   "Exact position",
	"place":   "Approximate: placed by the name of its place",
	"profile": "Approximate: placed by its author's profile",
}

// click reads the spot under the pointer or, on the heat map, whatever lies around it.
func (m *postMap) click(at figure.Point) {
	const heatReach = 12
	var patch api.Patch
	if m.picture() == heat {
		patch = m.patchOf(figure.Rect{X: at.X, Y: at.Y}.Grow(heatReach))
	} else if spot, isFound := m.spotLayer().At(at); isFound {
		patch = m.state().spots.Reply.Patch(spot)
	}
	m.read(patch, at.X > m.surface.Width/2)
}

func (m *postMap) readView() {
	m.read(m.patchOf(figure.Rect{W: m.surface.Width, H: m.surface.Height}), false)
}

func (m *postMap) patchOf(pixels figure.Rect) api.Patch {
	view := m.viewport()
	corner := view.ToWorld(figure.Point{X: pixels.X, Y: pixels.Y})
	return api.Patch{X: corner.X, Y: corner.Y, W: pixels.W / view.Scale, H: pixels.H / view.Scale, HasExact: true, HasApproximate: true}
}

func (m *postMap) read(patch api.Patch, isOnLeft bool) {
	s := m.state()
	s.patch = patch
	s.index = 0
	s.isOnLeft = isOnLeft
	m.refresh()
	m.store.Render()
}

func (m *postMap) askPost() {
	if s := m.state(); s.patch != (api.Patch{}) {
		request := api.PatchPostRequest{Selection: m.selection(), Patch: s.patch, Index: s.index, AsPublished: store.SentimentSettings(m.store).AsPublished}
		s.post.Ask(m.store, request, func(api.PatchPost) { m.surface.Repaint() })
	}
}

// turn goes round, so that a button never loses the focus by being disabled.
func (m *postMap) turn(by int) {
	s := m.state()
	if total := s.post.Reply.Total; total > 0 {
		s.index = (min(s.index, total-1) + by + total) % total
		m.askPost()
	}
}

func (m *postMap) card(isMapShown bool) app.UI {
	s := m.state()
	reply, place := s.post.Reply, "No selected post here"
	var body []app.UI
	if reply.Total > 0 {
		place = ui.Number(reply.Index+1) + " of " + ui.Number(reply.Total) + " here"
		body = append(ui.PostBody(m.store, reply.Post), app.Small().Text(positionNotes[reply.Post.Location]))
	}
	return app.Section().Class("post-card").Aria("label", "Post on the map").Hidden(!isMapShown || !s.isOpen()).
		DataSet("sentiment", reply.Post.Mood.String()).DataSet("left", s.isOnLeft).Body(
		app.Div().Class("post-card-bar").Body(
			app.Small().Class("spacer").Text(place),
			ui.Button("‹", func() { m.turn(-1) }).Aria("label", "Earlier post").Hidden(reply.Total < 2),
			ui.Button("›", func() { m.turn(1) }).Aria("label", "Later post").Hidden(reply.Total < 2),
			ui.Button("×", func() { m.read(api.Patch{}, false) }).Aria("label", "Close the post"),
		),
		app.Div().Class("post-card-body").Aria("live", "polite").Body(body...),
	)
}
