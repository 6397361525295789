package export

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/api"
)

// Pseudonyms numbers people and posts in the order met, so that nothing can be worked back from a
// name. It does not make posts anonymous: their wording can still be searched for.
type Pseudonyms struct{ people, posts numbering }

type numbering map[string]int

// NewPseudonyms returns a numbering that has met nobody.
func NewPseudonyms() *Pseudonyms { return &Pseudonyms{numbering{}, numbering{}} }

func (numbers numbering) name(prefix, original string) string {
	if original == "" {
		return ""
	}
	if numbers[original] == 0 {
		numbers[original] = len(numbers) + 1
	}
	return prefix + strconv.Itoa(numbers[original])
}

// Person returns the pseudonym of a handle.
func (names *Pseudonyms) Person(handle string) string {
	return names.people.name("person", strings.ToLower(strings.TrimPrefix(handle, "@")))
}

// Post hides who wrote a post, whom it names, its id and links, and its exact position.
func (names *Pseudonyms) Post(p api.Post) api.Post {
	p.ID, p.Parent = names.posts.name("post", p.ID), names.posts.name("post", p.Parent)
	p.Author, p.Links, p.Position = names.Person(p.Author), nil, Coarse(p.Position)
	p.Text, p.ParentText = names.Text(p.Text), names.Text(p.ParentText)
	return p
}

// Row hides the mentions and positions in a row of a table with this header. A position has a column
// for each coordinate, or is written "51.54, -3.25", as the name of a grid's square is.
func (names *Pseudonyms) Row(header, row []string) (hidden []string) {
	for column, cell := range row {
		if lat, lon, _ := strings.Cut(cell, ", "); isDecimal(lat) && isDecimal(lon) {
			cell = coarseText(lat) + ", " + coarseText(lon)
		} else if isDecimal(cell) && column < len(header) && isPosition[strings.ToLower(header[column])] {
			cell = coarseText(cell)
		}
		hidden = append(hidden, names.Text(cell))
	}
	return hidden
}

func isDecimal(text string) bool {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return isDigits(whole) && isDigits(fraction)
}

func coarseText(decimal string) string {
	degrees, _ := strconv.ParseFloat(decimal, 64)
	return strconv.FormatFloat(coarse(degrees), 'f', 1, 64)
}

var isPosition = map[string]bool{"lat": true, "lon": true, "latitude": true, "longitude": true}

// Coarse rounds a position to a tenth of a degree, which is 11 km from north to south.
func Coarse(at api.LonLat) api.LonLat { return api.LonLat{Lon: coarse(at.Lon), Lat: coarse(at.Lat)} }

func coarse(degrees float64) float64 { return math.Round(degrees*10) / 10 }

// Text replaces mentions, and links too, since these often hold a handle.
func (names *Pseudonyms) Text(rest string) string {
	var hidden strings.Builder
	isInWord := false
	for rest != "" {
		r, length := utf8.DecodeRuneInString(rest)
		if link := linkLength(rest, isInWord); link > 0 {
			length = link
			hidden.WriteString("[link]")
		} else if r == '@' || r == '＠' {
			handle := strings.TrimRight(prefixOf(rest[length:], isOfHandle), ".-@")
			length += len(handle)
			hidden.WriteString("@" + names.Person(handle))
		} else {
			hidden.WriteString(rest[:length])
		}
		rest, isInWord = rest[length:], isOfHost(r) && r != '.' && r != '-'
	}
	return hidden.String()
}

// linkLength measures the link at the start of text: one with a scheme, or a host and a path.
func linkLength(text string, isInWord bool) int {
	hasPrefix := func(prefix string) bool { return strings.EqualFold(text[:min(len(prefix), len(text))], prefix) }
	isLink := hasPrefix("http://") || hasPrefix("https://")
	if !isLink && !isInWord && text[0] != '.' && text[0] != '-' {
		host := prefixOf(text, isOfHost)
		dot := strings.LastIndexByte(host, '.')
		isHost := dot > 0 && len(host)-dot > 2 && unicode.IsLetter(rune(host[dot+1]))
		isLink = isHost && (strings.HasPrefix(text[len(host):], "/") || hasPrefix("www."))
	}
	if !isLink {
		return 0
	}
	return len(prefixOf(text, func(r rune) bool { return r > ' ' && r <= '~' }))
}

func prefixOf(text string, belongs func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, belongs))]
}

func isOfHandle(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune("_.-@", r)
}

func isOfHost(r rune) bool { return r < utf8.RuneSelf && r != '@' && isOfHandle(r) }
