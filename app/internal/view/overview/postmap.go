package overview

import (
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

type mapState struct {
	density      store.Query[api.Density]
	spots        store.Query[api.Spots]
	outlines     store.Query[[]api.Outline]
	outlineLayer basemap.OutlineLayer
	reading
}

// heatBelowScale is the view of a continent, in which the dots of a whole city would be one.
const heatBelowScale = 8_000

type postMap struct {
	store   *store.Store
	surface *ui.Surface
	// heat is nil when the reply has to be coloured again, and theme is what it was coloured for.
	heat  *basemap.DensityLayer
	theme figure.Theme
}

func newPostMap(st *store.Store) *postMap {
	m := &postMap{store: st}
	m.surface = &ui.Surface{
		Store: st, Label: "Map of posts", Draw: m.draw, Resized: m.refresh, Hover: m.hover, Click: m.click,
		Drag: func(drag ui.Drag) { m.move(basemap.Pan(m.viewport(), drag.By), drag.IsDone) },
		Zoom: func(about figure.Point, factor float64) { m.move(basemap.Zoom(m.viewport(), about, factor), true) },
	}
	return m
}

func (m *postMap) state() *state { return store.ViewState[state](m.store) }

func (m *postMap) viewport() figure.Viewport {
	width, height := m.surface.Width, m.surface.Height
	if saved := settingsOf(m.store); saved.Scale > 0 {
		return basemap.Restore(saved.Center, saved.Scale, width, height)
	}
	return basemap.Fit(m.state().whole.Reply, width, height)
}

func (m *postMap) picture() picture {
	if chosen := settingsOf(m.store).Picture; chosen == dots || chosen == heat {
		return chosen
	}
	if m.surface.Width == 0 || m.viewport().Scale < heatBelowScale {
		return heat
	}
	return dots
}

func (m *postMap) hold(view figure.Viewport) {
	saved := settingsOf(m.store)
	saved.Center, saved.Scale = view.Center, view.Scale
}

// move lets the filter follow only a settled view, since every other view would redraw with it.
func (m *postMap) move(to figure.Viewport, isSettled bool) {
	m.hold(to)
	if isSettled && m.isFiltering() {
		m.filter(true)
	} else {
		m.refresh()
	}
}

// pressKey reports whether the key is the map's.
func (m *postMap) pressKey(key string) bool {
	const step = 80
	view := m.viewport()
	if by, isPan := map[string]figure.Point{"ArrowLeft": {X: step}, "ArrowRight": {X: -step}, "ArrowUp": {Y: step}, "ArrowDown": {Y: -step}}[key]; isPan {
		m.move(basemap.Pan(view, by), true)
		return true
	}
	factor, isZoom := map[string]float64{"+": 2, "=": 2, "-": 0.5}[key]
	if isZoom {
		m.surface.Zoom(figure.Point{X: view.Width / 2, Y: view.Height / 2}, factor)
	}
	return isZoom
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
	view := m.viewport()
	m.hold(view)
	northWest, southEast := basemap.Unproject(view, figure.Point{}), basemap.Unproject(view, figure.Point{X: view.Width, Y: view.Height})
	area := api.Box(northWest.Lon, southEast.Lat, southEast.Lon, northWest.Lat)
	m.store.Select(api.Clause{Owner: api.ByBounds, Label: "In the map's view", Filter: api.Filter{Area: area}})
}

func (m *postMap) fitSelection() {
	m.move(basemap.Fit(m.state().selected.Reply, m.surface.Width, m.surface.Height), true)
}

func (m *postMap) selection() api.Selection { return m.store.Selection.Without(api.ByBounds) }

func (m *postMap) refresh() {
	if m.surface.Width == 0 {
		return
	}
	s, frame := m.state(), basemap.FrameOf(m.viewport())
	if m.picture() == heat {
		s.density.Ask(m.store, api.DensityRequest{Selection: m.selection(), Frame: frame, IsHeat: true}, func(api.Density) {
			m.heat = nil
			m.surface.Repaint()
		})
	} else {
		request := api.SpotsRequest{Selection: m.selection(), Frame: frame, AsPublished: store.SentimentSettings(m.store).AsPublished}
		s.spots.Ask(m.store, request, func(api.Spots) { m.surface.Repaint() })
	}
	s.outlines.Ask(m.store, api.OutlinesRequest{}, func(outlines []api.Outline) {
		s.outlineLayer = basemap.NewOutlineLayer(outlines)
		m.surface.Repaint()
	})
	m.askPost()
	m.surface.Repaint()
}

func (m *postMap) spotLayer() sentiment.Layer {
	return sentiment.Layer{Spots: m.state().spots.Reply, View: m.viewport(), Theme: m.store.Theme}
}

func (m *postMap) hover(at figure.Point) string {
	spot, isFound := m.spotLayer().At(at)
	if !isFound || m.picture() == heat {
		return ""
	}
	var lines []string
	for _, counted := range sentiment.All {
		if spot.Counts[counted] > 0 {
			lines = append(lines, sentiment.Count(spot.Counts, counted))
		}
	}
	if spot.IsApproximate {
		lines = append(lines, "Approximate position")
	}
	return strings.Join(append(lines, "Click to read"), "\n")
}

func (m *postMap) draw(width, height float64) *figure.Figure {
	s, view, theme, base := m.state(), m.viewport(), m.store.Theme, store.Basemap(m.store)
	f := &figure.Figure{Width: width, Height: height}
	var placer figure.Placer
	base.Ground(f, view, theme)
	s.outlineLayer.Draw(f, view, theme)
	if m.picture() == heat {
		if m.heat == nil || m.theme != theme {
			m.heat = new(basemap.NewDensityLayer(s.density.Reply, theme))
			m.theme = theme
		}
		m.heat.Draw(f, view)
		m.heat.Legend(f, theme, &placer)
	} else {
		layer := m.spotLayer()
		layer.Draw(f)
		// The legend would cover a small map, whose caption gives the colours instead.
		if settingsOf(m.store).IsEnlarged {
			layer.Legend(f, &placer)
		}
	}
	basemap.Furniture(f, view, theme, &placer)
	base.Names(f, view, theme, &placer)
	if s.isOpen() && s.post.Reply.Total > 0 {
		f.Circle(basemap.Project(view, s.post.Reply.Post.Position), 12, figure.Style{Stroke: theme.Ink, Width: 2})
	}
	return f
}
