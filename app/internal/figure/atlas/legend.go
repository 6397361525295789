package atlas

import (
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
)

var legendFont = figure.Font{Size: 11}

func (s Scene) drawLegend(f *figure.Figure) {
	const margin, rampWidth = 14, 310
	top := s.View.Height
	f.Rect(figure.Rect{Y: top, W: f.Width, H: legendHeight}, figure.Style{Fill: s.Theme.Paper})
	f.Line(figure.Style{Stroke: s.Theme.Rule}, figure.Point{Y: top}, figure.Point{X: f.Width, Y: top})
	s.drawRamp(f, figure.Rect{X: margin, Y: top + 10, W: rampWidth, H: 9})

	left, upper, lower := float64(rampWidth+3*margin), top+14, top+32
	write := func(x, y float64, text string) float64 {
		f.Add(figure.Text{Text: legendFont.Shorten(text, f.Width-x-4), At: figure.Point{X: x, Y: y}, Font: legendFont, Color: s.Theme.Muted})
		return x + legendFont.Width(text) + 1.5*margin
	}
	s.drawCity(f, figure.Point{X: left + 8, Y: upper}, 5, PhaseColor(0.5))
	next := write(left+22, upper, "City: a keyword")
	f.Circle(figure.Point{X: next, Y: upper}, 2.5, figure.Style{Fill: PhaseColor(0.5), Stroke: s.townRim(), Width: 0.5})
	write(next+9, upper, "Town: its posts, later ones farther out")
	f.Line(figure.Style{Stroke: s.waterInk(), Width: 2.5}, figure.Point{X: left + 1, Y: lower}, figure.Point{X: left + 15, Y: lower})
	write(left+22, lower, s.riverMeaning())
	if note := s.passageMeaning(); note != "" {
		f.Add(figure.Text{Text: note, At: figure.Point{X: margin, Y: top - 11}, Font: legendFont, Color: s.Theme.Ink, Halo: s.halo()})
	}
}

func (s Scene) riverMeaning() string {
	switch {
	case len(s.Atlas.Rivers) == 0:
		return "No rivers: no repost here leads to another keyword"
	case s.Atlas.AreRiversImplied:
		return "River: reposts, to the other keywords of the same post"
	}
	return "River: reposts and replies, from one keyword to another"
}

func (s Scene) drawRamp(f *figure.Figure, box figure.Rect) {
	const steps = 64
	ramp := figure.Image{Box: box, Columns: steps, Rows: 1}
	for step := range steps {
		color := PhaseColor(float64(step) / (steps - 1))
		ramp.Pixels = append(ramp.Pixels, color.R, color.G, color.B, color.A)
	}
	f.Add(ramp)
	scale := s.Atlas.Scale
	for i, align := range []figure.Align{figure.Left, figure.Middle, figure.Right} {
		at, layout := time.UnixMilli(scale[i]).In(s.Zone), "2 Jan 15:04"
		if at.Year() != time.UnixMilli(scale[0]).In(s.Zone).Year() {
			layout = "2 Jan 2006"
		}
		if align == figure.Right {
			layout += " MST"
		}
		position := figure.Point{X: box.X + box.W*float64(i)/2, Y: box.Y + box.H + 13}
		f.Add(figure.Text{Text: at.Format(layout), At: position, Font: legendFont, Align: align, Color: s.Theme.Muted})
	}
}
