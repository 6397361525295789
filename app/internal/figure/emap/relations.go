package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Columns returns the three columns of relations from left to right.
func Columns(relations api.Relations) [3][]api.Relative {
	return [3][]api.Relative{relations.Parents, relations.Selected, relations.Children}
}

// DrawRelations draws the circles and links of the three columns, each of which shares the height
// equally among its keywords. The names are buttons of the page, and lie under the circles.
func DrawRelations(relations api.Relations, theme figure.Theme, width, height float64) *figure.Figure {
	const rise, largestRadius = 8, 11
	f, columns := &figure.Figure{Width: width, Height: height}, Columns(relations)
	center := func(column, row int) figure.Point {
		return figure.Point{X: width * (float64(column) + 0.5) / 3, Y: height*(float64(row)+0.5)/float64(len(columns[column])) - rise}
	}
	heaviest := 1
	for _, flow := range slices.Concat(relations.Inflows, relations.Outflows) {
		heaviest = max(heaviest, flow.Count)
	}
	for left, flows := range [][]api.Passage{relations.Inflows, relations.Outflows} {
		for _, flow := range flows {
			const steps = 16
			from, to, curve := center(left, flow.From), center(left+1, flow.To), make([]figure.Point, steps+1)
			for i := range curve {
				share := float64(i) / steps
				curve[i] = figure.Point{X: between(from, to, share).X, Y: between(from, to, share*share*(3-2*share)).Y}
			}
			weight := math.Sqrt(float64(flow.Count) / float64(heaviest))
			f.Line(figure.Style{Stroke: inksOf(theme).river.Alpha(0.3 + 0.4*weight), Width: 0.6 + 5*weight*weight}, curve...)
		}
	}
	maxCount := 1
	for _, relative := range slices.Concat(columns[:]...) {
		maxCount = max(maxCount, relative.Posts)
	}
	for column, relatives := range columns {
		for row, relative := range relatives {
			radius := 2.5 + (largestRadius-2.5)*math.Sqrt(float64(relative.Posts)/float64(maxCount))
			f.Circle(center(column, row), radius, figure.Style{Fill: phaseColor(relative.Phase), Stroke: theme.Ink.Alpha(0.7), Width: 0.8})
		}
	}
	return f
}
