package emap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// trajectoryBend is the share of its length by which each leg of a trajectory bows to its left.
const trajectoryBend = 0.18

// tracedRoute is a route on the screen, with a line for each leg.
type tracedRoute struct {
	api.Route
	legs  [][]figure.Point
	style figure.Style
}

// tracedRoutes returns the connections and then the trajectories.
func (s Scene) tracedRoutes() (traced []tracedRoute) {
	add := func(routes []api.Route, bend float64, ink figure.Color) {
		for _, route := range routes {
			weight := math.Sqrt(float64(route.Count) / float64(max(1, routes[0].Count)))
			style := figure.Style{Stroke: faded(ink, 0.6+0.4*weight), Width: 0.4 + 2.2*weight*weight}
			// Authors' whole journeys have many legs, and wide strokes are slow to paint.
			if route.Author != "" {
				style = figure.Style{Stroke: faded(ink, 0.35+0.45*weight), Width: 0.9}
			}
			traced = append(traced, tracedRoute{route, s.legs(route.Stops, bend), style})
		}
	}
	add(s.Routes.Connections, 0, s.connectionInk())
	add(s.Routes.Trajectories, trajectoryBend, s.trajectoryInk())
	return traced
}

func (s Scene) connectionInk() figure.Color { return s.Theme.Muted.Mix(s.Theme.Rule, 0.12).Alpha(0.9) }

func (s Scene) trajectoryInk() figure.Color { return s.Theme.Ink.Alpha(0.9) }

func (s Scene) legs(stops []api.Spot, bend float64) (legs [][]figure.Point) {
	for i := 1; i < len(stops); i++ {
		from, to, steps := s.toScreen(stops[i-1]), s.toScreen(stops[i]), 2
		if bend != 0 {
			steps = 2 * min(12, 3+int(from.Distance(to)/50))
		}
		leg := make([]figure.Point, steps+1)
		for step := range leg {
			share := float64(step) / float64(steps)
			aside, on := 4*bend*share*(1-share), between(from, to, share)
			leg[step] = figure.Point{X: on.X + aside*(to.Y-from.Y), Y: on.Y - aside*(to.X-from.X)}
		}
		legs = append(legs, leg)
	}
	return legs
}

func (s Scene) drawRoutes(f *figure.Figure) {
	for _, route := range s.tracedRoutes() {
		drawLegs(f, route.legs, route.style)
	}
	var stops []api.Spot
	for _, visit := range s.Journey.Visits {
		stops = append(stops, visit.At)
	}
	legs := s.legs(stops, trajectoryBend)
	f.Add(figure.Path{Lines: legs, Style: figure.Style{Stroke: s.inks().halo, Width: 4}})
	drawLegs(f, legs, figure.Style{Stroke: s.Theme.Ink, Width: 1.8})
	for _, visit := range s.Journey.Visits {
		f.Circle(s.toScreen(visit.At), 3.5, figure.Style{Fill: phaseColor(visit.Phase), Stroke: s.Theme.Ink, Width: 1.5})
	}
}

func drawLegs(f *figure.Figure, legs [][]figure.Point, style figure.Style) {
	const shortest = 16
	f.Add(figure.Path{Lines: legs, Style: style})
	heads := figure.Path{Closed: true, Style: figure.Style{Fill: style.Stroke}}
	for _, leg := range legs {
		if from, to := leg[0], leg[len(leg)-1]; from.Distance(to) >= shortest {
			heads.Lines = append(heads.Lines, arrowhead(leg[len(leg)/2], math.Atan2(to.Y-from.Y, to.X-from.X), 2.6+1.3*style.Width, heads.Style).Lines...)
		}
	}
	f.Add(heads)
}
