package anomaly

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// MaxAnomalies is how many are worth laying out.
const MaxAnomalies = 2000

// Cloud draws anomalies, and remembers its layout between frames. The zero value is empty.
type Cloud struct {
	singles   []Label
	landmarks basemap.Landmarks
	// laidOut is in the pixels of the whole world at scale, and shown in those of the last view drawn.
	scale          float64
	laidOut, shown []Label
}

// New gives each incident one label or, for the method as published, each anomaly.
func New(reply api.Anomalies) Cloud {
	if reply.AsPublished {
		return Cloud{singles: singles(reply.Anomalies[:min(len(reply.Anomalies), MaxAnomalies)])}
	}
	return Cloud{singles: leaders(reply)}
}

// Spare makes the labels leave room for the names of a map's cities, once it has them.
func (c *Cloud) Spare(ground *basemap.Map) {
	if c.landmarks == nil {
		c.landmarks = ground.Landmarks()
		if c.landmarks != nil {
			c.scale = 0
		}
	}
}

// Draw adds the labels that are in view and clear of what the placer holds. If some are
// chosen they get the accent colour, and the others fade so that the chosen one's posts show.
func (c *Cloud) Draw(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer, isChosen func(Label) bool) {
	if scale := layoutScale(view.Scale); scale != c.scale {
		c.scale = scale
		c.laidOut = layOut(merge(c.singles, scale), scale, c.landmarks)
	}
	c.shown = c.shown[:0]
	holdsChosen := func(label Label) bool {
		return isChosen(label) || len(label.Others) > 0 && isChosen(Label{Anomalies: label.Others})
	}
	ink, halo := theme.Ink, theme.Paper.Alpha(0.9)
	tie := theme.Ink.Alpha(0.5)
	if slices.ContainsFunc(c.laidOut, holdsChosen) {
		ink, halo = ink.Alpha(0.5), halo.Alpha(0.25)
		tie = theme.Ink.Alpha(0.2)
	}
	for _, label := range c.laidOut {
		world := figure.Point{X: label.text.At.X / c.scale, Y: label.text.At.Y / c.scale}
		label.text.At = basemap.NearestCopy(view, world)
		if !f.Bounds().Contains(label.text.At) || !basemap.Shows(view, label.box()) || !placer.Place(label.box()) {
			continue
		}
		label.text.Color, label.text.Halo = ink, halo
		c.shown = append(c.shown, label)
		drawTie(f, label, view.Scale/c.scale, tie)
	}
	for _, label := range c.shown {
		if holdsChosen(label) {
			label.text.Color = theme.Accent
			f.Rect(label.box().Grow(1), figure.Style{Fill: theme.Paper.Alpha(0.85), Stroke: theme.Accent, Width: 1.5})
		}
		label.write(f)
	}
}

// drawTie leads from a label that had to move to its place. Zoom is how far the view is past the layout's scale.
func drawTie(f *figure.Figure, label Label, zoom float64, color figure.Color) {
	box := label.box()
	place := figure.Point{X: label.text.At.X + zoom*label.home.X, Y: label.text.At.Y + zoom*label.home.Y}
	if box.Contains(place) {
		return
	}
	edge := figure.Point{X: max(box.X, min(box.X+box.W, place.X)), Y: max(box.Y, min(box.Y+box.H, place.Y))}
	f.Line(figure.Style{Stroke: color}, edge, place)
	f.Circle(place, 2, figure.Style{Fill: color})
}

func (l Label) write(f *figure.Figure) {
	f.Add(l.text)
	if l.caption != "" {
		f.Add(l.captionText())
	}
}

// Anchors ties the label at a pixel to the places of its anomalies, from which the spiral may have moved it.
func (c *Cloud) Anchors(f *figure.Figure, view figure.Viewport, theme figure.Theme, at figure.Point) {
	label, isHit := c.At(at)
	if !isHit {
		return
	}
	for _, anomaly := range label.Anomalies {
		place := basemap.Project(view, anomaly.Position)
		f.Line(figure.Style{Stroke: theme.Accent, Width: 1.5}, label.text.At, place)
		f.Circle(place, 4, figure.Style{Fill: theme.Accent, Stroke: theme.Paper, Width: 1.5})
	}
	label.text.Color = theme.Accent
	f.Rect(label.box().Grow(1), figure.Style{Fill: theme.Paper.Alpha(0.92)})
	label.write(f)
}

// At returns the label that was last drawn at a pixel.
func (c *Cloud) At(at figure.Point) (Label, bool) {
	for _, label := range c.shown {
		if label.box().Contains(at) {
			return label, true
		}
	}
	return Label{}, false
}

// Picture draws anomalies on their own, on a map fitted to the best of them.
func Picture(reply api.Anomalies, ground *basemap.Map) *figure.Figure {
	const width, height, fitted = 1200, 800, 60
	view := basemap.Fit(extentOf(reply.Anomalies[:min(len(reply.Anomalies), fitted)]), width, height)
	view = basemap.Zoom(view, figure.Point{X: width / 2, Y: height / 2}, 0.8)
	f, cloud, placer := figure.New(width, height, figure.Light.Sea), New(reply), &figure.Placer{}
	ground.Ground(f, view, figure.Light)
	basemap.Furniture(f, view, figure.Light, placer)
	cloud.Spare(ground)
	cloud.Draw(f, view, figure.Light, placer, func(Label) bool { return false })
	ground.Names(f, view, figure.Light, placer)
	return f
}

// extentOf holds the bulk of some anomalies, by their scores.
func extentOf(anomalies []api.Anomaly) api.Extent {
	if len(anomalies) == 0 {
		return api.Extent{}
	}
	items := make([]basemap.Weighted, len(anomalies))
	for i, anomaly := range anomalies {
		items[i].Box.X, items[i].Box.Y = anomaly.Position.Mercator()
		items[i].Weight = anomaly.Score
	}
	bulk := basemap.Bulk(items)
	return api.Extent{X: bulk.X, Y: bulk.Y, W: bulk.W, H: bulk.H, Located: len(anomalies)}
}
