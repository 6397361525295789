package patterns

import (
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// Legend explains the colours in one line. What does not fit is left off its end.
func (s *Sheet) Legend(f *figure.Figure, box figure.Rect) {
	const swatchWidth, gap = 9, 4
	x := box.X
	entry := func(before string, colors []figure.Color, after string) {
		room := box.X + box.W - x - smallFont.Width(before) - float64(len(colors))*swatchWidth - 2*gap
		if room < min(60, smallFont.Width(after)) {
			return
		}
		if before != "" {
			f.Add(s.note(before, x, box.Center().Y, figure.Left))
			x += smallFont.Width(before) + gap
		}
		for _, color := range colors {
			f.Rect(figure.Rect{X: x, Y: box.Center().Y - 5, W: swatchWidth, H: 10}, figure.Style{Fill: color, Stroke: s.theme.Rule, Width: 0.5})
			x += swatchWidth
		}
		after = smallFont.Shorten(after, room)
		f.Add(s.note(after, x+gap, box.Center().Y, figure.Left))
		x += smallFont.Width(after) + 5*gap
	}
	ends := s.ranges[s.shown[0]]
	low, high := s.tick(ends[0]), s.tick(ends[1])
	if slices.ContainsFunc(s.shown, func(attribute int) bool { return s.ranges[attribute] != ends }) {
		low, high = "low", "high"
	}
	name := "Values"
	if len(s.shown) == 1 {
		name = smallFont.Shorten(s.attributeName(s.shown[0]), 160)
	}
	entry(name+s.transformWords()+": "+low, s.scale, high)
	if slices.ContainsFunc(s.Values, func(value float32) bool { return math.IsNaN(float64(value)) }) {
		entry("", []figure.Color{s.missingColor()}, "missing")
	}
	if !s.look.HidesIndexes {
		entry("", []figure.Color{s.theme.Ink}, "a cell’s members")
	}
	if !s.look.HidesBorders {
		entry("Borders: alike", []figure.Color{s.borderColor(0), s.borderColor(0.5), s.borderColor(1)}, "unlike")
	}
	if len(s.shown) > 1 {
		var names []string
		for _, attribute := range s.shown {
			names = append(names, s.attributeName(attribute))
		}
		entry("Order in mosaics:", nil, strings.Join(names, ", "))
	} else if hint := "Pictures show the most typical member. Cells of like colour are alike."; x+smallFont.Width(hint)+2*gap <= box.X+box.W {
		entry("", nil, hint)
	}
}
