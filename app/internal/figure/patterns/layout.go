package patterns

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// World is the plane in which the places lie.
type World uint8

// The worlds: the Mercator unit square, the E-Map, and rows of tiles for places without a shape.
const (
	Earth World = iota
	EMap
	Tiles
)

// shape is a place's rings, or one ring of one position.
type shape [][]figure.Point

// layout says where the places are.
type layout struct {
	World  World
	shapes []shape
	// boxes hold each shape's main ring.
	boxes []figure.Rect
	// coast is set for the E-Map.
	coast shape
	// core is the part of the world that a map shows at first.
	core figure.Rect
	// mosaicSide is the usual width of a multi-attribute mosaic in the world.
	mosaicSide float64
}

func layOut(p *api.Patterns) layout {
	l := layout{coast: shapeOf(p.Coast, fromSpot)}
	drawn := 0
	for _, place := range p.Places {
		sh := shapeOf(place.Rings, fromPosition)
		if p.Settings.Places == api.RegionPlaces {
			l.World = EMap
			sh = shapeOf(place.Region, fromSpot)
		}
		l.shapes = append(l.shapes, sh)
		if len(sh) > 0 {
			drawn++
		}
	}
	if 2*drawn <= len(p.Places) {
		l = layout{World: Tiles, shapes: tiles(len(p.Places))}
	}
	l.measure()
	if l.World == Earth && !p.IsOfTable {
		l.closeInOnBulk(p)
	}
	return l
}

func fromSpot(at api.Spot) figure.Point { return figure.Point(at) }

func fromPosition(at api.LonLat) (p figure.Point) {
	p.X, p.Y = at.Mercator()
	return p
}

func shapeOf[Corner any](rings [][]Corner, project func(Corner) figure.Point) (sh shape) {
	for _, ring := range rings {
		points := make([]figure.Point, len(ring))
		for i, corner := range ring {
			points[i] = project(corner)
		}
		if len(points) > 0 {
			sh = append(sh, points)
		}
	}
	return sh
}

// tiles are wide, to hold a name.
func tiles(count int) (shapes []shape) {
	const width = 3
	columns := int(math.Ceil(math.Sqrt(float64(count) * 0.6)))
	for at := range count {
		shapes = append(shapes, shape{figure.Rect{X: float64(at % columns * width), Y: float64(at / columns), W: width, H: 1}.Corners()})
	}
	return shapes
}

func (l *layout) measure() {
	var lefts, tops, rights, bottoms, sides []float64
	l.boxes = make([]figure.Rect, len(l.shapes))
	for place, sh := range l.shapes {
		if len(sh) == 0 {
			continue
		}
		// Only the longest ring counts, since an island across the date line would span the world.
		box := bounds(slices.MaxFunc(sh, func(a, b []figure.Point) int { return cmp.Compare(len(a), len(b)) }))
		l.boxes[place] = box
		sides = append(sides, math.Sqrt(box.W*box.H))
		lefts = append(lefts, box.X)
		tops = append(tops, box.Y)
		rights = append(rights, box.X+box.W)
		bottoms = append(bottoms, box.Y+box.H)
	}
	for _, values := range [][]float64{lefts, tops, rights, bottoms, sides} {
		slices.Sort(values)
	}
	without := func(outliers int) figure.Rect {
		last := len(lefts) - 1 - outliers
		return figure.Between(figure.Point{X: lefts[outliers], Y: tops[outliers]}, figure.Point{X: rights[last], Y: bottoms[last]}).Grow(1e-7)
	}
	// The outermost few places are cut off, if that makes the rest much larger.
	l.core = without(0)
	for outliers := 1; l.World == Earth && outliers <= len(lefts)/25; outliers++ {
		if rest := without(outliers); rest.W*rest.H < l.core.W*l.core.H*0.6 {
			l.core = rest
		}
	}
	// Those that were cut off only to keep the four sides even come back.
	near, corners := l.core.Grow(0.1*max(l.core.W, l.core.H)), l.core.Corners()
	for place, box := range l.boxes {
		if len(l.shapes[place]) > 0 && near.Contains(box.Center()) {
			corners = append(corners, box.Corners()...)
		}
	}
	l.core = bounds(corners)
	l.mosaicSide = cmp.Or(0.92*sides[len(sides)/2], 0.5*max(l.core.W, l.core.H)/math.Sqrt(float64(len(sides))))
}

// closeInOnBulk leaves out the far places with few posts, if they would make a speck of the rest.
func (l *layout) closeInOnBulk(p *api.Patterns) {
	const speckRatio = 4
	attribute := slices.IndexFunc(p.Attributes, func(name string) bool { return name == api.PostsMeasure || name == api.AuthorsMeasure })
	var items []basemap.Weighted
	for place, box := range l.boxes {
		item := basemap.Weighted{Box: box, Weight: 1}
		for unit := 0; attribute >= 0 && unit < p.Units(); unit++ {
			if count := p.RawValue(unit, place, attribute); count > 0 {
				item.Weight += count
			}
		}
		if l.shapes[place].isPoint() {
			item.Box = box.Grow(basemap.TownMargin)
		}
		if len(l.shapes[place]) > 0 {
			items = append(items, item)
		}
	}
	bulk := basemap.Bulk(items)
	if p.Settings.Places == api.NamedPlaces {
		l.core = bulk
		l.mosaicSide = max(bulk.W, bulk.H) / 20
		return
	}
	// One busy square is no map: the view keeps some of its surroundings.
	bulk = bulk.Grow(max(0, 8*l.mosaicSide-max(bulk.W, bulk.H)/2))
	if speckRatio*max(bulk.W, bulk.H) < max(l.core.W, l.core.H) {
		l.core = bulk
	}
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
			p = view.ToScreen(p)
			if len(ring) < 8 || len(rings[i]) == 0 || p.Distance(rings[i][len(rings[i])-1]) > 1 {
				rings[i] = append(rings[i], p)
			}
		}
	}
	return rings
}

// crossing returns where an edge meets a horizontal line.
func crossing(a, b figure.Point, y float64) float64 { return a.X + (y-a.Y)/(b.Y-a.Y)*(b.X-a.X) }

func (sh shape) contains(at figure.Point) (isInside bool) {
	for _, ring := range sh {
		for i, a := range ring {
			if b := ring[(i+1)%len(ring)]; (a.Y > at.Y) != (b.Y > at.Y) && at.X < crossing(a, b, at.Y) {
				isInside = !isInside
			}
		}
	}
	return isInside
}

// eachMosaicTile lays out a place's multi-attribute mosaic, row by row. On a map it is a square that
// shrinks with its place, so that few overlap; on a tile it is a row.
func (s *Sheet) eachMosaicTile(view figure.Viewport, place int, visit func(attribute int, tile figure.Rect)) {
	const largestSide = 36
	box, columns := s.boxes[place], len(s.shown)
	w, h := 0.9*box.W*view.Scale, 0.85*box.H*view.Scale
	if s.World != Tiles {
		usual := s.mosaicSide * view.Scale
		w = min(largestSide, usual, max(0.6*usual, min(w, h)))
		h = w
		columns = int(math.Ceil(math.Sqrt(float64(columns))))
	}
	if s.look.MosaicColumns > 0 {
		columns = min(s.look.MosaicColumns, len(s.shown))
	}
	middle := view.ToScreen(box.Center())
	for i, attribute := range s.shown {
		visit(attribute, gridBox(figure.Rect{X: middle.X - w/2, Y: middle.Y - h/2, W: w, H: h}, columns, (len(s.shown)+columns-1)/columns, i))
	}
}
