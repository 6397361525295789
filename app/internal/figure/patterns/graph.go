package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// quintiles are the 0th, 20th, ... and 100th percentiles.
type quintiles [6]float64

func graphArea(box figure.Rect) figure.Rect {
	return figure.Rect{X: box.X + 40, Y: box.Y + 18, W: box.W - 42, H: box.H - 56}
}

// spreadAt describes the places' values in one time unit, unless all are missing.
func (s *Sheet) spreadAt(unit int) (spread quintiles, hasValues bool) {
	values := make([]float64, 0, len(s.Places))
	for place := range s.Places {
		if value := s.Value(unit, place, s.shownAttribute()); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	if len(values) == 0 {
		return spread, false
	}
	slices.Sort(values)
	for i := range spread {
		spread[i] = values[i*(len(values)-1)/(len(spread)-1)]
	}
	return spread, true
}

// graph draws percentile stripes over the colours of the time units' cells.
func (s *Sheet) graph(f *figure.Figure, area figure.Rect) {
	theme, strip := s.Look.Theme, oneRow(s.Units())
	strip.mosaic(f, area, 1, func(unit, _ int) figure.Color { return s.memberColor(Times, unit).Alpha(0.7) })
	// The edges are first made of units and values, and scaled once their range is known.
	var edges [len(quintiles{})][]figure.Point
	low, high := math.Inf(1), math.Inf(-1)
	for unit := range s.Units() {
		if spread, hasValues := s.spreadAt(unit); hasValues {
			low, high = min(low, spread[0]), max(high, spread[len(spread)-1])
			for i, value := range spread {
				edges[i] = append(edges[i], figure.Point{X: strip.box(area, unit).Center().X, Y: value})
			}
		}
	}
	for i, edge := range edges {
		for j := range edge {
			edge[j].Y = area.Y + area.H*(high-edge[j].Y)/cmp.Or(high-low, 1)
		}
		if i > 0 {
			ring := slices.Clone(edges[i-1])
			slices.Reverse(ring)
			f.Polygon(figure.Style{Fill: theme.Ink.Alpha(0.6 - 0.35*float64(i%2))}, append(ring, edge...))
		}
	}
	label := func(text string, x, y float64, align figure.Align) {
		f.Add(figure.Text{Text: text, At: figure.Point{X: x, Y: y}, Font: smallFont, Align: align, Color: theme.Muted})
	}
	bottom := area.Y + area.H
	label("Each stripe holds a fifth of the "+s.Noun(Places)+"s", area.X, area.Y-8, figure.Left)
	label(fmt.Sprintf("%.3g", high), area.X-4, area.Y+5, figure.Right)
	label(fmt.Sprintf("%.3g", low), area.X-4, bottom-5, figure.Right)
	label(s.Name(Times, 0)+" "+s.zone.String(), area.X, bottom+9, figure.Left)
	label(s.Name(Times, s.Units()-1), area.X+area.W, bottom+9, figure.Right)
}
