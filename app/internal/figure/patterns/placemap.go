package patterns

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
)

const pointRadius = 3.5

// FitMap returns the view in which Map first shows the places.
func (s *Sheet) FitMap(width, height float64) figure.Viewport {
	const margin = 5
	view := figure.Fit(s.core, width, height-captionHeight, margin)
	view.Height = height
	return view.Pan(figure.Point{Y: captionHeight / 2})
}

// shownUnit returns the time unit whose values the map shows, or None.
func (s *Sheet) shownUnit() int {
	if unit := s.previewed(Times); unit != None {
		return unit
	}
	return s.Moment
}

// Map draws the places in the colours of their cells, or of their values at one time, from the
// figure's top left corner.
func (s *Sheet) Map(f *figure.Figure, view figure.Viewport, ground *basemap.Map) {
	whole, unit := figure.Rect{W: view.Width, H: view.Height}, s.shownUnit()
	switch s.World {
	case Earth:
		ground.Ground(f, view, s.theme)
	case EMap:
		f.Rect(whole, figure.Style{Fill: s.theme.Sea})
		f.Add(figure.Clip{Rings: s.coast.onScreen(view)})
	}
	outline := s.theme.Paper
	if unit != None {
		outline = s.missingColor()
	}
	for place := range s.shapes {
		s.drawPlace(f, view, place, figure.Style{Fill: s.placeColor(unit, place), Stroke: outline, Width: 0.5})
	}
	if focus := s.focused(Places); focus.IsSet && unit != None {
		for _, place := range s.Contents(focus).Members {
			s.drawPlace(f, view, place, figure.Style{Stroke: s.theme.Ink, Width: 0.8})
		}
	}
	if place := s.Hovered.Objects[Places]; place != None {
		s.drawPlace(f, view, place, figure.Style{Stroke: s.theme.Ink, Width: 2})
	}
	if s.World == EMap {
		f.Add(figure.Unclip{})
	}
	var placer figure.Placer
	heading := figure.Rect{W: whole.W, H: captionHeight}
	placer.Take(heading)
	if s.World == Earth {
		basemap.Furniture(f, view, s.theme, &placer)
	}
	switch {
	case unit != None && len(s.shown) > 1:
		// Names would hide them.
		s.drawMosaics(f, view, unit)
	case s.World == Earth:
		ground.Names(f, view, s.theme, &placer)
	default:
		s.namePlaces(f, view, &placer)
	}
	f.Rect(heading, figure.Style{Fill: s.theme.Paper})
	if unit == None {
		s.caption(f, heading, "Each "+s.Noun(Places)+" in the colour of its cell")
	} else {
		s.caption(f, heading, s.Name(Times, unit)+": "+s.shownWords())
	}
}

func (s *Sheet) drawMosaics(f *figure.Figure, view figure.Viewport, unit int) {
	for place, sh := range s.shapes {
		if len(sh) > 0 {
			s.eachMosaicTile(view, place, func(attribute int, tile figure.Rect) {
				f.Rect(tile, figure.Style{Fill: s.valueColor(unit, place, attribute)})
			})
		}
	}
}

func (s *Sheet) placeColor(unit, place int) figure.Color {
	switch {
	case unit == None:
		return s.memberColor(Places, place)
	case len(s.shown) > 1:
		return s.groundColor()
	}
	return s.valueColor(unit, place, s.shown[0])
}

func (s *Sheet) drawPlace(f *figure.Figure, view figure.Viewport, place int, style figure.Style) {
	if sh := s.shapes[place]; sh.isPoint() {
		f.Circle(view.ToScreen(sh[0][0]), pointRadius, style)
	} else if len(sh) > 0 {
		f.Polygon(style, sh.onScreen(view)...)
	}
}

// namePlaces writes as many names as there is room for, from the first place on.
func (s *Sheet) namePlaces(f *figure.Figure, view figure.Viewport, placer *figure.Placer) {
	for place, box := range s.boxes {
		name := figure.Text{
			Text: s.Name(Places, place), At: view.ToScreen(box.Center()), Font: smallFont, Align: figure.Middle,
			Color: s.theme.Ink, Halo: s.theme.Paper.Alpha(0.75),
		}
		if s.World == Tiles {
			name.Text = smallFont.Shorten(name.Text, box.W*view.Scale-5)
		}
		room := name.Box()
		isInside := room.X >= 0 && room.X+room.W <= view.Width && room.Y >= 0 && room.Y+room.H <= view.Height
		if box.H*view.Scale >= room.H && isInside && placer.Place(room.Grow(0.5)) {
			f.Add(name)
		}
	}
}

// MapMark returns the place that Map draws at a pixel.
func (s *Sheet) MapMark(view figure.Viewport, at figure.Point) Mark {
	if s.World == EMap && !s.coast.contains(view.ToWorld(at)) {
		return Nothing
	}
	// The last to be drawn is on top.
	for place, sh := range slices.Backward(s.shapes) {
		if sh.contains(view.ToWorld(at)) || sh.isPoint() && view.ToScreen(sh[0][0]).Distance(at) <= pointRadius+1 {
			return markOf(Places, place)
		}
	}
	return Nothing
}
