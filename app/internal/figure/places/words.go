package places

import (
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

// Tooltip describes a mark. It is empty for the zero value.
func (m Mark) Tooltip() string {
	switch {
	case m.Place == nil:
		return ""
	case m.Term != nil:
		return m.Term.Label() + ", with " + m.Place.Name + "\nClick to select these posts"
	}
	return strings.TrimSpace(FullName(*m.Place) + "\nNamed in " + PostCount(m.Place.Posts) + "\n" + TermList(m.Place.Terms))
}

// FullName is a place's name with its region and country.
func FullName(place api.NamedPlace) string {
	return strings.TrimSuffix(place.Name+", "+place.Within, ", ")
}

// TermList writes terms on one line.
func TermList(terms []api.TermWeight) string {
	names := make([]string, len(terms))
	for i, term := range terms {
		names[i] = term.Label()
	}
	return strings.Join(names, " · ")
}

// PostCount writes a number of posts.
func PostCount(count int) string {
	return humanize.Comma(int64(count)) + " " + english.PluralWord(count, "post", "")
}
