package geomap

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/anomaly"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// pinnedLabel marks the area clause that is a pinned lens, so that Undo and workspaces restore it.
const pinnedLabel = "Under the lens"

// pinnedPosts is how many posts are listed at first, and how many more each time.
const pinnedPosts = 20

// lens is the content lens, under the pointer or pinned.
type lens struct {
	content store.Query[api.Lens]
	// card is nil when the reply has to be laid out again, and theme is what it was laid out for.
	card  *anomaly.Lens
	theme figure.Theme
	// posts and extraPosts are those of the pinned lens.
	posts      store.Query[api.PostList]
	extraPosts int
}

// read asks what lies in a circle on the Mercator unit square.
func (v *view) read(l *lens, world figure.Point, radius float64) {
	selection := v.store.Selection.Without(api.ByArea)
	var request api.Request[api.Lens] = api.LensRequest{Selection: selection, X: world.X, Y: world.Y, Radius: radius, Most: anomaly.LensTerms}
	if v.isNamed() {
		// In this view the lens has its usual size in pixels.
		view := figure.Viewport{Center: world, Scale: anomaly.LensRadius / radius}
		request = api.PlaceLensRequest{Selection: selection, Area: unproject(view, anomaly.LensRing(figure.Point{})), Most: anomaly.LensTerms}
	}
	l.content.Ask(v.store, request, func(api.Lens) {
		l.card = nil
		v.surface.Repaint()
	})
}

func (l *lens) draw(f *figure.Figure, center figure.Point, radius float64, posts int, theme figure.Theme) {
	if l.card == nil || l.theme != theme {
		l.card = new(anomaly.NewLens(l.content.Reply.Terms, theme))
		l.theme = theme
	}
	l.card.Draw(f, center, radius, posts, theme)
}

func (v *view) drawHoveredLens(f *figure.Figure) {
	if !v.isOnPin(*v.pointer) {
		v.hovered.draw(f, *v.pointer, anomaly.LensRadius, v.hovered.content.Reply.Posts, v.store.Theme)
	}
}

// pin returns the middle of the pinned lens, and its radius on the Mercator unit square.
func (v *view) pin() (middle api.LonLat, radius float64, isPinned bool) {
	clause, _ := v.store.Selection.Clause(api.ByArea)
	ring := areaOf(clause.Filter)
	if clause.Label != pinnedLabel || len(ring) == 0 {
		return middle, 0, false
	}
	east, west := ring[0], ring[len(ring)/2]
	return api.LonLat{Lon: (east.Lon + west.Lon) / 2, Lat: east.Lat}, (east.Lon - west.Lon) / 720, true
}

// pinnedCircle is pin in pixels.
func (v *view) pinnedCircle() (center figure.Point, radius float64, isPinned bool) {
	middle, radius, isPinned := v.pin()
	return basemap.Project(v.viewport, middle), radius * v.viewport.Scale, isPinned
}

func (v *view) sparePinnedCard(f *figure.Figure, placer *figure.Placer) {
	if center, radius, isPinned := v.pinnedCircle(); isPinned && f.Bounds().Contains(center) {
		placer.Take(anomaly.Card(f, center, radius))
	}
}

func (v *view) isOnPin(at figure.Point) bool {
	center, _, isPinned := v.pinnedCircle()
	return isPinned && at.Distance(center) < anomaly.LensRadius/2
}

func (v *view) togglePin(at figure.Point) {
	v.pinned.extraPosts = 0
	if v.isOnPin(at) {
		v.store.Deselect(api.ByArea)
	} else {
		v.selectArea(pinnedLabel, anomaly.LensRing(at))
	}
}

func (v *view) readPinned() {
	if middle, radius, isPinned := v.pin(); isPinned {
		x, y := middle.Mercator()
		v.read(&v.pinned, figure.Point{X: x, Y: y}, radius)
		v.pinned.posts.Ask(v.store, api.PostsRequest{Selection: v.store.Selection, Order: api.Latest, Most: pinnedPosts + v.pinned.extraPosts}, nil)
	}
}

// pinnedPanel lists the terms and the posts under the pinned lens.
func (v *view) pinnedPanel() app.UI {
	panel := app.Section().Class("geomap-pinned").Aria("label", pinnedLabel)
	if _, _, isPinned := v.pin(); !isPinned {
		return panel.Hidden(true)
	}
	terms, posts := v.pinned.content.Reply.Terms, v.pinned.posts.Reply.Posts
	return panel.Body(
		app.Header().Body(app.H3().Text(pinnedLabel), ui.Button("Unpin", func() { v.store.Deselect(api.ByArea) }).Class("quiet")),
		app.Div().Class("geomap-terms").Body(app.Range(terms).Slice(func(i int) app.UI {
			return ui.Button(terms[i].Label(), func() { v.store.Search(terms[i].Search()) }).Title("Search for this term")
		})),
		app.Ol().Body(app.Range(posts).Slice(func(i int) app.UI {
			return app.Li().Body(app.P().Dir("auto").Text(posts[i].Text), app.Small().Text(v.when(posts[i].Time)))
		})),
		ui.Button("More posts", func() {
			v.pinned.extraPosts += pinnedPosts
			v.readPinned()
		}).Class("quiet").Hidden(len(posts) >= v.store.Summary.Selected),
	)
}
