// Package atlas draws the E-Map in the manner of a printed atlas, and the views linked to it.
package atlas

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
	Picked api.AtlasPick
	// Words make the cloud over a picked area.
	Words []api.TermWeight
	// Caption is written at the top of the map.
	Caption string
	// Covered is hidden by controls, so no name is put there.
	Covered figure.Rect
}

// World is the area in which every E-Map lies.
var World = figure.Rect{W: api.AtlasWidth, H: api.AtlasHeight}

// Home returns the viewport that shows all the land of the whole map, above the legend. That of a
// growing map shows the whole world, so that it holds still.
func Home(atlas api.Atlas, width, height float64) figure.Viewport {
	const margin, controlsWidth, largestScale = 18, 22, 1.5
	land := World.Grow(-margin)
	if coast := wholeCoast(atlas); len(coast) > 0 && !atlas.IsGrowing {
		land = bounds(coast).Grow(margin)
	}
	view := figure.Fit(land, width-controlsWidth, max(1, height-legendHeight), margin/2)
	view.Width, view.Scale = width, min(view.Scale, largestScale)
	return view.Pan(figure.Point{X: controlsWidth / 2})
}

// Picture draws a map on its own, above the small maps of its stages if it has them.
func Picture(atlas api.Atlas) *figure.Figure {
	const width, height, stripHeight = 1500, 940, 220
	f := Scene{Sheet: NewSheet(atlas, nil), View: Home(atlas, width, height), Theme: figure.Light, Zone: time.UTC}.Draw()
	if len(atlas.Stages) > 0 && atlas.Stages[0].Coast != nil {
		f.Height += stripHeight
		Strip{Atlas: atlas, Theme: figure.Light, Zone: time.UTC}.drawInto(f, figure.Rect{Y: height, W: width, H: stripHeight})
	}
	return f
}

// Draw returns the map with its legend underneath.
func (s Scene) Draw() *figure.Figure {
	f := figure.New(s.View.Width, s.View.Height+legendHeight, s.inks().sea)
	if reason := WhyEmpty(s.Sheet.Atlas); reason != "" {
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
		if f.Polygon(figure.Style{Stroke: s.inks().coast}, coast...); !s.Sheet.isMoving {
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
func WhyEmpty(atlas api.Atlas) string {
	switch {
	case len(atlas.Cities) > 0:
		return ""
	case atlas.Posts == 0:
		return "The E-Map is made from the words of posts, and there are no posts to draw. Open a file of posts, or remove a filter."
	}
	return "These posts have no word that could name a city. Stop words, handles, numbers and links do not count."
}

// symbolScale lets symbols grow with the zoom, but more slowly than the land.
func (s Scene) symbolScale() float64 { return min(1.8, math.Sqrt(s.View.Scale/0.7)) }

func (s Scene) frame() figure.Rect { return figure.Rect{W: s.View.Width, H: s.View.Height} }
