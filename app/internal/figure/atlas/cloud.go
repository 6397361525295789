package atlas

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// drawArea outlines the picked area, and writes the words of its posts over it.
func (s Scene) drawArea(f *figure.Figure) {
	if len(s.Picked.Area) == 0 {
		return
	}
	f.Polygon(figure.Style{Fill: s.Theme.Paper.Alpha(0.86), Stroke: s.Theme.Accent, Width: 1.5}, s.projectLine(s.Picked.Area))
	var placer figure.Placer
	room := s.cloudBox()
	for _, word := range s.Words {
		font := figure.Font{Size: math.Round(9 + 15*math.Sqrt(float64(word.Posts)/float64(s.Words[0].Posts)))}
		text := figure.Text{Text: font.Shorten(word.Term, room.W), Font: font, Align: figure.Middle, Color: s.Theme.Accent, Halo: s.halo()}
		const tries, turn = 240, 2.4
		for try := range tries {
			out, bearing := math.Sqrt(float64(try)/tries)/2, float64(try)*turn
			text.At = figure.Point{X: room.Center().X + out*room.W*math.Cos(bearing), Y: room.Center().Y + out*room.H*math.Sin(bearing)}
			if box := text.Box().Grow(2.5); holds(room, box) && placer.Place(box) {
				f.Add(text)
				break
			}
		}
	}
}

// cloudBox surrounds the picked area, and has room for a few words however small that is.
func (s Scene) cloudBox() figure.Rect {
	const leastWidth, leastHeight = 170, 90
	area := bounds([][]api.Spot{s.Picked.Area})
	center, width, height := s.View.ToScreen(area.Center()), max(leastWidth, area.W*s.View.Scale), max(leastHeight, area.H*s.View.Scale)
	return figure.Rect{X: center.X - width/2, Y: center.Y - height/2, W: width, H: height}
}

func holds(outer, inner figure.Rect) bool {
	corners := inner.Corners()
	return outer.Contains(corners[0]) && outer.Contains(corners[2])
}
