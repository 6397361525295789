// Package places draws the places that posts name: towns as discs, countries and regions as areas,
// each with its name and the terms that are unusual for it.
package places

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// MaxPlaces is how many are worth drawing, and TermsAPlace how many terms each can show.
const MaxPlaces, TermsAPlace = 400, 4

const minRadius = 2.5

// Mark is a place, or one of its terms, that the pointer can hit.
type Mark struct {
	Place *api.NamedPlace
	// Term is nil for the place itself.
	Term *api.TermWeight
}

// Layer draws a reply, and remembers where it last put things. The zero value is empty.
type Layer struct {
	// HidesTerms leaves the names alone.
	HidesTerms bool
	// Picked is the selected place and term.
	Picked api.PlacePick

	places []api.NamedPlace
	// maxPosts is the count that gets the largest disc and the strongest tint.
	maxPosts int
	// areas is keyed by NamedPlace.ID.
	areas map[string]basemap.Area

	patches []patch
	discs   []disc
	words   []word
}

type patch struct {
	place *api.NamedPlace
	rings [][]figure.Point
}

type disc struct {
	place  *api.NamedPlace
	center figure.Point
	radius float64
}

// New takes places with the most named first.
func New(reply api.Places) Layer {
	l := Layer{places: reply.Places[:min(len(reply.Places), MaxPlaces)], areas: map[string]basemap.Area{}}
	if len(l.places) > 0 {
		// A handful of posts must not look like a crowd.
		l.maxPosts = max(10, l.places[0].Posts)
	}
	return l
}

// tint sets named places apart from the blues of the posts' own positions.
func tint(theme figure.Theme) figure.Color {
	if theme.IsDark {
		return figure.RGB(0xf0a35c)
	}
	return figure.RGB(0xc2571a)
}

// weight runs from 0 to 1, so that the area of a disc follows its posts.
func (l *Layer) weight(place *api.NamedPlace) float64 {
	return math.Sqrt(float64(place.Posts) / float64(l.maxPosts))
}

// boxOf returns a place's bounds on the Mercator unit square.
func boxOf(place *api.NamedPlace) figure.Rect {
	var corners [2]figure.Point
	for i, corner := range place.Bounds {
		corners[i].X, corners[i].Y = corner.Mercator()
	}
	return figure.Between(corners[0], corners[1])
}

// Extent returns where the bulk of the places lies.
func Extent(places []api.NamedPlace) api.Extent {
	// The user's own districts and venues are shown from closer by than towns.
	const ownMargin = basemap.TownMargin / 30
	var items []basemap.Weighted
	for i := range places[:min(len(places), MaxPlaces)] {
		place := &places[i]
		box := boxOf(place)
		if place.IsOwn {
			box = box.Grow(ownMargin)
		} else {
			box = box.Grow(max(0, basemap.TownMargin-min(box.W, box.H)/2))
		}
		weight := float64(place.Posts)
		// A country is often named only to say where a smaller place is.
		if place.Kind == api.CountryKind {
			weight /= 3
		}
		items = append(items, basemap.Weighted{Box: box, Weight: weight})
	}
	bulk := basemap.Bulk(items)
	return api.Extent{X: bulk.X, Y: bulk.Y, W: bulk.W, H: bulk.H, Located: len(items)}
}

// DrawAreas tints the countries and regions, the larger first.
func (l *Layer) DrawAreas(f *figure.Figure, view figure.Viewport, theme figure.Theme, ground *basemap.Map) {
	l.patches = l.patches[:0]
	for i := range l.places {
		place := &l.places[i]
		if place.Kind == api.TownKind {
			continue
		}
		area, isLoaded := l.areas[place.ID]
		if !isLoaded {
			area, isLoaded = ground.Area(*place)
		}
		if isLoaded {
			l.areas[place.ID] = area
		}
		// From close by, an area would only stain the whole view, and its outline is too coarse for the shore.
		const maxViews = 5
		box := boxOf(place)
		if rings := area.Rings(view); rings != nil && max(box.W, box.H)*view.Scale < maxViews*max(view.Width, view.Height) {
			l.patches = append(l.patches, patch{place, rings})
		}
	}
	slices.SortStableFunc(l.patches, func(a, b patch) int {
		first, second := boxOf(a.place), boxOf(b.place)
		return cmp.Compare(second.W*second.H, first.W*first.H)
	})
	for _, p := range l.patches {
		style := areaStyle(l.weight(p.place), theme)
		if p.place.ID == l.Picked.ID {
			style.Stroke = theme.Accent
			style.Width = 2
		}
		f.Polygon(style, p.rings...)
	}
}

