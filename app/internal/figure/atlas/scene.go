// Package atlas draws the E-Map in the manner of a printed atlas.
package atlas

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Layers says which parts of the map are drawn. The zero value is the usual map.
type Layers struct {
	HidesCities, HidesTowns, HidesRivers, HidesBorders, HidesRelief bool
	ShowsLinks, ShowsMoves                                          bool
}

// Scene is an E-Map as it is being looked at.
type Scene struct {
	Atlas  api.Atlas
	View   figure.Viewport
	Theme  figure.Theme
	Zone   *time.Location
	Layers Layers
	// Picked is marked, unless it is the zero value.
	Picked api.AtlasPick
	// Words make the cloud over a picked area.
	Words []api.TermWeight
}

// World is the area in which every E-Map lies.
var World = figure.Rect{W: api.AtlasWidth, H: api.AtlasHeight}

// legendHeight is that of the strip under the map.
const legendHeight = 46

// Home returns the viewport that shows all the land of the whole map, above the legend.
func Home(atlas api.Atlas, width, height float64) figure.Viewport {
	land := World
	if coast := WholeCoast(atlas); len(coast) > 0 {
		land = bounds(coast)
	}
	const margin, largestScale = 26, 1.5
	view := figure.Fit(land, width, max(1, height-legendHeight), margin)
	view.Scale = min(view.Scale, largestScale)
	return view
}

// WholeCoast returns the coast as it is when nothing is filtered out.
func WholeCoast(atlas api.Atlas) [][]api.Spot {
	if atlas.WholeCoast != nil {
		return atlas.WholeCoast
	}
	return atlas.Coast
}

func bounds(rings [][]api.Spot) figure.Rect {
	least, most := rings[0][0], rings[0][0]
	for _, ring := range rings {
		for _, at := range ring {
			least, most = api.Spot{X: min(least.X, at.X), Y: min(least.Y, at.Y)}, api.Spot{X: max(most.X, at.X), Y: max(most.Y, at.Y)}
		}
	}
	return figure.Between(figure.Point(least), figure.Point(most))
}

// Picture draws a map on its own.
func Picture(atlas api.Atlas) *figure.Figure {
	const width, height = 1400, 920
	return Scene{Atlas: atlas, View: Home(atlas, width, height), Theme: figure.Light, Zone: time.UTC}.Draw()
}

// Draw returns the map with its legend underneath.
func (s Scene) Draw() *figure.Figure {
	f := figure.New(s.View.Width, s.View.Height+legendHeight, s.Theme.Sea)
	if reason := WhyEmpty(s.Atlas); reason != "" {
		f.Add(figure.Text{Text: reason, At: f.Bounds().Center(), Font: figure.Font{Size: 15}, Align: figure.Middle, Color: s.Theme.Muted})
		return f
	}
	coast := s.project(s.Atlas.Coast)
	s.drawSea(f, coast)
	s.drawLand(f, coast)
	s.drawTowns(f)
	s.drawRivers(f)
	s.drawPassages(f)
	s.drawCities(f)
	s.drawArea(f)
	s.drawLegend(f)
	return f
}

// WhyEmpty explains a map without cities, and is empty for any other.
func WhyEmpty(atlas api.Atlas) string {
	switch {
	case len(atlas.Cities) > 0:
		return ""
	case atlas.Posts == 0:
		return "The E-Map is made from the words of posts, and there are no posts to draw. Open a file of posts, or remove a filter."
	}
	return "These posts have no word that could name a city. Stop words, handles, numbers and links do not count."
}

func (s Scene) toScreen(at api.Spot) figure.Point { return s.View.ToScreen(figure.Point(at)) }

func (s Scene) project(lines [][]api.Spot) [][]figure.Point {
	projected := make([][]figure.Point, len(lines))
	for i, line := range lines {
		projected[i] = s.projectLine(line)
	}
	return projected
}

func (s Scene) projectLine(line []api.Spot) []figure.Point {
	projected := make([]figure.Point, len(line))
	for i, at := range line {
		projected[i] = s.toScreen(at)
	}
	return projected
}

// symbolScale lets symbols grow with the zoom, but more slowly than the land.
func (s Scene) symbolScale() float64 { return min(1.8, math.Sqrt(s.View.Scale/0.7)) }

func (s Scene) frame() figure.Rect { return figure.Rect{W: s.View.Width, H: s.View.Height} }
