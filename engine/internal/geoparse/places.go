package geoparse

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// ownPrefix starts the id of a place of the user's own.
const ownPrefix = "own//"

// Place returns a place as the gazetteer has it.
func (x *Index) Place(id PlaceID) *gazetteer.Place { return x.names.place(id) }

// PlaceCount is one more than the highest PlaceID.
func (x *Index) PlaceCount() int { return len(x.names.Places) + len(x.names.own) }

// Describe returns a place as it is shown, without its posts.
func (x *Index) Describe(id PlaceID) api.NamedPlace {
	l, place := x.names, x.Place(id)
	shown := api.NamedPlace{Name: place.Name, Kind: api.PlaceKind(place.Kind.String()), Country: l.CountryCode(place), Position: place.Position()}
	var within []string
	for _, outer := range [...]PlaceID{place.Region, place.Country} {
		if name := l.Places[outer].Name; outer != 0 && name != place.Name {
			within = append(within, name)
		}
	}
	shown.Within = strings.Join(within, ", ")
	shown.Bounds = x.Bounds(id)
	if own := int(id) - len(l.Places); own >= 0 {
		shown.ID = ownPrefix + place.Name
		shown.IsOwn = true
		shown.Rings = l.own[own].rings
	} else {
		shown.ID = l.ID(place)
	}
	return shown
}

// Bounds returns the south-west and north-east corners of a place. Those of a town are its centre.
func (x *Index) Bounds(id PlaceID) [2]api.LonLat {
	place, own := x.Place(id), int(id)-len(x.names.Places)
	switch {
	case place.Kind == gazetteer.Town:
		return [2]api.LonLat{place.Position(), place.Position()}
	case own >= 0:
		return x.names.own[own].bounds
	}
	return x.names.Bounds(id)
}

// Find returns the place with a NamedPlace.ID, or zero.
func (x *Index) Find(id string) PlaceID {
	name, isOwn := strings.CutPrefix(id, ownPrefix)
	if !isOwn {
		return x.names.ByID(id)
	}
	if own := x.names.ownMeanings[x.names.lookup(gazetteer.Key(name))]; own != nil {
		return own[0]
	}
	return 0
}

// Correct replaces the user's corrections. Those of unknown places are ignored.
func (x *Index) Correct(edits api.PlaceEdits) {
	x.corrections = map[PlaceID]PlaceID{}
	for wrong, right := range edits {
		x.corrections[x.Find(wrong)] = x.Find(right)
	}
	for i := range x.readings {
		x.readings[i].namedCount = -1
	}
	x.version = -1
}

// Count is a place with the number of posts that name it.
type Count struct {
	Place PlaceID
	Posts int
}

// Rank returns the places that some posts name, the most named first, and how many of the posts name any.
func (x *Index) Rank(posts []corpus.PostID) (counts []Count, placed int) {
	var byPlace intern.Map[PlaceID, int]
	for _, id := range posts {
		named := x.OfPost(id)
		if len(named) > 0 {
			placed++
		}
		for _, place := range named {
			*byPlace.At(place)++
		}
	}
	for place, count := range byPlace.All() {
		counts = append(counts, Count{place, count})
	}
	slices.SortFunc(counts, func(a, b Count) int { return cmp.Or(b.Posts-a.Posts, cmp.Compare(a.Place, b.Place)) })
	return counts, placed
}

// Where names up to limit places that say where some posts are about, the most named first. A place
// needs a tenth of the posts and a quarter of the first one's. An area gives way to a place inside it
// that is named a third as often.
func (x *Index) Where(posts []corpus.PostID, limit int) []string {
	counts, _ := x.Rank(posts)
	return x.where(counts, len(posts), limit)
}