func areaStyle(weight float64, theme figure.Theme) figure.Style {
	return figure.Style{Fill: tint(theme).Alpha(0.24 * weight), Stroke: tint(theme).Alpha(0.1 + 0.6*weight), Width: 0.8 + 0.4*weight}
}

func discStyle(theme figure.Theme) figure.Style {
	return figure.Style{Fill: tint(theme).Alpha(0.75), Stroke: theme.Paper, Width: 1}
}

// DrawTowns adds the discs, the smaller on top, and then all the names and terms that have room.
func (l *Layer) DrawTowns(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer) {
	maxRadius := max(10, min(26, min(view.Width, view.Height)/22))
	l.discs = l.discs[:0]
	for i := range l.places {
		place := &l.places[i]
		d := disc{place, basemap.Project(view, place.Position), max(minRadius, maxRadius*l.weight(place))}
		if place.Kind != api.TownKind || !f.Bounds().Grow(d.radius).Contains(d.center) {
			continue
		}
		// A speck on a large disc would only blur it. It shows from closer by.
		isSwallowed := func(larger disc) bool {
			return 3*d.radius < larger.radius && larger.center.Distance(d.center) < larger.radius+d.radius
		}
		if place.ID != l.Picked.ID && slices.ContainsFunc(l.discs, isSwallowed) {
			continue
		}
		style := discStyle(theme)
		if place.ID == l.Picked.ID {
			style.Fill = theme.Accent
		}
		f.Circle(d.center, d.radius, style)
		l.discs = append(l.discs, d)
	}
	l.label(f, view, theme, placer)
}

// At returns what was last drawn at a pixel.
func (l *Layer) At(at figure.Point) (Mark, bool) {
	for _, w := range l.words {
		if w.text.Box().Contains(at) {
			return w.Mark, true
		}
	}
	for _, d := range slices.Backward(l.discs) {
		if d.center.Distance(at) <= d.radius+2 {
			return Mark{Place: d.place}, true
		}
	}
	for _, p := range slices.Backward(l.patches) {
		if encloses(p.rings, at) {
			return Mark{Place: p.place}, true
		}
	}
	return Mark{}, false
}

func encloses(rings [][]figure.Point, p figure.Point) (isInside bool) {
	for _, ring := range rings {
		for i, b := range ring[1:] {
			if a := ring[i]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
				isInside = !isInside
			}
		}
	}
	return isInside
}

// Legend explains the marks, above the scale bar.
func Legend(f *figure.Figure, theme figure.Theme, placer *figure.Placer) {
	box := basemap.LegendCard(f, theme, placer, 150, 58)
	line := func(text string, x, y float64, isBold bool) {
		f.Add(figure.Text{Text: text, At: figure.Point{X: box.X + x, Y: box.Y + y}, Font: figure.Font{Size: 11, Bold: isBold}, Color: theme.Muted})
	}
	line("Places named, by posts", 8, 12, true)
	f.Circle(figure.Point{X: box.X + 12, Y: box.Y + 29}, minRadius, discStyle(theme))
	f.Circle(figure.Point{X: box.X + 24, Y: box.Y + 29}, 6, discStyle(theme))
	line("Town", 38, 29, false)
	f.Rect(figure.Rect{X: box.X + 8, Y: box.Y + 40, W: 11, H: 11}, areaStyle(0.2, theme))
	f.Rect(figure.Rect{X: box.X + 19, Y: box.Y + 40, W: 11, H: 11}, areaStyle(1, theme))
	line("Region or country", 38, 46, false)
}

// Picture draws places on their own, on a map of their bulk.
func Picture(reply api.Places, ground *basemap.Map) *figure.Figure {
	const width, height = 1200, 800
	view, theme := basemap.Fit(Extent(reply.Places), width, height), figure.Light
	f, layer, placer := figure.New(width, height, theme.Sea), New(reply), &figure.Placer{}
	ground.Ground(f, view, theme)
	layer.DrawAreas(f, view, theme, ground)
	basemap.Furniture(f, view, theme, placer)
	Legend(f, theme, placer)
	layer.DrawTowns(f, view, theme, placer)
	ground.Names(f, view, theme, placer)
	return f
}
