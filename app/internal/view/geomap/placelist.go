package geomap

import (
	"fmt"
	"maps"
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/places"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const listedPlaces = 50

// placeList ranks the places named. The selected one opens to show its terms and how to correct it.
func (v *view) placeList() app.UI {
	reply, pick := v.places.selected.Reply, store.PickedPlace(v.store)
	var listed []api.NamedPlace
	for rank, place := range reply.Places {
		if rank < listedPlaces || place.ID == pick.ID {
			listed = append(listed, place)
		}
	}
	return app.Section().Class("geomap-list").Aria("label", "Places named").Body(
		app.P().Text(v.placeNote()),
		v.corrections(),
		app.Ol().Class("geomap-places").Body(app.Range(listed).Slice(func(i int) app.UI {
			place := listed[i]
			isPicked := place.ID == pick.ID
			row := app.Button().Type("button").Class("geomap-place").Aria("pressed", fmt.Sprint(isPicked)).
				OnClick(ui.On(func() { v.visitPlace(place) }), app.EventScope(place.ID)).Body(
				app.Strong().Dir("auto").Text(place.Name), app.Small().Text(place.Within), app.Span().Text(ui.Number(place.Posts)),
			)
			if isPicked {
				return app.Li().Body(row, v.placeDetails(place, pick))
			}
			return app.Li().Body(row, app.P().Dir("auto").Text(places.TermList(place.Terms)))
		})),
	)
}

func (v *view) placeNote() string {
	switch query := &v.places.selected; {
	case query.IsStopped:
		return "The search for places was stopped."
	case !query.HasReply:
		return "Looking for places…"
	case query.Reply.Placed == 0:
		return "No selected post names a known place."
	default:
		return fmt.Sprintf("Named in %s of %s. They may have been written anywhere.", ui.Number(query.Reply.Placed), places.PostCount(query.Reply.Posts))
	}
}

func (v *view) placeDetails(place api.NamedPlace, pick api.PlacePick) app.UI {
	const prompt = "Namesakes…"
	options, meant := []string{prompt}, map[string]string{}
	for _, other := range v.places.namesakes.Reply {
		option := places.FullName(other)
		if other.Kind == api.RegionKind {
			option += " (region)"
		}
		options = append(options, option)
		meant[option] = other.ID
	}
	scope := app.EventScope(place.ID, options)
	return app.Div().Class("geomap-details").Body(
		app.Div().Class("geomap-terms").Body(app.Range(place.Terms).Slice(func(i int) app.UI {
			term := &place.Terms[i]
			return app.Button().Type("button").Text(term.Name).Aria("pressed", fmt.Sprint(term.Term == pick.Term)).
				OnClick(ui.On(func() { store.TogglePlace(v.store, &place, term) }), app.EventScope(place.ID, term.Term))
		})),
		app.Div().Class("geomap-row").Body(
			app.Select().Aria("label", "Namesakes of "+place.Name).Hidden(len(meant) == 0).OnChange(ui.OnText(func(option string) {
				if id, isPlace := meant[option]; isPlace {
					v.correct(place.ID, id)
				}
			}), scope).Body(app.Range(options).Slice(func(i int) app.UI { return app.Option().Text(options[i]).Selected(i == 0) })),
			app.Button().Type("button").Text("Strike out").Title("This is no place here: leave it out everywhere").
				OnClick(ui.On(func() { v.correct(place.ID, "") }), scope),
		),
	)
}

// correct makes all that stood for one place stand for another, or for none.
func (v *view) correct(wrong, right string) {
	edits := store.PlaceEdits(v.store)
	*edits = edits.With(wrong, right)
	v.store.Deselect(api.ByAnomaly)
}

func (v *view) corrections() app.UI {
	edits := store.SavedPlaceEdits(v.store)
	wrong := slices.Sorted(maps.Keys(edits))
	return app.Ul().Class("geomap-corrections").Aria("label", "Corrections").Hidden(len(wrong) == 0).Body(app.Range(wrong).Slice(func(i int) app.UI {
		id, instead := wrong[i], ""
		if edits[id] != "" {
			instead = " → " + api.PlaceName(edits[id])
		}
		restore := func() {
			delete(*store.PlaceEdits(v.store), id)
			v.store.Changed()
		}
		return app.Li().Class("geomap-row").Body(
			app.Span().Title(api.PlaceName(id)+instead).Body(app.S().Text(api.PlaceName(id)), app.Text(instead)),
			app.Button().Type("button").Class("quiet").Text("Restore").Aria("label", "Restore "+api.PlaceName(id)).OnClick(ui.On(restore), app.EventScope(id)),
		)
	}))
}

// visitPlace selects a place's posts, and brings it into view if it is not.
func (v *view) visitPlace(place api.NamedPlace) {
	at := basemap.Project(v.viewport, place.Position)
	isInView := basemap.Shows(v.viewport, figure.Between(at, at))
	if store.TogglePlace(v.store, &place, nil) && !isInView {
		v.flyToView(basemap.Fit(places.Extent([]api.NamedPlace{place}), v.viewport.Width, v.viewport.Height))
	}
}

func (v *view) placeTables() []store.Table {
	reply := v.places.selected.Reply
	if len(reply.Places) == 0 {
		return nil
	}
	return []store.Table{{Label: "Places named", Rows: func() [][]any {
		rows := [][]any{{"name", "kind", "country", "within", "lat", "lon", "posts", "terms"}}
		for _, p := range reply.Places {
			rows = append(rows, []any{p.Name, string(p.Kind), p.Country, p.Within, p.Position.Lat, p.Position.Lon, p.Posts, places.TermList(p.Terms)})
		}
		return rows
	}}}
}
