package ingest

import (
	"html"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// present returns a trimmed cell, or nothing for the usual spellings of a missing value.
func present(cell string) string {
	switch cell = strings.TrimSpace(cell); cell {
	case "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None", "null", "NULL", "[]", "{}", "-", `\N`:
		return ""
	}
	return cell
}

func isTrue(cell string) bool {
	return cell == "1" || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "yes")
}

func isDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

// parseNumber reads a finite number with a decimal point or a decimal comma.
func parseNumber(text string) (float64, bool) {
	text = strings.Replace(text, "−", "-", 1)
	for i := range len(text) {
		b := text[i]
		isSign := (b == '-' || b == '+') && (i == 0 || text[i-1]|0x20 == 'e')
		if !isDigit(b) && !isSign && b != '.' && b != ',' && b|0x20 != 'e' {
			return 0, false
		}
	}
	if text == "" {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil
}

var decimal = regexp.MustCompile(`-?\d+(\.\d+)?`)

// numbersIn returns the numbers in a list of any syntax.
func numbersIn(text string) (numbers []float64) {
	if text == "" {
		return nil
	}
	for _, written := range decimal.FindAllString(text, -1) {
		number, _ := parseNumber(written)
		numbers = append(numbers, number)
	}
	return numbers
}

// cleanID removes what tools put around an id to keep spreadsheets from rounding it.
func cleanID(id string) string {
	id = strings.Trim(id, "'\"= \t")
	if bare := strings.TrimSuffix(strings.TrimPrefix(id, "x"), ".0"); isDigits(bare) {
		return bare
	}
	return id
}

// isRuined reports whether a spreadsheet has rewritten an id as a rounded number.
func isRuined(id string) bool {
	if len(id) < 4 || id[1] != '.' && id[1] != ',' {
		return false
	}
	_, isNumber := parseNumber(id)
	return isNumber && strings.ContainsAny(id, "eE")
}

// idInLink returns the id at the end of a post's address.
func idInLink(link string) string {
	_, id, _ := strings.Cut(link, "/status/")
	if id, _, _ = strings.Cut(id, "?"); isDigits(id) {
		return id
	}
	return ""
}

var entity = regexp.MustCompile(`&(\w+|#\w+);`)

// unescaped decodes entities. It insists on their semicolon, to spare an address like ?a=1&copy=2.
func unescaped(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity.ReplaceAllStringFunc(text, html.UnescapeString)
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
	y, hasLat := parseNumber(lat)
	x, hasLon := parseNumber(lon)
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
