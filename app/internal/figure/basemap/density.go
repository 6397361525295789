package basemap

import (
	"math"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// FrameOf returns the frame in which to ask for the posts of a view.
func FrameOf(view figure.Viewport) api.Frame {
	world := view.World()
	return api.Frame{X: world.X, Y: world.Y, Scale: view.Scale, Columns: int(math.Ceil(view.Width)), Rows: int(math.Ceil(view.Height))}
}

// DensityLayer is a picture of where posts are. The zero value draws nothing.
type DensityLayer struct {
	density api.Density
	ramp    figure.Ramp
	pixels  []byte
}

// Both ramps gain contrast with the land all the way, so they read without telling hues apart.
var (
	lightRamp = figure.Ramp{figure.RGB(0xf0a04b).Alpha(0.8), figure.RGB(0xe2603f), figure.RGB(0xb02a5c), figure.RGB(0x4d1466)}
	darkRamp  = figure.Ramp{figure.RGB(0xa8456f).Alpha(0.8), figure.RGB(0xe2603f), figure.RGB(0xf7a93f), figure.RGB(0xfdf3b5)}
)

// NewDensityLayer colours a reply.
func NewDensityLayer(density api.Density, theme figure.Theme) DensityLayer {
	layer := DensityLayer{density: density, ramp: lightRamp, pixels: make([]byte, 4*len(density.Levels))}
	if theme.IsDark {
		layer.ramp = darkRamp
	}
	var palette [256]figure.Color
	for level := range palette {
		palette[level] = layer.ramp.At(float64(level-1) / 254)
	}
	for i, level := range density.Levels {
		if level > 0 {
			color, pixel := palette[level], layer.pixels[4*i:4*i+4]
			pixel[0], pixel[1], pixel[2], pixel[3] = color.R, color.G, color.B, byte(int(color.A)*int(density.Cover[i])/255)
		}
	}
	return layer
}

// Draw puts the picture where it belongs in a view, which may have moved since it was asked for.
func (l DensityLayer) Draw(f *figure.Figure, view figure.Viewport) {
	if len(l.pixels) == 0 {
		return
	}
	frame := l.density.Frame
	width, height := float64(frame.Columns)/frame.Scale, float64(frame.Rows)/frame.Scale
	middle := nearestCopy(view, figure.Point{X: frame.X + width/2, Y: frame.Y + height/2})
	width, height = width*view.Scale, height*view.Scale
	f.Add(figure.Image{
		Box:     figure.Rect{X: middle.X - width/2, Y: middle.Y - height/2, W: width, H: height},
		Columns: frame.Columns, Rows: frame.Rows, Pixels: l.pixels, Smooth: true,
	})
}

// Legend explains the colours above the scale bar, and reserves its room.
func (l DensityLayer) Legend(f *figure.Figure, theme figure.Theme, placer *figure.Placer) {
	if l.density.Most == 0 {
		return
	}
	box := figure.Rect{X: 10, Y: f.Height - 84, W: 136, H: 54}
	placer.Take(box.Grow(2))
	f.Rect(box, figure.Style{Fill: theme.Paper.Alpha(0.92), Stroke: theme.Rule})
	bar := figure.Rect{X: box.X + 8, Y: box.Y + 23, W: box.W - 16, H: 8}
	const steps = 32
	var pixels []byte
	for step := range steps {
		color := l.ramp.At(float64(step) / (steps - 1))
		pixels = append(pixels, color.R, color.G, color.B, color.A)
	}
	f.Add(
		figure.Image{Box: bar, Columns: steps, Rows: 1, Pixels: pixels, Smooth: true},
		note("Posts at one spot (log)", figure.Point{X: bar.X, Y: bar.Y - 11}, figure.Left, theme),
		note("1", figure.Point{X: bar.X, Y: bar.Y + 19}, figure.Left, theme),
		note(humanize.Comma(int64(l.density.Most)), figure.Point{X: bar.X + bar.W, Y: bar.Y + 19}, figure.Right, theme),
	)
}
