package basemap

import (
	"fmt"
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
)

const longestBar = 110

// Furniture draws the scale bar and the credits along the bottom edge, and reserves their room.
func Furniture(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer) {
	length, label := scaleBar(view)
	credits := note("Natural Earth · US Census Bureau · GeoNames (CC BY)", figure.Point{X: view.Width - 8, Y: view.Height - 10}, figure.Right, theme)
	credits.Font.Size = 9.5
	const left, widestLabel = 12, 60
	y := credits.At.Y
	if left+longestBar+widestLabel > credits.Box().X {
		y -= 13
	}
	f.Line(figure.Style{Stroke: theme.Muted, Width: 1.2},
		figure.Point{X: left, Y: y - 5}, figure.Point{X: left, Y: y}, figure.Point{X: left + length, Y: y}, figure.Point{X: left + length, Y: y - 5})
	distance := note(label, figure.Point{X: left + length + 6, Y: y - 3}, figure.Left, theme)
	f.Add(distance, credits)
	placer.Take(figure.Rect{X: left, Y: y - 12, W: length + 10 + distance.Box().W, H: 22})
	placer.Take(credits.Box().Grow(3))
}

func note(text string, at figure.Point, align figure.Align, theme figure.Theme) figure.Text {
	return figure.Text{Text: text, At: at, Align: align, Font: figure.Font{Size: 11}, Color: theme.Muted, Halo: theme.Land.Alpha(0.85)}
}

// scaleBar returns a round distance, true at the middle of the view, and its length in pixels.
func scaleBar(view figure.Viewport) (length float64, label string) {
	latitude := Unproject(view, screen(view).Center()).Lat
	metresPerPixel := 1000 / PixelsAKilometre(view, latitude)
	maxMetres := longestBar * metresPerPixel
	metres := math.Pow(10, math.Floor(math.Log10(maxMetres)))
	if 5*metres <= maxMetres {
		metres *= 5
	} else if 2*metres <= maxMetres {
		metres *= 2
	}
	if metres >= 1000 {
		return metres / metresPerPixel, fmt.Sprintf("%.0f km", metres/1000)
	}
	return metres / metresPerPixel, fmt.Sprintf("%.0f m", metres)
}
