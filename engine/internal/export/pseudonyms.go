package export

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/api"
)

// Pseudonyms numbers people and posts in the order met, so that nothing can be worked back from a
// name. It does not make posts anonymous: their wording can still be searched for.
type Pseudonyms map[string]string

// Person returns the pseudonym of a handle.
func (names Pseudonyms) Person(handle string) string {
	return names.of("person", strings.ToLower(handle))
}

func (names Pseudonyms) of(sort, original string) string {
	if original == "" {
		return ""
	}
	key := sort + " " + original
	if names[key] == "" {
		names[key] = sort + strconv.Itoa(len(names)+1)
	}
	return names[key]
}

// Post hides who wrote a post, whom it names, its id and links, and its position within about 10 km.
func (names Pseudonyms) Post(p api.Post) api.Post {
	p.ID, p.Parent, p.Author, p.Links = names.of("post", p.ID), names.of("post", p.Parent), names.Person(p.Author), nil
	p.Text = names.text(p.Text)
	p.Position = api.LonLat{Lon: math.Round(p.Position.Lon*10) / 10, Lat: math.Round(p.Position.Lat*10) / 10}
	return p
}

func (names Pseudonyms) text(rest string) string {
	var hidden strings.Builder
	lengthOf := func(s string, ends func(rune) bool) int { return strings.IndexFunc(s+" ", ends) }
	for rest != "" {
		length := 1
		switch {
		case strings.HasPrefix(rest, "http://") || strings.HasPrefix(rest, "https://"):
			length = lengthOf(rest, func(r rune) bool { return r <= ' ' || r > '~' })
			hidden.WriteString("[link]")
		case rest[0] == '@':
			handle := strings.TrimRight(rest[1:1+lengthOf(rest[1:], endsHandle)], ".-@")
			length += len(handle)
			hidden.WriteString("@" + names.Person(handle))
		default:
			hidden.WriteByte(rest[0])
		}
		rest = rest[length:]
	}
	return hidden.String()
}

func endsHandle(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-@", r)
}
