package patterns

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// GraphStyle says how the time graph shows the places.
type GraphStyle string

// The styles: a line for each place, or stripes between every 20th percentile.
const (
	Lines   GraphStyle = "lines"
	Stripes GraphStyle = "stripes"
)

// GraphStyle returns the style in force. Many long lines are a tangle, so they default to stripes.
func (s *Sheet) GraphStyle() GraphStyle {
	const maxLinePoints = 25_000
	if s.look.Graph == Lines || s.look.Graph != Stripes && len(s.Places)*s.Units() <= maxLinePoints {
		return Lines
	}
	return Stripes
}

// graphValue returns what the graph plots.
func (s *Sheet) graphValue(unit, place int) float64 {
	switch value := s.Value(unit, place, s.shown[0]); {
	case !s.look.GraphsChange:
		return value
	case unit > 0:
		return value - s.Value(unit-1, place, s.shown[0])
	}
	return math.NaN()
}

// plot is the graph at one size.
type plot struct {
	*Sheet
	area      figure.Rect
	low, high float64
	// marks holds the lines or stripes, for one focused cell of places.
	marks figure.Cached[Cell, []figure.Item]
}

func (s *Sheet) plotIn(box figure.Rect) *plot {
	const axisHeight = 15
	return s.plot.Get(box, func() *plot {
		p := &plot{Sheet: s, low: math.Inf(1), high: math.Inf(-1)}
		for unit := range s.Units() {
			for place := range s.Places {
				if value := s.graphValue(unit, place); !math.IsNaN(value) {
					p.low, p.high = min(p.low, value), max(p.high, value)
				}
			}
		}
		if p.low > p.high {
			p.low, p.high = 0, 0
		}
		left := max(smallFont.Width(p.tick(p.low)), smallFont.Width(p.tick(p.high))) + 6
		p.area = figure.Rect{X: box.X + left, Y: box.Y + captionHeight, W: max(1, box.W-left-2), H: max(1, box.H-captionHeight-axisHeight)}
		return p
	})
}

func (p *plot) tick(value float64) string {
	if p.look.GraphsChange {
		return rounded(value)
	}
	return p.Sheet.tick(value)
}

func (p *plot) x(unit int) float64 { return p.area.X + p.area.W*(float64(unit)+0.5)/float64(p.Units()) }

func (p *plot) y(value float64) float64 {
	return p.area.Y + 1 + (p.area.H-2)*(p.high-value)/cmp.Or(p.high-p.low, 1)
}

// Graph draws the places' values over the colours of the time units' cells.
func (s *Sheet) Graph(f *figure.Figure, box figure.Rect) {
	p := s.plotIn(box)
	area, words := p.area, s.attributeName(s.shown[0])+s.transformWords()
	if s.look.GraphsChange {
		words += ", change"
	}
	if s.GraphStyle() == Lines {
		s.caption(f, box, words+": a line for each "+s.Noun(Places))
	} else {
		s.caption(f, box, words+": a stripe for each fifth of the "+s.Noun(Places)+"s")
	}
	oneRow(s.Units()).mosaic(f, area, 1, func(unit, _ int) figure.Color { return s.memberColor(Times, unit).Alpha(0.5) })
	focus := s.focused(Places)
	f.Add(p.marks.Get(focus, func() []figure.Item { return p.drawMarks(focus) })...)
	if place := s.Hovered.Objects[Places]; place != None {
		line := p.line(place)
		f.Add(
			figure.Path{Lines: line, Style: figure.Style{Stroke: s.theme.Paper, Width: 3.5}},
			figure.Path{Lines: line, Style: figure.Style{Stroke: s.theme.Accent, Width: 1.5}},
		)
	}
	for _, unit := range []int{s.Moment, s.Hovered.Objects[Times]} {
		if unit != None {
			f.Line(figure.Style{Stroke: s.theme.Ink}, figure.Point{X: p.x(unit), Y: area.Y}, figure.Point{X: p.x(unit), Y: area.Y + area.H})
		}
	}
	var placer figure.Placer
	bottom := area.Y + area.H
	labels := []figure.Text{
		s.note(p.tick(p.high), area.X-4, area.Y+6, figure.Right),
		s.note(p.tick(p.low), area.X-4, bottom-6, figure.Right),
		s.note(s.Name(Times, 0), area.X, bottom+8, figure.Left),
		s.note(s.Name(Times, s.Units()-1), area.X+area.W, bottom+8, figure.Right),
		s.note(s.Name(Times, s.Units()/2), p.x(s.Units()/2), bottom+8, figure.Middle),
	}
	if p.low < 0 && p.high > 0 {
		labels = append(labels, s.note("0", area.X-4, p.y(0), figure.Right))
	}
	for _, label := range labels {
		if placer.Place(label.Box().Grow(0.5)) {
			f.Add(label)
		}
	}
}

