package geomap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/places"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// source is what puts a post on the map. Workspaces store it.
type source string

const (
	placesNamed source = "named"
	postedFrom  source = "posted"
)

// namedState is what the map of the places named needs.
type namedState struct {
	// all is of all the posts, and chooses the source and the first view. selected is what is drawn.
	all, selected store.Query[api.Places]
	namesakes     store.Query[[]api.NamedPlace]
	extent        api.Extent
	layer         places.Layer
}

// source returns the user's choice, or else the one that tells more. It is empty until that is known.
func (v *view) source() source {
	posted := v.extent.Reply
	switch chosen := v.settings().Source; {
	case chosen == placesNamed || chosen == postedFrom:
		return chosen
	case !v.extent.HasReply:
		return ""
	case !posted.MayTellLess(v.store.Summary.Posts) || v.places.all.IsStopped:
		// The gazetteer need not be loaded to know.
		return postedFrom
	case !v.places.all.HasReply:
		return ""
	case v.places.all.Reply.TellsMoreThan(posted) || posted.Located == 0 && len(store.SavedPlaceEdits(v.store)) > 0:
		return placesNamed
	}
	return postedFrom
}

func (v *view) isNamed() bool { return v.source() == placesNamed }

// chooseSource drops what was selected on the other map, which this one could not show.
func (v *view) chooseSource(chosen source) {
	if chosen != v.source() {
		v.settings().Source = chosen
		v.flight = nil
		v.store.Deselect(api.ByAnomaly, api.ByArea)
	}
}

func (v *view) askForAllPlaces() {
	mayTellMore := v.extent.Reply.MayTellLess(v.store.Summary.Posts)
	if chosen := v.settings().Source; chosen == placesNamed || chosen != postedFrom && mayTellMore {
		v.places.all.Ask(v.store, api.PlacesRequest{Most: places.MaxPlaces}, func(reply api.Places) {
			v.places.extent = places.Extent(reply.Places)
			v.refresh()
		})
	}
}

func (v *view) askForPlaces() {
	request := api.PlacesRequest{Selection: v.store.Selection.Without(api.ByAnomaly, api.ByArea), Most: places.MaxPlaces, Terms: places.TermsAPlace}
	v.places.selected.Ask(v.store, request, func(reply api.Places) {
		v.places.layer = places.New(reply)
		v.surface.Repaint()
	})
	if id := store.PickedPlace(v.store).ID; id != "" {
		v.places.namesakes.Ask(v.store, api.NamesakesRequest{ID: id}, nil)
	}
}

func (v *view) drawPlaces(f *figure.Figure, placer *figure.Placer) {
	layer, theme := &v.places.layer, v.store.Theme
	layer.HidesTerms = v.settings().HidesTerms
	layer.Picked = store.PickedPlace(v.store)
	layer.DrawAreas(f, v.viewport, theme, store.Basemap(v.store))
	basemap.Furniture(f, v.viewport, theme, placer)
	places.Legend(f, theme, placer)
	v.sparePinnedCard(f, placer)
	layer.DrawTowns(f, v.viewport, theme, placer)
}