func (x *Index) where(counts []Count, posts, limit int) (names []string) {
	counts = slices.DeleteFunc(slices.Clone(counts), func(c Count) bool { return 10*c.Posts < posts || 4*c.Posts < counts[0].Posts })
	for _, outer := range counts {
		isVague := slices.ContainsFunc(counts, func(inner Count) bool { return x.IsInside(inner.Place, outer.Place) && 3*inner.Posts >= outer.Posts })
		if name := x.Place(outer.Place).Name; !isVague && len(names) < limit && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Dateline is Where for a heading: the first town's region comes last, if a tenth of the posts name it.
func (x *Index) Dateline(posts []corpus.PostID, limit int) []string {
	counts, _ := x.Rank(posts)
	names := x.where(counts, len(posts), limit)
	first := slices.IndexFunc(counts, func(c Count) bool { return len(names) > 0 && x.Place(c.Place).Name == names[0] })
	if first < 0 {
		return names
	}
	region := x.Place(counts[first].Place).Region
	isNamed := slices.ContainsFunc(counts, func(c Count) bool { return c.Place == region && 10*c.Posts >= len(posts) })
	if isNamed && !slices.Contains(names, x.Place(region).Name) {
		return append(names[:min(len(names), limit-1)], x.Place(region).Name)
	}
	return names
}

// IsInside reports whether a place lies in another, which is a country or a first-level region.
func (x *Index) IsInside(inner, outer PlaceID) bool {
	place := x.Place(inner)
	return inner != outer && (place.Region == outer || place.Country == outer)
}

// Naming returns the rows that name a place that passes a test, which is run once for each place.
func (x *Index) Naming(c *corpus.Corpus, passes func(PlaceID) bool) corpus.Set {
	const yes, no = 1, 2
	verdicts := make([]uint8, x.PlaceCount())
	isWanted := func(place PlaceID) bool {
		if verdicts[place] == 0 {
			verdicts[place] = no
			if passes(place) {
				verdicts[place] = yes
			}
		}
		return verdicts[place] == yes
	}
	return c.Where(func(id corpus.PostID) bool { return slices.ContainsFunc(x.OfPost(id), isWanted) })
}

// Search returns the rows that name a place of some name, in any language, or a place inside one.
func (x *Index) Search(c *corpus.Corpus, name string) corpus.Set {
	var wanted []PlaceID
	if id := x.names.lookupJoined(gazetteer.Key(name)); id != 0 {
		for _, c := range x.names.entry(id).candidates {
			wanted = append(wanted, c.id)
		}
	}
	return x.Naming(c, func(place PlaceID) bool {
		return slices.ContainsFunc(wanted, func(outer PlaceID) bool { return place == outer || x.IsInside(place, outer) })
	})
}

// Namesakes returns the other meanings of the names that stand for a place in the data, the likeliest first.
func (x *Index) Namesakes(id PlaceID) (namesakes []PlaceID) {
	isMeant := func(c candidate) bool { return c.id == id || x.corrections[c.id] == id }
	var others []candidate
	for _, name := range x.names.used {
		e := x.names.entries[name]
		if e.tally.uses > 0 && slices.ContainsFunc(e.candidates, isMeant) {
			others = append(others, e.candidates...)
		}
	}
	slices.SortFunc(others, func(a, b candidate) int { return cmp.Or(b.prior+b.support-a.prior-a.support, cmp.Compare(a.id, b.id)) })
	for _, c := range others {
		if c.id != id && c.spelling != gazetteer.Code && !slices.Contains(namesakes, c.id) {
			namesakes = append(namesakes, c.id)
		}
	}
	return namesakes
}

// IsPlaceName reports whether a term is the name of one of some places, or a tag that holds one.
func (x *Index) IsPlaceName(term string, isListed func(PlaceID) bool) bool {
	isOfListed := func(name gazetteer.NameID) bool {
		return x.names.isName(name) && slices.ContainsFunc(x.names.entry(name).candidates, func(c candidate) bool { return isListed(c.id) })
	}
	if strings.HasPrefix(term, "#") {
		return slices.ContainsFunc(x.scanner.read(term), func(m mention) bool { return isOfListed(m.name) })
	}
	s := &x.scanner
	s.cut(term)
	for first := 0; first < len(s.words); first++ {
		name, last := s.longestName(first)
		if name == 0 {
			name = s.nameInsideWord(first).name
		}
		if !isOfListed(name) && s.key(first, last) != "s" && s.cueOf(first)&(locative|preposition|compass) == 0 {
			return false
		}
		first = last
	}
	return len(s.words) > 0
}
