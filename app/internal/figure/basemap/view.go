package basemap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// The closest view has about a metre to the pixel; the closest that Fit chooses, about twenty.
const maxScale, maxFittedScale = 1 << 25, 1 << 21

const equatorKilometres = 40_075.017

// Project returns the pixel of a position, in the copy of the world nearest the middle of the view.
func Project(view figure.Viewport, position api.LonLat) figure.Point {
	x, y := position.Mercator()
	return NearestCopy(view, figure.Point{X: x, Y: y})
}

// NearestCopy is Project for a point on the Mercator unit square.
func NearestCopy(view figure.Viewport, p figure.Point) figure.Point {
	p.X += math.Round(view.Center.X - p.X)
	return view.ToScreen(p)
}

// ProjectLine keeps all of a line in the same copy of the world.
func ProjectLine(view figure.Viewport, line []api.LonLat) []figure.Point {
	if len(line) == 0 {
		return nil
	}
	firstX, _ := line[0].Mercator()
	turn := math.Round(view.Center.X - firstX)
	points := make([]figure.Point, len(line))
	for i, position := range line {
		x, y := position.Mercator()
		points[i] = view.ToScreen(figure.Point{X: x + turn, Y: y})
	}
	return points
}

// PixelsAKilometre returns the scale of a view at a latitude.
func PixelsAKilometre(view figure.Viewport, latitude float64) float64 {
	return view.Scale / (equatorKilometres * math.Cos(latitude*math.Pi/180))
}

// Unproject returns the position at a pixel. Its longitude may run past ±180.
func Unproject(view figure.Viewport, at figure.Point) api.LonLat {
	p := view.ToWorld(at)
	return api.FromMercator(p.X, p.Y)
}

// Fit returns the view of an extent, or of the inhabited world if the extent holds no posts.
func Fit(extent api.Extent, width, height float64) figure.Viewport {
	world := figure.Rect{X: extent.X, Y: extent.Y, W: extent.W, H: extent.H}
	if extent.Located == 0 {
		world = figure.Rect{Y: 0.2, W: 1, H: 0.5}
	}
	view := figure.Fit(world.Grow(1.0/maxScale), width, height, min(width, height)/12)
	view.Scale = max(minScale(view), min(view.Scale, maxFittedScale))
	return confine(view)
}

// Restore returns a saved view, which may be from another window, within the limits of this one.
func Restore(center figure.Point, scale, width, height float64) figure.Viewport {
	view := figure.Viewport{Width: width, Height: height, Center: center, Scale: scale}
	return Zoom(view, screen(view).Center(), 1)
}

// Zoom magnifies about a pixel, within the limits of the map.
func Zoom(view figure.Viewport, about figure.Point, factor float64) figure.Viewport {
	return confine(view.Zoom(about, factor, minScale(view), maxScale))
}

// Pan moves the map by some pixels, as far as the poles allow.
func Pan(view figure.Viewport, by figure.Point) figure.Viewport { return confine(view.Pan(by)) }

// minScale lets the world just fill the view, so that no place is shown twice.
func minScale(view figure.Viewport) float64 { return max(view.Width, view.Height, 1) }

func confine(view figure.Viewport) figure.Viewport {
	half := min(0.5, view.Height/2/view.Scale)
	view.Center = figure.Point{X: view.Center.X - math.Floor(view.Center.X), Y: max(half, min(1-half, view.Center.Y))}
	return view
}

func screen(view figure.Viewport) figure.Rect { return figure.Rect{W: view.Width, H: view.Height} }

// Shows reports whether all of a box of pixels is in view.
func Shows(view figure.Viewport, box figure.Rect) bool {
	return box.X >= 0 && box.Y >= 0 && box.X+box.W <= view.Width && box.Y+box.H <= view.Height
}
