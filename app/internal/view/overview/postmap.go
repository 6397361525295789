package overview

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

type mapState struct {
	density  page.Lane[api.Density]
	outlines page.Lane[[]api.Outline]
	marks    marks
	// viewport follows the data until the user has moved it.
	viewport figure.Viewport
	isMoved  bool
}

// marks is how posts are drawn.
type marks int

const (
	marksByZoom marks = iota
	dots
	heat
)

// heatBelowScale is the view of a continent, in which the dots of a whole city would be one.
const heatBelowScale = 8_000

func (s *mapState) isHeat() bool {
	return s.marks == heat || s.marks == marksByZoom && s.viewport.Scale < heatBelowScale
}

type postMap struct {
	store   *page.Store
	surface *page.Surface
	// layer is nil when the reply has to be coloured again, and theme is what it was coloured for.
	layer *basemap.DensityLayer
	theme figure.Theme
}

func newPostMap(store *page.Store) *postMap {
	m := &postMap{store: store}
	m.surface = &page.Surface{
		Store: store, Label: "Map of posts", Draw: m.draw, Resized: m.refresh,
		Drag: func(drag page.Drag) { m.move(basemap.Pan(m.state().viewport, drag.By), drag.IsDone) },
		Zoom: func(about figure.Point, factor float64) {
			m.move(basemap.Zoom(m.state().viewport, about, factor), true)
		},
	}
	return m
}

func (m *postMap) state() *state { return page.Kept[state](m.store) }

// move lets the filter follow only a settled view, since every other view would redraw with it.
func (m *postMap) move(to figure.Viewport, isSettled bool) {
	s := m.state()
	s.viewport, s.isMoved = to, true
	if isSettled && m.isFiltering() {
		m.filter(true)
	} else {
		m.refresh()
	}
}

func (m *postMap) isFiltering() bool {
	_, isSet := m.store.Selection.Clause(api.ByBounds)
	return isSet
}

// filter makes the bounds of the map a filter on everything, or removes that filter.
func (m *postMap) filter(isOn bool) {
	if !isOn {
		m.store.Deselect(api.ByBounds)
		return
	}
	s := m.state()
	s.isMoved = true
	northWest := basemap.Unproject(s.viewport, figure.Point{})
	southEast := basemap.Unproject(s.viewport, figure.Point{X: s.viewport.Width, Y: s.viewport.Height})
	area := api.Box(northWest.Lon, southEast.Lat, southEast.Lon, northWest.Lat)
	m.store.Select(api.Clause{Owner: api.ByBounds, Label: "In the map's view", Filter: api.Filter{Area: area}})
}

func (m *postMap) fitSelection() {
	m.move(basemap.Fit(m.state().selected.Reply, m.surface.Width, m.surface.Height), true)
}

func (m *postMap) refresh() {
	s, width, height := m.state(), m.surface.Width, m.surface.Height
	if width == 0 {
		return
	}
	if s.viewport.Width, s.viewport.Height = width, height; !s.isMoved {
		s.viewport = basemap.Fit(s.whole.Reply, width, height)
	}
	request := api.DensityRequest{Selection: m.store.Selection.Without(api.ByBounds), Frame: basemap.FrameOf(s.viewport), IsHeat: s.isHeat()}
	s.density.Ask(m.store, request, func(api.Density) {
		m.layer = nil
		m.surface.Repaint()
	})
	s.outlines.Ask(m.store, api.OutlinesRequest{}, func([]api.Outline) { m.surface.Repaint() })
	m.surface.Repaint()
}

func (m *postMap) draw(width, height float64) *figure.Figure {
	s, theme, base := m.state(), m.store.Theme, page.Basemap(m.store)
	if s.viewport.Scale == 0 {
		return nil
	}
	if m.layer == nil || m.theme != theme {
		m.layer, m.theme = new(basemap.NewDensityLayer(s.density.Reply, theme)), theme
	}
	f := &figure.Figure{Width: width, Height: height}
	var placer figure.Placer
	base.Ground(f, s.viewport, theme)
	basemap.Outlines(f, s.viewport, theme, s.outlines.Reply)
	m.layer.Draw(f, s.viewport)
	m.layer.Legend(f, theme, &placer)
	basemap.Furniture(f, s.viewport, theme, &placer)
	base.Names(f, s.viewport, theme, &placer)
	return f
}
