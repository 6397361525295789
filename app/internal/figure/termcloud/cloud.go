package termcloud

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// MostAnomalies is how many are worth laying out.
const MostAnomalies = 2000

// Cloud draws anomalies, and remembers its layout between frames. The zero value is empty.
type Cloud struct {
	singles   []Label
	landmarks basemap.Landmarks
	// laidOut is in the pixels of the whole world at scale, and shown in those of the last view drawn.
	scale          float64
	laidOut, shown []Label
}

// New takes anomalies with the best first.
func New(anomalies []api.Anomaly) Cloud {
	return Cloud{singles: singles(anomalies[:min(len(anomalies), MostAnomalies)])}
}

// Spare makes the labels leave room for the names of a map's cities, once it has them.
func (c *Cloud) Spare(ground *basemap.Map) {
	if c.landmarks == nil {
		if c.landmarks = ground.Landmarks(); c.landmarks != nil {
			c.scale = 0
		}
	}
}

// Draw adds the labels that are in view and clear of what the placer holds. If some are
// chosen they get the accent colour, and the others fade so that the chosen one's posts show.
func (c *Cloud) Draw(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer, isChosen func(Label) bool) {
	if scale := layoutScale(view.Scale); scale != c.scale {
		c.scale, c.laidOut = scale, layOut(merge(c.singles, scale), scale, c.landmarks)
	}
	c.shown = c.shown[:0]
	ink, halo := theme.Ink, theme.Paper.Alpha(0.9)
	if slices.ContainsFunc(c.laidOut, isChosen) {
		ink, halo = ink.Alpha(0.5), halo.Alpha(0.25)
	}
	for _, label := range c.laidOut {
		world := figure.Point{X: label.text.At.X / c.scale, Y: label.text.At.Y / c.scale}
		if label.text.At = basemap.NearestCopy(view, world); !f.Bounds().Contains(label.text.At) {
			continue
		}
		box := label.text.Box()
		if !basemap.Shows(view, box) || !placer.Place(box) {
			continue
		}
		label.text.Color, label.text.Halo = ink, halo
		if isChosen(label) {
			label.text.Color = theme.Accent
			f.Rect(box.Grow(1), figure.Style{Fill: theme.Paper.Alpha(0.85), Stroke: theme.Accent, Width: 1.5})
		}
		f.Add(label.text)
		c.shown = append(c.shown, label)
	}
}

// Anchors ties the label at a pixel to the centroids of its anomalies, from which the spiral may have moved it.
func (c *Cloud) Anchors(f *figure.Figure, view figure.Viewport, theme figure.Theme, at figure.Point) {
	label, isHit := c.At(at)
	if !isHit {
		return
	}
	for _, anomaly := range label.Anomalies {
		centroid := basemap.Project(view, anomaly.Position)
		f.Line(figure.Style{Stroke: theme.Accent, Width: 1.5}, label.text.At, centroid)
		f.Circle(centroid, 4, figure.Style{Fill: theme.Accent, Stroke: theme.Paper, Width: 1.5})
	}
	label.text.Color = theme.Accent
	f.Rect(label.text.Box().Grow(1), figure.Style{Fill: theme.Paper.Alpha(0.92)})
	f.Add(label.text)
}

// At returns the label that was last drawn at a pixel.
func (c *Cloud) At(at figure.Point) (Label, bool) {
	for _, label := range c.shown {
		if label.text.Box().Contains(at) {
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
	f, cloud, placer := figure.New(width, height, figure.Light.Sea), New(reply.Anomalies), &figure.Placer{}
	ground.Ground(f, view, figure.Light)
	basemap.Furniture(f, view, figure.Light, placer)
	cloud.Spare(ground)
	cloud.Draw(f, view, figure.Light, placer, func(Label) bool { return false })
	ground.Names(f, view, figure.Light, placer)
	return f
}

func extentOf(anomalies []api.Anomaly) api.Extent {
	if len(anomalies) == 0 {
		return api.Extent{}
	}
	firstX, firstY := anomalies[0].Position.Mercator()
	west, east, north, south := firstX, firstX, firstY, firstY
	for _, anomaly := range anomalies {
		x, y := anomaly.Position.Mercator()
		x += math.Round(firstX - x)
		west, east, north, south = min(west, x), max(east, x), min(north, y), max(south, y)
	}
	return api.Extent{X: west, Y: north, W: east - west, H: south - north, Located: len(anomalies)}
}
