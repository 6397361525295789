package termcloud

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// MostAnomalies is how many are worth laying out.
const MostAnomalies = 2500

// roomPerLabel, in square pixels of the view, leaves most of the map readable.
const roomPerLabel = 6500

// Cloud draws anomalies, and remembers its layout between frames. The zero value is empty.
type Cloud struct {
	anomalies []api.Anomaly
	// laidOut is in the pixels of layoutView, and shown in those of the last view drawn.
	layoutView     figure.Viewport
	laidOut, shown []Label
}

// New takes anomalies with the best first.
func New(anomalies []api.Anomaly) Cloud {
	return Cloud{anomalies: anomalies[:min(len(anomalies), MostAnomalies)]}
}

// Draw adds the heaviest labels that are in view and clear of what the placer holds. Those that are
// chosen get the accent colour.
func (c *Cloud) Draw(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer, isChosen func(Label) bool) {
	if scale := layoutScale(view.Scale); scale != c.layoutView.Scale {
		c.layoutView = figure.Viewport{Center: view.Center, Scale: scale}
		c.laidOut = layOut(c.anomalies, c.layoutView)
	}
	c.shown = c.shown[:0]
	inside := f.Bounds().Grow(-2)
	for _, label := range c.laidOut {
		if float64(len(c.shown))*roomPerLabel > view.Width*view.Height {
			break
		}
		world := c.layoutView.ToWorld(label.text.At)
		world.X += math.Round(view.Center.X - world.X)
		label.text.At = view.ToScreen(world)
		box := label.text.Box()
		if !inside.Contains(figure.Point{X: box.X, Y: box.Y}) || !inside.Contains(figure.Point{X: box.X + box.W, Y: box.Y + box.H}) || !placer.Place(box) {
			continue
		}
		label.text.Color, label.text.Halo = theme.Ink, theme.Paper.Alpha(0.9)
		if isChosen(label) {
			label.text.Color = theme.Accent
			f.Rect(box.Grow(1), figure.Style{Fill: theme.Paper.Alpha(0.85), Stroke: theme.Accent, Width: 1.5})
		}
		f.Add(label.text)
		c.shown = append(c.shown, label)
	}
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
