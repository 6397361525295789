package patterns

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// Picture draws both matrices on one page, each below the display that takes its colours.
func Picture(reply api.Patterns, ground *basemap.Map) *figure.Figure {
	const width, displayHeight, matrixHeight, gap, titleHeight = 640, 340, 480, 16, 36
	s := NewSheet(reply, Look{Theme: figure.Light})
	f := figure.New(2*(width+gap), displayHeight+titleHeight+matrixHeight+gap, figure.Light.Paper)
	f.Add(figure.Clip{Rings: [][]figure.Point{figure.Rect{W: width, H: displayHeight}.Corners()}})
	s.Map(f, s.FitMap(width, displayHeight), ground)
	f.Add(figure.Unclip{})
	s.Arranger(f, figure.Rect{X: width + gap, Y: gap, W: width, H: displayHeight - gap})
	for column, kind := range []Kind{Places, Times} {
		left := float64(column * (width + gap))
		f.Add(
			figure.Text{Text: s.Title(kind), At: figure.Point{X: left + 4, Y: displayHeight + 22}, Font: figure.Font{Size: 14, Bold: true}, Color: figure.Light.Ink},
			figure.Text{Text: s.Quality(kind), At: figure.Point{X: left + width - 4, Y: displayHeight + 22}, Font: smallFont, Align: figure.Right, Color: figure.Light.Muted},
		)
		s.Matrix(f, kind, figure.Rect{X: left, Y: displayHeight + titleHeight, W: width, H: matrixHeight})
	}
	return f
}
