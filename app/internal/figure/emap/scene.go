// Package emap draws the E-Map in the manner of a printed atlas, and the views linked to it.
package emap

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Layers says which parts of the map are drawn. The zero value is the usual map.
type Layers struct {
	HidesCities, HidesTowns, HidesRivers, HidesBorders, HidesRelief, ShowsDensity bool
}

// Scene is an E-Map as it is being looked at.
type Scene struct {
	Sheet  *Sheet
	View   figure.Viewport
	Theme  figure.Theme
	Zone   *time.Location
	Layers Layers
	Routes api.Routes
	// Journey is that of the chosen author, if there is one.
	Journey api.Journey
	// Picked is marked, unless it is the zero value.
	Picked api.EMapPick
	// Words make the cloud over a picked area.
	Words []api.TermWeight
	// Caption is written at the top of the map.
	Caption string
	// Covered is hidden by controls, so no name is put there.
	Covered figure.Rect
}

// World is the area in which every E-Map lies.
var World = figure.Rect{W: api.EMapWidth, H: api.EMapHeight}

// Home returns the viewport that shows all the land of the whole map, above the legend. That of a
// growing map shows the whole world, so that it holds still.
func Home(emap api.EMap, width, height float64) figure.Viewport {
	const margin, largestScale = 10, 3
	view := figure.Fit(landBox(emap), width, max(1, height-legendHeight(width)), margin)
	view.Scale = min(view.Scale, largestScale)
	return view
}

// landBox holds the land, with a strip of sea for the names on its coast.
func landBox(emap api.EMap) figure.Rect {
	if coast := wholeCoast(emap); len(coast) > 0 && !emap.IsGrowing {
		return bounds(coast).Grow(8)
	}
	return World
}

// Draw returns the map with its legend underneath.
func (s Scene) Draw() *figure.Figure {
	f := figure.New(s.View.Width, s.View.Height+legendHeight(s.View.Width), s.inks().sea)
	if reason := WhyEmpty(s.Sheet.EMap); reason != "" {
		f.Add(figure.Text{Text: reason, At: f.Bounds().Center(), Font: figure.Font{Size: 15}, Align: figure.Middle, Color: s.Theme.Muted})
		return f
	}
	s.drawSea(f)
	if coast := s.projectCurves(s.Sheet.Coast); len(coast) > 0 {
		f.Add(figure.Clip{Rings: coast})
		s.drawLand(f, coast)
		// Clipping is slow, and only a moving coast leaves towns and rivers at sea.
		if s.Sheet.isMoving {
			s.drawTowns(f)
			s.drawRivers(f)
		}
		f.Add(figure.Unclip{})
		f.Polygon(figure.Style{Stroke: s.inks().coast}, coast...)
		if !s.Sheet.isMoving {
			s.drawTowns(f)
			s.drawRivers(f)
		}
	}
	s.drawRoutes(f)
	s.drawCities(f)
	s.drawArea(f)
	if s.Caption != "" {
		f.Add(s.caption())
	}
	s.drawLegend(f)
	return f
}

func (s Scene) caption() figure.Text {
	font := figure.Font{Size: 15, Serif: true, Italic: true}
	return figure.Text{Text: s.Caption, At: figure.Point{X: s.View.Width - 14, Y: 20}, Font: font, Align: figure.Right, Color: s.Theme.Ink, Halo: s.inks().halo}
}

// WhyEmpty explains a map without cities, and is empty for any other.
func WhyEmpty(emap api.EMap) string {
	switch {
	case len(emap.Cities) > 0:
		return ""
	case emap.Posts == 0:
		return "The E-Map is made from the words of posts, and there are no posts to draw. Open a file of posts, or remove a filter."
	}
	return "These posts have no word that could name a city. Stop words, handles, numbers and links do not count."
}

// symbolScale lets symbols grow with the zoom, but more slowly than the land.
func (s Scene) symbolScale() float64 { return min(1.8, math.Sqrt(s.View.Scale/0.7)) }

func (s Scene) frame() figure.Rect { return figure.Rect{W: s.View.Width, H: s.View.Height} }
