package emap

import (
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// The legend has two blocks of one height: the scale of time, and the keys. Below this width they are stacked.
const legendBlock, wideLegend = 48, 600

// legendHeight is that of the strip under a map.
func legendHeight(width float64) float64 {
	if width < wideLegend {
		return 2 * legendBlock
	}
	return legendBlock
}

var smallFont = figure.Font{Size: 11}

// key explains one symbol, which it draws about a point.
type key struct {
	meaning string
	draw    func(at figure.Point)
}

func (s Scene) drawLegend(f *figure.Figure) {
	const margin, rampWidth, symbolWidth, rowHeight, rows = 12, 270, 22, 14, 3
	top := s.View.Height
	f.Rect(figure.Rect{Y: top, W: f.Width, H: legendHeight(f.Width)}, figure.Style{Fill: s.Theme.Paper})
	f.Line(figure.Style{Stroke: s.Theme.Rule}, figure.Point{Y: top}, figure.Point{X: f.Width, Y: top})
	write := func(text string, x, y float64, align figure.Align) {
		f.Add(figure.Text{Text: text, At: figure.Point{X: x, Y: top + y}, Font: smallFont, Align: align, Color: s.Theme.Muted})
	}
	write("When it was said: half before the middle date", margin, 10, figure.Left)
	f.Add(timeRamp(figure.Rect{X: margin, Y: top + 20, W: rampWidth, H: 8}))
	labels := ScaleLabels(s.Sheet.Scale, s.Zone)
	labels[0] = time.UnixMilli(s.Sheet.Scale[0]).In(s.Zone).Format("2 Jan 2006 15:04")
	for i, label := range labels {
		write(label, margin+rampWidth*[...]float64{0, 0.5, 1}[i], 38, figure.Align(i))
	}
	left := float64(rampWidth + 2.5*margin)
	if f.Width < wideLegend {
		left = margin
		top += legendBlock
	}
	var places []figure.Point
	keys, next := s.keys(f), figure.Point{X: left}
	for _, k := range keys {
		width := symbolWidth + smallFont.Width(k.meaning)
		if next.X > left && next.X+width > f.Width-margin/2 {
			next = figure.Point{X: left, Y: next.Y + 1}
		}
		places = append(places, next)
		next.X = next.X + width + margin
	}
	for i, k := range keys {
		if at := places[i]; at.Y < rows {
			y := legendBlock/2 + rowHeight*(at.Y-min(rows-1, next.Y)/2)
			k.draw(figure.Point{X: at.X + symbolWidth/2 - 2, Y: top + y})
			write(smallFont.Shorten(k.meaning, f.Width-at.X-symbolWidth), at.X+symbolWidth, y, figure.Left)
		}
	}
}

func (s Scene) keys(f *figure.Figure) (keys []key) {
	add := func(isShown bool, meaning string, draw func(figure.Point)) {
		if isShown {
			keys = append(keys, key{meaning, draw})
		}
	}
	line := func(ink figure.Color, width, bow float64) func(figure.Point) {
		return func(at figure.Point) {
			f.Line(figure.Style{Stroke: ink, Width: width}, figure.Point{X: at.X - 7, Y: at.Y + bow}, figure.Point{X: at.X - 3, Y: at.Y - bow},
				figure.Point{X: at.X + 3, Y: at.Y - bow}, figure.Point{X: at.X + 7, Y: at.Y + bow})
		}
	}
	add(!s.Layers.HidesCities, "Keyword", func(at figure.Point) { s.drawCity(f, at, 4.5, phaseColor(0.5)) })
	add(!s.Layers.HidesTowns, "Its posts, later ones farther out", func(at figure.Point) { f.Circle(at, 2.5, s.townStyle(0.5)) })
	add(!s.Layers.HidesRivers, s.riverMeaning(), line(s.inks().river, 3, 0))
	add(s.Layers.ShowsDensity, "Few to many posts", func(at figure.Point) {
		for band := range densityBands {
			f.Rect(figure.Rect{X: at.X - 9 + 2.5*float64(band), Y: at.Y - 4, W: 3, H: 8}, figure.Style{Fill: s.densityColor(band)})
		}
	})
	add(len(s.Routes.Trajectories) > 0 || s.Journey.Moves > 0, "Authors' moves", line(s.trajectoryInk(), 1.4, 1.5))
	add(len(s.Routes.Connections) > 0, "Connections", line(s.connectionInk(), 1.4, 0))
	add(s.Sheet.WholeCoast != nil, "Not selected", func(at figure.Point) {
		swatch := figure.Rect{X: at.X - 6, Y: at.Y - 4, W: 12, H: 8}
		f.Rect(swatch, figure.Style{Fill: s.inks().sea})
		f.Rect(swatch, s.unselectedLand())
	})
	return keys
}

func (s Scene) riverMeaning() string {
	switch {
	case len(s.Sheet.Rivers) == 0 && s.Sheet.WholeCoast != nil:
		return "No river carries a selected post"
	case len(s.Sheet.Rivers) == 0:
		return "No rivers: no repost leads to another keyword"
	case s.Sheet.AreRiversImplied:
		return "Reposts, to the post's other keywords"
	}
	return "Reposts and replies with a new keyword"
}

func timeRamp(box figure.Rect) figure.Image {
	const steps = 128
	ramp := figure.Image{Box: box, Columns: steps, Rows: 1}
	for step := range steps {
		color := phaseColor(float64(step) / (steps - 1))
		ramp.Pixels = append(ramp.Pixels, color.R, color.G, color.B, color.A)
	}
	return ramp
}

// ScaleLabels writes the first, middle and last time of a map's scale. The last names the zone.
func ScaleLabels(scale []int64, zone *time.Location) (labels [3]string) {
	if len(scale) == 0 {
		return labels
	}
	first := time.UnixMilli(scale[0]).In(zone)
	for i, stamp := range [...]int64{scale[0], scale[len(scale)/2], scale[len(scale)-1] - 1} {
		at, layout := time.UnixMilli(stamp).In(zone), "2 Jan 15:04"
		if at.Year() != first.Year() {
			layout = "2 Jan 2006"
		}
		labels[i] = at.Format(layout + [...]string{"", "", " MST"}[i])
	}
	return labels
}

// SpanLabel writes a range of time briefly, leaving out what both ends share.
func SpanLabel(span api.TimeRange, zone *time.Location) string {
	from, to := time.UnixMilli(span.From).In(zone), time.UnixMilli(span.To).In(zone)
	switch {
	case from.Year() != to.Year():
		return from.Format("2 Jan 2006") + " – " + to.Format("2 Jan 2006 MST")
	case from.YearDay() != to.YearDay():
		return from.Format("2 Jan 15:04") + " – " + to.Format("2 Jan 15:04 MST")
	}
	return from.Format("2 Jan 15:04") + "–" + to.Format("15:04 MST")
}
