package ingest

import (
	"html"
	"math"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// present returns a trimmed cell, or nothing for the usual spellings of a missing value.
func present(cell string) string {
	switch cell = strings.TrimSpace(cell); cell {
	case "NA", "N/A", "n/a", "#N/A", "<NA>", "NaT", "NaN", "nan", "None", "null", "NULL", "[]", "{}", "-", `\N`:
		return ""
	}
	return cell
}

func isTrue(cell string) bool {
	return cell != "" && (cell == "1" || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "yes") || cell == "WAHR" || cell == "VRAI" || cell == "VERDADERO")
}

// unescaped decodes entities. It insists on their semicolon, to spare an address like ?a=1&copy=2.
func unescaped(text string) string {
	const longestEntity = 10
	var plain strings.Builder
	done := 0
	for at := nextOf(text, 0, '&', '&', '&'); at < len(text); at = nextOf(text, at+1, '&', '&', '&') {
		size := strings.IndexAny(text[at+1:min(len(text), at+longestEntity)], "; &=") + 2
		if entity := text[at:min(len(text), at+size)]; strings.HasSuffix(entity, ";") {
			plain.Grow(len(text) - done)
			plain.WriteString(text[done:at])
			plain.WriteString(decodeEntity(entity))
			done = at + size
		}
	}
	if done == 0 {
		return text
	}
	plain.WriteString(text[done:])
	return plain.String()
}

// decodeEntity spares the three that Twitter writes an allocation.
func decodeEntity(entity string) string {
	switch entity {
	case "&amp;":
		return "&"
	case "&lt;":
		return "<"
	case "&gt;":
		return ">"
	}
	return html.UnescapeString(entity)
}

// isPosition refuses 0,0, which tools write for none.
func isPosition(lat, lon float64) bool {
	return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 && (lat != 0 || lon != 0)
}

// locate gives a post a position, unless it has one.
func locate(p *post.Post, lat, lon float64, source post.Location) {
	if p.Location == post.Nowhere && isPosition(lat, lon) {
		p.Lat, p.Lon, p.Location = lat, lon, source
	}
}

// locateAt is locate for written numbers, which may be missing.
func locateAt(p *post.Post, lat, lon string, source post.Location) {
	y, hasLat := parseDegrees(lat)
	x, hasLon := parseDegrees(lon)
	if hasLat && hasLon {
		locate(p, y, x, source)
	}
}

// maxPlaceDegrees is the size beyond which a place's middle says too little about a post.
const maxPlaceDegrees = 3

// locateInBox puts a post in the middle of a place's corners, which are pairs of lon and lat.
func locateInBox(p *post.Post, corners []float64) {
	if len(corners) < 2 {
		return
	}
	west, south, east, north := corners[0], corners[1], corners[0], corners[1]
	for ; len(corners) >= 2; corners = corners[2:] {
		west, east = min(west, corners[0]), max(east, corners[0])
		south, north = min(south, corners[1]), max(north, corners[1])
	}
	if max(east-west, north-south) <= maxPlaceDegrees {
		locate(p, (south+north)/2, (west+east)/2, post.AtPlace)
	}
}

// relate gives a post a parent, unless it has one.
func relate(p *post.Post, kind post.Kind, parent string) {
	if p.Parent == "" && parent != "" && parent != "0" {
		p.Kind, p.Parent = kind, parent
	}
}

const repostPrefix = "RT @"

// repostText is the whole text of a repost, which Twitter itself cuts short.
func repostText(author, text string) string {
	if author == "" {
		return text
	}
	return repostPrefix + author + ": " + text
}
