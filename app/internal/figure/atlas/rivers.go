package atlas

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func (s Scene) shownRivers() []api.River {
	if s.Layers.HidesRivers {
		return nil
	}
	return s.Atlas.Rivers
}

// drawRivers paints all the banks before any water, so that rivers flow into each other.
func (s Scene) drawRivers(f *figure.Figure) {
	heaviest := 1
	for _, river := range s.Atlas.Rivers {
		heaviest = max(heaviest, river.Reposts)
	}
	var banks, waters, arrows []figure.Item
	for _, river := range s.shownRivers() {
		ink, course := s.waterInk(), s.projectLine(river.Course)
		mouth := (2.4 + 3*math.Sqrt(float64(river.Reposts)/float64(heaviest))) * s.symbolScale()
		if s.Picked.Source == s.Atlas.Cities[river.From].Keyword && s.Picked.Keyword == s.Atlas.Cities[river.To].Keyword {
			ink, mouth = s.Theme.Ink, mouth+2
		}
		banks = append(banks, figure.Path{Lines: [][]figure.Point{course}, Style: figure.Style{Stroke: s.Theme.Land.Alpha(0.6), Width: mouth + 1.5}})
		waters = append(waters, widening(course, mouth, ink)...)
		arrows = append(arrows, s.arrow(course, 3.5+mouth*0.8, ink))
	}
	f.Add(banks...)
	f.Add(waters...)
	f.Add(arrows...)
}

// widening draws a course in stretches that grow from a thread to the width of its mouth.
func widening(course []figure.Point, mouth float64, ink figure.Color) (stretches []figure.Item) {
	const count, spring = 12, 1.1
	for i := range count {
		stretch := course[i*(len(course)-1)/count : (i+1)*(len(course)-1)/count+1]
		width := spring + (mouth-spring)*float64(i)/(count-1)
		stretches = append(stretches, figure.Path{Lines: [][]figure.Point{stretch}, Style: figure.Style{Stroke: ink, Width: width}})
	}
	return stretches
}

// arrow points downstream from the middle of a course.
func (s Scene) arrow(course []figure.Point, size float64, ink figure.Color) figure.Item {
	const lookAhead = 4
	middle := len(course) / 2
	at, before, after := course[middle], course[max(0, middle-lookAhead)], course[min(len(course)-1, middle+lookAhead)]
	heading := math.Atan2(after.Y-before.Y, after.X-before.X)
	corner := func(turn, length float64) figure.Point {
		return figure.Point{X: at.X + length*math.Cos(heading+turn), Y: at.Y + length*math.Sin(heading+turn)}
	}
	head := []figure.Point{corner(0, size), corner(2.35, size), corner(math.Pi, size*0.3), corner(-2.35, size)}
	return figure.Path{Lines: [][]figure.Point{head}, Closed: true, Style: figure.Style{Fill: ink, Stroke: s.halo(), Width: 0.8}}
}