// drawMarks draws all places, and over them the lines of a focused cell's members.
func (p *plot) drawMarks(focus Cell) []figure.Item {
	var f figure.Figure
	strength := 1.0
	if focus.IsSet {
		strength = 0.35
	}
	if p.GraphStyle() == Stripes {
		p.drawStripes(&f, strength)
	} else {
		all := make([]int, len(p.Places))
		for place := range all {
			all[place] = place
		}
		p.drawLines(&f, all, strength*0.5)
	}
	if focus.IsSet {
		p.drawLines(&f, p.Contents(focus).Members, 0.9)
	}
	return f.Items
}

// line breaks off at missing values.
func (p *plot) line(place int) (pieces [][]figure.Point) {
	isBroken := true
	for unit := range p.Units() {
		value := p.graphValue(unit, place)
		at := figure.Point{X: p.x(unit), Y: p.y(value)}
		switch {
		case math.IsNaN(value):
		case isBroken:
			// The second point makes a lone value visible.
			pieces = append(pieces, []figure.Point{{X: at.X - 0.5, Y: at.Y}, at})
		default:
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], at)
		}
		isBroken = math.IsNaN(value)
	}
	return pieces
}

// drawLines turns to pixels where a canvas would take longer than a frame to stroke the lines.
func (p *plot) drawLines(f *figure.Figure, places []int, opacity float64) {
	const maxStrokedPoints = 4000
	if len(places)*p.Units() <= maxStrokedPoints {
		for _, place := range places {
			f.Add(figure.Path{Lines: p.line(place), Style: figure.Style{Stroke: p.theme.Ink.Alpha(opacity), Width: 0.8}})
		}
		return
	}
	image := newImage(p.area, int(p.area.W*density), int(p.area.H*density))
	image.Smooth = true
	// In each column a line covers a run of pixels. Only the runs' ends are counted, and summed later.
	changes := make([]int32, image.Columns*(image.Rows+1))
	for _, place := range places {
		for _, piece := range p.line(place) {
			for i := 1; i < len(piece); i++ {
				p.cover(changes, image, piece[i-1], piece[i])
			}
		}
	}
	for at := range image.Columns * image.Rows {
		changes[at+image.Columns] += changes[at]
		if changes[at] > 0 {
			lines := float64(changes[at])
			setPixel(image, at, p.theme.Ink.Alpha(min(1, 1.7*opacity)*lines/(lines+density)))
		}
	}
	f.Add(image)
}

// cover adds one segment, which runs to the right, to the changes of drawLines.
func (p *plot) cover(changes []int32, image figure.Image, a, b figure.Point) {
	left, right := (a.X-p.area.X)*density, (b.X-p.area.X)*density
	row := func(x float64) int {
		y := a.Y + (b.Y-a.Y)*(max(left, min(right, x))-left)/(right-left)
		return max(0, min(image.Rows-1, int((y-p.area.Y)*density)))
	}
	for column := max(0, int(left)); column < image.Columns && float64(column) < right; column++ {
		from, to := row(float64(column)), row(float64(column+1))
		top, bottom := min(from, to), min(image.Rows, max(from, to)+density)
		// A line thinner than a CSS pixel would break up on a screen that is not dense.
		for x := column; x < min(image.Columns, column+density); x++ {
			changes[top*image.Columns+x]++
			changes[bottom*image.Columns+x]--
		}
	}
}

// quintiles returns the 0th, 20th, ... and 100th percentiles of the places, unless all are missing.
func (s *Sheet) quintiles(unit int) (edges [6]float64, hasValues bool) {
	values := make([]float64, 0, len(s.Places))
	for place := range s.Places {
		if value := s.graphValue(unit, place); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	if len(values) == 0 {
		return edges, false
	}
	slices.Sort(values)
	for i := range edges {
		edges[i] = values[i*(len(values)-1)/(len(edges)-1)]
	}
	return edges, true
}

func (p *plot) drawStripes(f *figure.Figure, strength float64) {
	var lines [6][]figure.Point
	for unit := range p.Units() {
		if edges, hasValues := p.quintiles(unit); hasValues {
			for i, value := range edges {
				lines[i] = append(lines[i], figure.Point{X: p.x(unit), Y: p.y(value)})
			}
		}
	}
	for i, line := range lines[1:] {
		ring := slices.Clone(lines[i])
		slices.Reverse(ring)
		f.Polygon(figure.Style{Fill: p.theme.Ink.Alpha(strength * (0.42 + 0.36*float64(i%2)))}, append(ring, line...))
	}
}

// GraphMark returns the time unit that Graph draws at a pixel, and the place whose line is near.
func (s *Sheet) GraphMark(box figure.Rect, at figure.Point) Mark {
	p, reach := s.plotIn(box), 5.0
	if !p.area.Contains(at) {
		return Nothing
	}
	mark := markOf(Times, min(s.Units()-1, int((at.X-p.area.X)/p.area.W*float64(s.Units()))))
	for place := 0; s.GraphStyle() == Lines && place < len(s.Places); place++ {
		if gap := math.Abs(p.y(s.graphValue(mark.Objects[Times], place)) - at.Y); gap < reach {
			mark.Objects[Places] = place
			reach = gap
		}
	}
	return mark
}
