package patterns

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
)

// shape is a place's rings in the world: the Mercator unit square, or the plane of the tiles.
type shape [][]figure.Point

// Tiles are wide, to hold a name.
const tileWidth = 3

func (s *Sheet) shapePlaces() {
	s.shapes = make([]shape, len(s.Places))
	var lefts, tops, rights, bottoms []float64
	for i, place := range s.Places {
		var main []figure.Point
		for _, ring := range place.Rings {
			points := make([]figure.Point, len(ring))
			for j, at := range ring {
				points[j].X, points[j].Y = at.Mercator()
			}
			if s.shapes[i] = append(s.shapes[i], points); len(points) > len(main) {
				main = points
			}
		}
		// Only the longest ring counts, since an island across the date line would span the world.
		if len(main) > 0 {
			box := bounds(main)
			lefts, tops, rights, bottoms = append(lefts, box.X), append(tops, box.Y), append(rights, box.X+box.W), append(bottoms, box.Y+box.H)
		}
	}
	if s.IsOnMap = 2*len(lefts) > len(s.Places); !s.IsOnMap {
		s.tilePlaces()
		return
	}
	for _, edges := range [][]float64{lefts, tops, rights, bottoms} {
		slices.Sort(edges)
	}
	cut := len(lefts) / 25
	last := len(lefts) - 1 - cut
	s.core = figure.Between(figure.Point{X: lefts[cut], Y: tops[cut]}, figure.Point{X: rights[last], Y: bottoms[last]}).Grow(1e-6)
}

// tilePlaces lays the places out in rows, with the members of a cell together.
func (s *Sheet) tilePlaces() {
	columns := int(math.Ceil(math.Sqrt(float64(len(s.Places)) * 0.75)))
	order := make([]int, len(s.Places))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return s.TimeInSpace.CellOf[a] - s.TimeInSpace.CellOf[b] })
	for at, place := range order {
		s.shapes[place] = shape{figure.Rect{X: float64(at % columns * tileWidth), Y: float64(at / columns), W: tileWidth, H: 1}.Corners()}
	}
	s.core = figure.Rect{W: float64(columns * tileWidth), H: float64((len(order) + columns - 1) / columns)}
}

func bounds(ring []figure.Point) figure.Rect {
	low, high := ring[0], ring[0]
	for _, p := range ring {
		low, high = figure.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, figure.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return figure.Between(low, high)
}

func (sh shape) isPoint() bool { return len(sh) == 1 && len(sh[0]) == 1 }

// onScreen drops the corners of a detailed ring that are too close together to see.
func (sh shape) onScreen(view figure.Viewport) shape {
	rings := make(shape, len(sh))
	for i, ring := range sh {
		for _, p := range ring {
			if p = view.ToScreen(p); len(ring) < 8 || len(rings[i]) == 0 || p.Distance(rings[i][len(rings[i])-1]) > 1 {
				rings[i] = append(rings[i], p)
			}
		}
	}
	return rings
}

func (sh shape) contains(at figure.Point) (isInside bool) {
	for _, ring := range sh {
		for i, a := range ring {
			if b := ring[(i+1)%len(ring)]; (a.Y > at.Y) != (b.Y > at.Y) && at.X < a.X+(at.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
				isInside = !isInside
			}
		}
	}
	return isInside
}

func (s *Sheet) drawPlaces(f *figure.Figure, view figure.Viewport, radius float64, style func(place int) figure.Style) {
	for place, sh := range s.shapes {
		if sh.isPoint() {
			f.Circle(view.ToScreen(sh[0][0]), radius, style(place))
		} else if len(sh) > 0 {
			f.Polygon(style(place), sh.onScreen(view)...)
		}
	}
}

// smallMap fills a box with the places in some colours.
func (s *Sheet) smallMap(f *figure.Figure, box figure.Rect, color func(place int) figure.Color) {
	f.Add(figure.Clip{Rings: [][]figure.Point{box.Corners()}})
	view := figure.Fit(s.core, box.W, box.H, 0).Pan(figure.Point{X: box.X, Y: box.Y})
	s.drawPlaces(f, view, 1.4, func(place int) figure.Style { return figure.Style{Fill: color(place)} })
	f.Add(figure.Unclip{})
}

const pointRadius = 4

// FitMap returns the view in which Map shows the places.
func (s *Sheet) FitMap(width, height float64) figure.Viewport {
	return figure.Fit(s.core, width, height, 12)
}

// Map draws the places in the colours of their cells, from the figure's top left corner.
func (s *Sheet) Map(f *figure.Figure, view figure.Viewport, ground *basemap.Map) {
	theme := s.Look.Theme
	if s.IsOnMap {
		ground.Ground(f, view, theme)
	}
	s.drawPlaces(f, view, pointRadius, func(place int) figure.Style {
		return figure.Style{Fill: s.placeColor(place).Alpha(0.9), Stroke: theme.Paper, Width: 0.6}
	})
	if s.IsOnMap {
		var placer figure.Placer
		basemap.Furniture(f, view, theme, &placer)
		ground.Names(f, view, theme, &placer)
		return
	}
	if font := (figure.Font{Size: min(12, view.Scale*0.6)}); font.Size >= 7 {
		for place, sh := range s.shapes {
			tile, ink := bounds(sh.onScreen(view)[0]), figure.Light.Ink
			if s.placeColor(place).G < 80 {
				ink = figure.Dark.Ink
			}
			f.Add(figure.Text{Text: font.Shorten(s.Places[place].Name, tile.W-4), At: tile.Center(), Font: font, Align: figure.Middle, Color: ink})
		}
	}
}

func (s *Sheet) placeColor(place int) figure.Color {
	if s.Look.Moment > 0 {
		return s.valueColor(s.Look.Moment-1, place, s.shownAttribute())
	}
	return s.memberColor(Places, place)
}

// PlaceAt returns the place that Map draws at a pixel, or -1.
func (s *Sheet) PlaceAt(view figure.Viewport, at figure.Point) int {
	return slices.IndexFunc(s.shapes, func(sh shape) bool {
		return sh.contains(view.ToWorld(at)) || sh.isPoint() && view.ToScreen(sh[0][0]).Distance(at) <= pointRadius
	})
}
