package emap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// riverWidths lets each river gather its reposts along its course, and adds up those that share a
// bed. No river narrows on its way.
func riverWidths(rivers []api.River) [][]float64 {
	volumes, greatest := map[api.Spot]float64{}, 1.0
	for _, river := range rivers {
		// The ends are cities, where rivers meet without merging.
		for i := 1; i < len(river.Course)-1; i++ {
			volumes[river.Course[i]] += float64(river.Reposts) * float64(i) / float64(len(river.Course))
			greatest = max(greatest, volumes[river.Course[i]])
		}
	}
	widths := make([][]float64, len(rivers))
	for i, river := range rivers {
		width := 0.0
		for _, at := range river.Course {
			width = max(width, math.Pow(volumes[at]/greatest, 0.6))
			widths[i] = append(widths[i], width)
		}
	}
	return widths
}

func (s Scene) shownRivers() []api.River {
	if s.Layers.HidesRivers {
		return nil
	}
	return s.Sheet.Rivers
}

func (s Scene) pickOf(river api.River) api.EMapPick {
	return api.EMapPick{Source: s.Sheet.Cities[river.From].Keyword, Keyword: s.Sheet.Cities[river.To].Keyword}
}

// drawRivers paints all the banks before any water, so that rivers flow into each other.
func (s Scene) drawRivers(f *figure.Figure) {
	const spring, mouth, widening = 0.3, 5, 0.05
	var banks, waters, arrows []figure.Item
	for i, river := range s.shownRivers() {
		bank, rim, widths := s.inks().bank, 1.3, s.Sheet.widths[i]
		if pick := s.pickOf(river); pick.Source == s.Picked.Source && pick.Keyword == s.Picked.Keyword && !s.Picked.IsMove {
			bank = s.Theme.Ink
			rim = 4
		}
		pixels := func(spot int) float64 { return (spring + (mouth-spring)*widths[spot]) * s.symbolScale() }
		for first, last := 0, 1; last < len(widths); last++ {
			if widths[last]-widths[first] >= widening || last == len(widths)-1 {
				stretch := s.project([][]api.Spot{river.Course[first : last+1]})
				banks = append(banks, figure.Path{Lines: stretch, Style: figure.Style{Stroke: bank, Width: pixels(last-1) + rim}})
				waters = append(waters, figure.Path{Lines: stretch, Style: figure.Style{Stroke: s.inks().river, Width: pixels(last - 1)}})
				first = last
			}
		}
		const lookAround, spotsPerArrow = 6, 110
		count := 1 + int(float64(len(widths))*min(1.5, s.View.Scale)/spotsPerArrow)
		for arrow := range count {
			spot := len(widths) * (2*arrow + 1) / (2 * count)
			from, to := river.Course[max(0, spot-lookAround)], river.Course[min(len(widths)-1, spot+lookAround)]
			style := figure.Style{Fill: s.inks().bank, Stroke: s.inks().paper, Width: 0.7}
			if s.Theme.IsDark {
				style.Fill = s.inks().coast.Alpha(1)
			}
			arrows = append(arrows, arrowhead(s.toScreen(river.Course[spot]), math.Atan2(to.Y-from.Y, to.X-from.X), 4.4+0.7*pixels(spot), style))
		}
	}
	f.Add(banks...)
	f.Add(waters...)
	f.Add(arrows...)
}

func arrowhead(at figure.Point, heading, size float64, style figure.Style) figure.Path {
	corner := func(turn, length float64) figure.Point {
		return figure.Point{X: at.X + length*math.Cos(heading+turn), Y: at.Y + length*math.Sin(heading+turn)}
	}
	head := []figure.Point{corner(0, size), corner(2.4, size), corner(math.Pi, size*0.3), corner(-2.4, size)}
	return figure.Path{Lines: [][]figure.Point{head}, Closed: true, Style: style}
}
