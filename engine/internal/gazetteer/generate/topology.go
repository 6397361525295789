package main

import (
	"encoding/json"
	"math"
	"os"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web/mapdata"
)

// topology is a quantised TopoJSON file.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
	Objects   map[string]struct{ Geometries []geometry }
}

type geometry struct {
	Type, ID   string
	Arcs       json.RawMessage
	Properties struct{ Name string }
}

func readTopology(path string) (*topology, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := new(topology)
	return t, json.Unmarshal(data, t)
}

// rings returns the arc numbers of each ring. Anything but a polygon has none.
func (g geometry) rings() [][]int {
	var polygon [][]int
	if g.Type == "Polygon" && json.Unmarshal(g.Arcs, &polygon) == nil {
		return polygon
	}
	var polygons [][][]int
	if g.Type == "MultiPolygon" && json.Unmarshal(g.Arcs, &polygons) == nil {
		return slices.Concat(polygons...)
	}
	return nil
}

// arc returns an arc, backwards if its number is a complement.
func (t *topology) arc(number int) []api.LonLat {
	var line []api.LonLat
	var x, y float64
	for _, step := range t.Arcs[max(number, ^number)] {
		x, y = x+step[0], y+step[1]
		line = append(line, api.LonLat{Lon: x*t.Transform.Scale[0] + t.Transform.Translate[0], Lat: y*t.Transform.Scale[1] + t.Transform.Translate[1]})
	}
	if number < 0 {
		slices.Reverse(line)
	}
	return line
}

// rings returns the rings of an object's polygons, but for those with the given ids.
func (t *topology) rings(object string, except ...string) (rings [][]mapdata.Point) {
	for _, g := range t.Objects[object].Geometries {
		if !slices.Contains(except, g.ID) {
			rings = append(rings, t.ringsOf(g)...)
		}
	}
	return rings
}

func (t *topology) ringsOf(g geometry) (rings [][]mapdata.Point) {
	for _, arcs := range g.rings() {
		var line []api.LonLat
		for _, number := range arcs {
			line = append(line, t.arc(number)...)
		}
		ring := project(line)
		// A ring that goes round the world encloses the South Pole.
		if first, last := ring[0], ring[len(ring)-1]; math.Abs(float64(first.X-last.X)) > 0.5 {
			ring = append(ring, mapdata.Point{X: last.X, Y: 1}, mapdata.Point{X: first.X, Y: 1}, first)
		}
		if len(ring) > 3 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// borders returns the arcs that two of an object's polygons share.
func (t *topology) borders(object string) (lines [][]mapdata.Point) {
	uses := make([]int, len(t.Arcs))
	for _, g := range t.Objects[object].Geometries {
		for _, number := range slices.Concat(g.rings()...) {
			uses[max(number, ^number)]++
		}
	}
	for number, count := range uses {
		if count > 1 {
			lines = append(lines, project(t.arc(number)))
		}
	}
	return lines
}

// project keeps a line in one piece where it crosses the date line.
func project(line []api.LonLat) []mapdata.Point {
	points := make([]mapdata.Point, len(line))
	for i, position := range line {
		x, y := position.Mercator()
		if i > 0 {
			x += math.Round(float64(points[i-1].X) - x)
		}
		points[i] = mapdata.Point{X: float32(x), Y: float32(y)}
	}
	return slices.Compact(points)
}
