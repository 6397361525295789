package emap

import (
	"strconv"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// DrawSequence shares the width equally among an author's visits, in their order. Each is a
// rectangle whose height follows its posts. The names are buttons of the page, and lie under them.
func DrawSequence(journey api.Journey, theme figure.Theme, width, height float64) *figure.Figure {
	const nameHeight, countHeight, gap = 20, 15, 3
	f, maxCount := &figure.Figure{Width: width, Height: height}, 3
	for _, visit := range journey.Visits {
		maxCount = max(maxCount, visit.Posts)
	}
	step, base := width/float64(len(journey.Visits)), height-nameHeight
	for i, visit := range journey.Visits {
		tall := max(2, (base-countHeight)*float64(visit.Posts)/float64(maxCount))
		bar := figure.Rect{X: float64(i)*step + gap, Y: base - tall, W: step - 2*gap, H: tall}
		f.Rect(bar, figure.Style{Fill: phaseColor(visit.Phase), Stroke: theme.Ink.Alpha(0.4), Width: 0.6})
		f.Add(figure.Text{Text: strconv.Itoa(visit.Posts), At: figure.Point{X: bar.Center().X, Y: bar.Y - countHeight/2}, Font: smallFont, Align: figure.Middle, Color: theme.Muted})
	}
	return f
}
