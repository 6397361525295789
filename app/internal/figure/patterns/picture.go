package patterns

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// Picture draws both matrices on one page, below the displays that take their colours.
func Picture(reply api.Patterns, ground *basemap.Map) *figure.Figure {
	const width, gap, displayHeight, titleHeight, matrixHeight, legendHeight = 640, 16, 380, 34, 460, 28
	s := NewSheet(reply, Look{}, figure.Light)
	f := figure.New(2*width+gap, displayHeight+titleHeight+matrixHeight+legendHeight, s.theme.Paper)
	f.Add(figure.Clip{Rings: [][]figure.Point{figure.Rect{W: width, H: displayHeight}.Corners()}})
	s.Map(f, s.FitMap(width, displayHeight), ground)
	f.Add(figure.Unclip{})
	s.Arranger(f, figure.Rect{X: width + gap, W: width, H: displayHeight/2 - gap/2})
	s.Graph(f, figure.Rect{X: width + gap, Y: displayHeight / 2, W: width, H: displayHeight / 2})
	for column, kind := range []Kind{Places, Times} {
		left, line := float64(column*(width+gap)), float64(displayHeight+22)
		f.Add(
			figure.Text{Text: s.Question(kind), At: figure.Point{X: left + 4, Y: line}, Font: figure.Font{Size: 14, Bold: true}, Color: s.theme.Ink},
			s.note(s.Quality(kind), left+width-4, line, figure.Right),
		)
		s.Matrix(f, kind, figure.Rect{X: left, Y: displayHeight + titleHeight, W: width, H: matrixHeight})
	}
	s.Legend(f, figure.Rect{X: 4, Y: f.Height - legendHeight, W: f.Width - 8, H: legendHeight})
	return f
}
