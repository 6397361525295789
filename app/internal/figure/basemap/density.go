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
	// meaning is set for a layer of one colour.
	meaning string
	pixels  []byte
}

// Both ramps gain contrast with the land all the way, so they read without telling hues apart.
var (
	lightRamp = figure.Ramp{figure.RGB(0xf0a04b).Alpha(0.8), figure.RGB(0xe2603f), figure.RGB(0xb02a5c), figure.RGB(0x4d1466)}
	darkRamp  = figure.Ramp{figure.RGB(0xa8456f).Alpha(0.8), figure.RGB(0xe2603f), figure.RGB(0xf7a93f), figure.RGB(0xfdf3b5)}
)

// NewDensityLayer colours a reply by the number of posts.
func NewDensityLayer(density api.Density, theme figure.Theme) DensityLayer {
	if theme.IsDark {
		return newLayer(density, darkRamp, "")
	}
	return newLayer(density, lightRamp, "")
}

// NewPlainLayer gives a reply one colour, for posts that are drawn over others.
func NewPlainLayer(density api.Density, color figure.Color, meaning string) DensityLayer {
	return newLayer(density, figure.Ramp{color, color}, meaning)
}

func newLayer(density api.Density, ramp figure.Ramp, meaning string) DensityLayer {
	layer := DensityLayer{density, ramp, meaning, make([]byte, 4*len(density.Levels))}
	var palette [256]figure.Color
	for level := range palette {
		palette[level] = layer.color(byte(level))
	}
	for i, level := range density.Levels {
		if level > 0 {
			color, pixel := palette[level], layer.pixels[4*i:4*i+4]
			pixel[0], pixel[1], pixel[2], pixel[3] = color.R, color.G, color.B, byte(int(color.A)*int(density.Cover[i])/255)
		}
	}
	return layer
}

func (l DensityLayer) color(level byte) figure.Color { return l.ramp.At((float64(level) - 1) / 254) }

// Draw puts the picture where it belongs in a view, which may have moved since it was asked for.
func (l DensityLayer) Draw(f *figure.Figure, view figure.Viewport) {
	if l.density.Shown == 0 {
		return
	}
	frame := l.density.Frame
	width, height := float64(frame.Columns)/frame.Scale, float64(frame.Rows)/frame.Scale
	middle := NearestCopy(view, figure.Point{X: frame.X + width/2, Y: frame.Y + height/2})
	width, height = width*view.Scale, height*view.Scale
	box, zoom := figure.Rect{X: middle.X - width/2, Y: middle.Y - height/2, W: width, H: height}, view.Scale/frame.Scale
	if len(l.pixels) > 0 {
		f.Add(figure.Image{Box: box, Columns: frame.Columns, Rows: frame.Rows, Pixels: l.pixels, Smooth: true})
	}
	for _, dot := range l.density.Dots {
		if at := (figure.Point{X: box.X + (float64(dot.Column)+0.5)*zoom, Y: box.Y + (float64(dot.Row)+0.5)*zoom}); screen(view).Contains(at) {
			f.Circle(at, l.density.Radius, figure.Style{Fill: l.color(dot.Level)})
		}
	}
}

// Legend explains the colours in the first free room above the scale bar, and reserves it.
func (l DensityLayer) Legend(f *figure.Figure, theme figure.Theme, placer *figure.Placer) {
	if l.density.Shown == 0 {
		return
	}
	if l.meaning != "" {
		label := note(l.meaning, figure.Point{}, figure.Left, theme)
		box := LegendCard(f, theme, placer, max(legendWidth, label.Box().W+30), 22)
		label.At = figure.Point{X: box.X + 22, Y: box.Center().Y}
		f.Circle(figure.Point{X: box.X + 12, Y: label.At.Y}, 3.5, figure.Style{Fill: l.ramp[0]})
		f.Add(label)
		return
	}
	box := LegendCard(f, theme, placer, legendWidth, 48)
	bar := figure.Rect{X: box.X + 8, Y: box.Y + 21, W: box.W - 16, H: 7}
	const steps = 32
	var pixels []byte
	for step := range steps {
		color := l.ramp.At(float64(step) / (steps - 1))
		pixels = append(pixels, color.R, color.G, color.B, color.A)
	}
	f.Add(
		figure.Image{Box: bar, Columns: steps, Rows: 1, Pixels: pixels, Smooth: true},
		note("Posts at one spot (log)", figure.Point{X: bar.X, Y: bar.Y - 10}, figure.Left, theme),
		note("1", figure.Point{X: bar.X, Y: bar.Y + 17}, figure.Left, theme),
		note(humanize.Comma(int64(l.density.Most)), figure.Point{X: bar.X + bar.W, Y: bar.Y + 17}, figure.Right, theme),
	)
}

const legendWidth = 136

// LegendCard draws an empty card in the first free room above the scale bar, and reserves it.
func LegendCard(f *figure.Figure, theme figure.Theme, placer *figure.Placer, width, height float64) figure.Rect {
	box := figure.Rect{X: 10, Y: f.Height - 30 - height, W: width, H: height}
	for !placer.Place(box.Grow(2)) && box.Y > 0 {
		box.Y -= 2
	}
	f.Rect(box, figure.Style{Fill: theme.Paper.Alpha(0.92), Stroke: theme.Rule})
	return box
}
