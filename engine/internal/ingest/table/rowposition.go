package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const swappedAxes = "the latitudes lie beyond the poles, so latitude and longitude were exchanged"

// point returns a row's coordinates as its columns name them.
func (g *grid) point(cells []string) (lat, lon float64, ok bool) {
	if y, x := g.columns[latRole], g.columns[lonRole]; uint(y) < uint(len(cells)) && uint(x) < uint(len(cells)) {
		lat, hasLat := parse.QuickDecimal(cells[y])
		if lon, hasLon := parse.QuickDecimal(cells[x]); hasLat && hasLon {
			return lat, lon, true
		}
	}
	if y, x := g.cell(cells, latRole), g.cell(cells, lonRole); y != "" && x != "" {
		lat, hasLat := parse.Degrees(y)
		lon, hasLon := parse.Degrees(x)
		if !hasLat || !hasLon {
			return math.NaN(), math.NaN(), true
		}
		return lat, lon, true
	}
	var room [4]float64
	for _, as := range [...]role{lonLatRole, latLonRole} {
		cell := g.cell(cells, as)
		if cell == "" {
			continue
		}
		if pair := parse.AppendNumbers(room[:0], cell); len(pair) == 2 {
			isLonFirst := as == lonLatRole || strings.HasPrefix(cell, "POINT")
			// Python's tools write the names beside the numbers.
			if x, y := max(strings.Index(cell, "lon"), strings.Index(cell, "lng")), strings.Index(cell, "lat"); x >= 0 && y >= 0 {
				isLonFirst = x < y
			}
			if isLonFirst {
				return pair[1], pair[0], true
			}
			return pair[0], pair[1], true
		}
	}
	return 0, 0, false
}

// checkAxes exchanges latitude and longitude if that makes more of the rows' values possible. One
// slip among many rows proves nothing.
func (g *grid) checkAxes(rows []row) {
	const rowsPerProof = 20
	var points, asNamed, exchanged int
	for _, row := range rows {
		if lat, lon, ok := g.point(row.cells); ok && (lat != 0 || lon != 0) {
			points++
			if record.IsPosition(lat, lon) {
				asNamed++
			}
			if record.IsPosition(lon, lat) {
				exchanged++
			}
		}
	}
	g.areAxesChecked = points > 0
	if gain := exchanged - asNamed; gain > 0 && (gain > 1 && gain*rowsPerProof >= points || asNamed == 0) {
		g.areAxesSwapped = true
		g.Warn(swappedAxes)
	}
}

func (g *grid) position(p *post.Post, cells []string) {
	if lat, lon, ok := g.point(cells); ok && (lat != 0 || lon != 0) {
		if !g.areAxesChecked {
			g.checkAxes([]row{{cells: cells}})
		}
		if g.areAxesSwapped {
			lat, lon = lon, lat
		}
		source := post.AtPoint
		if stated := g.cell(cells, locationRole); stated != "" {
			source = cmp.Or(record.Locations[stated], source)
		}
		record.Locate(p, lat, lon, source)
		if p.Location == post.Nowhere {
			g.Warn("positions that are not degrees of latitude and longitude were left out")
		}
	}
	box := g.cell(cells, boxRole)
	if box == "" {
		return
	}
	var room [10]float64
	corners := parse.AppendNumbers(room[:0], box)
	// rtweet writes four longitudes and then four latitudes, without brackets.
	if len(corners) == 8 && !strings.Contains(box, "[") {
		corners = append(room[:0], slices.Min(corners[:4]), slices.Min(corners[4:]), slices.Max(corners[:4]), slices.Max(corners[4:]))
	}
	record.LocateInBox(p, corners)
}
