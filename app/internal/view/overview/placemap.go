package overview

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/places"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

type placeState struct {
	// allPlaces is of all the posts, and decides whether the places are shown.
	allPlaces, selectedPlaces store.Query[api.Places]
	placeLayer                places.Layer
	placeExtent               api.Extent
}

// placeMap shows the places that the selected posts name, and follows them. The Map tab is for moving about.
type placeMap struct {
	store   *store.Store
	surface *ui.Surface
}

func newPlaceMap(st *store.Store) *placeMap {
	m := &placeMap{store: st}
	m.surface = &ui.Surface{Store: st, Label: "Map of places named", Draw: m.draw, Hover: m.hover, Click: m.click}
	return m
}

func (m *placeMap) state() *state { return store.ViewState[state](m.store) }

// tellsMore reports whether the places named say more than the posts' own positions.
func (s *state) tellsMore() bool { return s.allPlaces.Reply.TellsMoreThan(s.whole.Reply) }

func (m *placeMap) refresh() {
	s := m.state()
	request := api.PlacesRequest{Selection: m.store.Selection.Without(api.ByAnomaly), Most: places.MaxPlaces}
	if settingsOf(m.store).IsEnlarged {
		request.Terms = places.TermsAPlace
	}
	s.selectedPlaces.Ask(m.store, request, func(reply api.Places) {
		s.placeLayer = places.New(reply)
		if len(reply.Places) == 0 {
			reply = s.allPlaces.Reply
		}
		s.placeExtent = places.Extent(reply.Places)
		m.surface.Repaint()
	})
	m.surface.Repaint()
}

func (m *placeMap) caption() string {
	query := &m.state().selectedPlaces
	switch {
	case !query.HasReply:
		return ""
	case query.Reply.Placed == 0:
		return "No selected post names a known place."
	}
	return "Places named in " + ui.Number(query.Reply.Placed) + " of " + ui.Number(query.Reply.Posts) + " posts. Discs are towns."
}

func (m *placeMap) hover(at figure.Point) string {
	mark, _ := m.state().placeLayer.At(at)
	return mark.Tooltip()
}

func (m *placeMap) click(at figure.Point) {
	if mark, isHit := m.state().placeLayer.At(at); isHit {
		store.TogglePlace(m.store, mark.Place, mark.Term)
		m.store.ShowPicked()
	}
}

func (m *placeMap) draw(width, height float64) *figure.Figure {
	s := m.state()
	if !s.selectedPlaces.HasReply {
		return nil
	}
	view, theme, ground := basemap.Fit(s.placeExtent, width, height), m.store.Theme, store.Basemap(m.store)
	f, placer := &figure.Figure{Width: width, Height: height}, &figure.Placer{}
	s.placeLayer.Picked = store.PickedPlace(m.store)
	ground.Ground(f, view, theme)
	s.placeLayer.DrawAreas(f, view, theme, ground)
	basemap.Furniture(f, view, theme, placer)
	if settingsOf(m.store).IsEnlarged {
		places.Legend(f, theme, placer)
	}
	s.placeLayer.DrawTowns(f, view, theme, placer)
	ground.Names(f, view, theme, placer)
	return f
}
