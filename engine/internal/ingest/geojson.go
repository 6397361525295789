package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// readFeature reads a point, or any shape with a time and a text, as a row. Other shapes are outlines.
func (s *jsonStream) readFeature(feature value) {
	properties, geometry := feature.get("properties"), feature.get("geometry")
	isPoint := geometry.text("type") == "Point"
	if !isPoint && geometry.exists() && !s.describesPost(properties) {
		s.readOutline(properties, geometry)
		return
	}
	g := &s.others
	g.start()
	g.set("id", feature.text("id"))
	g.set("lon", "")
	g.set("lat", "")
	g.flatten("", properties)
	switch numbers := geometry.numbers("coordinates"); {
	case isPoint && len(numbers) >= 2:
		g.set("lon", strconv.FormatFloat(numbers[0], 'f', -1, 64))
		g.set("lat", strconv.FormatFloat(numbers[1], 'f', -1, 64))
	case !isPoint:
		g.set("place_coordinates", geometry.get("coordinates").raw())
	}
	g.end()
}

func (s *jsonStream) describesPost(properties value) bool {
	var hasTime, hasText bool
	for property := range properties.items() {
		name := property.key()
		hasTime = hasTime || isDate(property.text()) || isNameOf(timeRole, name)
		hasText = hasText || isNameOf(textRole, name) || name == s.chosen["text"]
	}
	return hasTime && hasText
}

func (r *reading) readOutline(properties, geometry value) {
	var outline api.Outline
	addRings(&outline, geometry)
	if len(outline.Rings) == 0 {
		r.skip("a shape that is not a line or an area in degrees of longitude and latitude")
		return
	}
	for property := range properties.items() {
		// The copy lets go of the file's bytes.
		switch text := strings.Clone(property.text()); {
		case text == "":
		case outline.Name == "" && plainName(property.key()) == "name":
			outline.Name = text
		default:
			outline.Aliases = append(outline.Aliases, text)
		}
	}
	if at := slices.IndexFunc(outline.Aliases, func(alias string) bool { return !isNumber(alias) }); outline.Name == "" && at >= 0 {
		outline.Name = outline.Aliases[at]
	}
	r.report.Outlines++
	r.yielded()
	outline.Name = cmp.Or(outline.Name, fmt.Sprintf("Shape %d", r.report.Outlines))
	r.sink.AddOutline(outline)
}

func addRings(outline *api.Outline, geometry value) {
	for part := range geometry.get("geometries").items() {
		addRings(outline, part)
	}
	switch kind := geometry.text("type"); kind {
	case "LineString", "MultiLineString", "Polygon", "MultiPolygon":
		outline.IsLine = kind == "LineString" || kind == "MultiLineString"
		outline.Rings = appendRings(outline.Rings, geometry.get("coordinates"))
	}
}

func appendRings(rings [][]api.LonLat, list value) [][]api.LonLat {
	if list.first().first().isArray() {
		for part := range list.items() {
			rings = appendRings(rings, part)
		}
		return rings
	}
	var ring []api.LonLat
	for corner := range list.items() {
		// Shapes that cross the date line may run past 180 degrees.
		if pair := corner.numbers(); len(pair) >= 2 && max(pair[0], -pair[0]) <= 360 && max(pair[1], -pair[1]) <= 90.001 {
			ring = append(ring, api.LonLat{Lon: pair[0], Lat: pair[1]})
		}
	}
	if len(ring) < 2 {
		return rings
	}
	return append(rings, ring)
}

// locatePoint reads GeoJSON's pair of longitude and latitude.
func locatePoint(p *post.Post, pair []float64) {
	if len(pair) >= 2 {
		locate(p, pair[1], pair[0], post.AtPoint)
	}
}
