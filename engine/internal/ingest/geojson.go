package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
)

// readFeature reads a point, or any shape with a time and a text, as a row. Other shapes are outlines,
// and so is a point that has only a name.
func (s *jsonStream) readFeature(feature jsonscan.Value, g *table.Records) {
	properties, geometry := feature.Get("properties"), feature.Get("geometry")
	isPoint := geometry.Text("type") == "Point"
	if !isPoint && geometry.Exists() && !s.describesPost(properties) || isPoint && s.describesVenue(properties) {
		s.readOutline(properties, geometry)
		return
	}
	g.Start()
	g.Set("id", feature.Text("id"))
	g.Set("lon", "")
	g.Set("lat", "")
	g.Flatten("", properties)
	switch numbers := geometry.Numbers("coordinates"); {
	case isPoint && len(numbers) >= 2:
		g.Set("lon", strconv.FormatFloat(numbers[0], 'f', -1, 64))
		g.Set("lat", strconv.FormatFloat(numbers[1], 'f', -1, 64))
	case !isPoint:
		g.Set("place_coordinates", geometry.Get("coordinates").Raw())
	}
	g.End()
}

func (s *jsonStream) describesPost(properties jsonscan.Value) bool {
	var hasTime, hasText bool
	for property := range properties.Items() {
		name := property.Key()
		hasTime = hasTime || parse.IsDate(property.Text()) || table.NamesTime(name)
		hasText = hasText || table.NamesText(name) || name == s.Columns["text"]
	}
	return hasTime && hasText
}

// describesVenue reports a name without a time or a post's text.
func (s *jsonStream) describesVenue(properties jsonscan.Value) (hasName bool) {
	for property := range properties.Items() {
		name := parse.PlainName(property.Key())
		isText := table.NamesText(name) && name != "description" || property.Key() == s.Columns["text"]
		if isText || parse.IsDate(property.Text()) || table.NamesTime(name) || property.Key() == s.Columns["time"] {
			return false
		}
		hasName = hasName || name == "name"
	}
	return hasName
}

// isBareShape recognises a line or an area that is not inside a feature.
func isBareShape(v jsonscan.Value) bool {
	return v.Text("type") == "GeometryCollection" || v.Get("coordinates").First().IsArray() && slices.Contains(shapeTypes, v.Text("type"))
}

var shapeTypes = []string{"LineString", "MultiLineString", "Polygon", "MultiPolygon"}

func (r *fileReader) readOutline(properties, geometry jsonscan.Value) {
	var outline api.Outline
	addRings(&outline, geometry)
	if len(outline.Rings) == 0 {
		r.Skip("a shape that is not a line or an area in degrees of longitude and latitude")
		return
	}
	for property := range properties.Items() {
		// The copy lets go of the file's bytes.
		switch text := strings.Clone(property.Text()); {
		case text == "":
		case outline.Name == "" && parse.PlainName(property.Key()) == "name":
			outline.Name = text
		default:
			outline.Aliases = append(outline.Aliases, text)
		}
	}
	if at := slices.IndexFunc(outline.Aliases, func(alias string) bool { return !parse.IsNumber(alias) }); outline.Name == "" && at >= 0 {
		outline.Name = outline.Aliases[at]
	}
	r.Report.Outlines++
	r.Productive()
	outline.Name = cmp.Or(outline.Name, fmt.Sprintf("Shape %d", r.Report.Outlines))
	r.Sink.AddOutline(outline)
}

func addRings(outline *api.Outline, geometry jsonscan.Value) {
	for part := range geometry.Get("geometries").Items() {
		addRings(outline, part)
	}
	if at := geometry.Numbers("coordinates"); geometry.Text("type") == "Point" && len(at) >= 2 && max(at[0], -at[0]) <= 180 && max(at[1], -at[1]) <= 90 {
		outline.IsLine = outline.IsLine || outline.Rings == nil
		outline.Rings = append(outline.Rings, []api.LonLat{{Lon: at[0], Lat: at[1]}})
	}
	if kind := geometry.Text("type"); slices.Contains(shapeTypes, kind) {
		outline.IsLine = kind == "LineString" || kind == "MultiLineString"
		outline.Rings = appendRings(outline.Rings, geometry.Get("coordinates"))
	}
}

func appendRings(rings [][]api.LonLat, list jsonscan.Value) [][]api.LonLat {
	if list.First().First().IsArray() {
		for part := range list.Items() {
			rings = appendRings(rings, part)
		}
		return rings
	}
	var ring []api.LonLat
	for corner := range list.Items() {
		// Shapes that cross the date line may run past 180 degrees.
		if pair := corner.Numbers(); len(pair) >= 2 && max(pair[0], -pair[0]) <= 360 && max(pair[1], -pair[1]) <= 90.001 {
			ring = append(ring, api.LonLat{Lon: pair[0], Lat: pair[1]})
		}
	}
	if len(ring) < 2 {
		return rings
	}
	return append(rings, ring)
}
