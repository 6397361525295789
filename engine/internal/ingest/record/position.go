package record

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// LocatePoint reads GeoJSON's pair of longitude and latitude.
func LocatePoint(p *post.Post, pair []float64) {
	if len(pair) >= 2 {
		Locate(p, pair[1], pair[0], post.AtPoint)
	}
}

// IsPosition refuses 0,0, which tools write for none.
func IsPosition(lat, lon float64) bool {
	return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 && (lat != 0 || lon != 0)
}

// Locate gives a post a position, unless it has one.
func Locate(p *post.Post, lat, lon float64, source post.Location) {
	if p.Location == post.Nowhere && IsPosition(lat, lon) {
		p.Lat, p.Lon, p.Location = lat, lon, source
	}
}

// LocateAt is locate for written numbers, which may be missing.
func LocateAt(p *post.Post, lat, lon string, source post.Location) {
	y, hasLat := parse.Degrees(lat)
	x, hasLon := parse.Degrees(lon)
	if hasLat && hasLon {
		Locate(p, y, x, source)
	}
}

// maxPlaceDegrees is the size beyond which a place's middle says too little about a post.
const maxPlaceDegrees = 3

// LocateInBox puts a post in the middle of a place's corners, which are pairs of lon and lat.
func LocateInBox(p *post.Post, corners []float64) {
	if len(corners) < 2 {
		return
	}
	west, south, east, north := corners[0], corners[1], corners[0], corners[1]
	for ; len(corners) >= 2; corners = corners[2:] {
		west, east = min(west, corners[0]), max(east, corners[0])
		south, north = min(south, corners[1]), max(north, corners[1])
	}
	if max(east-west, north-south) <= maxPlaceDegrees {
		Locate(p, (south+north)/2, (west+east)/2, post.AtPlace)
	}
}
