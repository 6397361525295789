package geoparse

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// commonWord is the frequency, in gazetteer.Usage's units, from which a word is an everyday one.
const commonWord = 35

// largeCity is the population from which a place is known by its name alone.
const largeCity = 500_000

// maxCandidates bounds the work for a name such as San José.
const maxCandidates = 40

// candidate is a place that a name may stand for.
type candidate struct {
	id       PlaceID
	place    *gazetteer.Place
	spelling gazetteer.Spelling
	isOwn    bool
	// prior is the points for the place's size, and doubt those against it for the name's other uses.
	prior, doubt int
	// support is the points from the rest of the data.
	support int
}

// entry is what is known of a name that the data use.
type entry struct {
	// candidates has the likeliest first.
	candidates []candidate
	// lowerDoubt is added where the name is written in lower case.
	lowerDoubt int
	// isWord says that it is an English word too, and isCaseless that its script has no capitals.
	isWord, isCaseless bool
	// isTwoCharacters is set for a Chinese or Japanese name that may well be a part of a longer word.
	isTwoCharacters bool
	habit           habit
	tally           tally
	isChanged       bool
}

// lexicon is the gazetteer with the user's own places added.
type lexicon struct {
	*gazetteer.Gazetteer
	own []ownPlace
	// ownPlaces is parallel to own. Their ids follow those of the gazetteer.
	ownPlaces []gazetteer.Place
	// ownKeys numbers the keys that the gazetteer lacks.
	ownKeys      map[string]gazetteer.NameID
	ownMeanings  map[gazetteer.NameID][]PlaceID
	ownContinued map[gazetteer.NameID]bool
	// entries is keyed by NameID, and used lists those that are not nil.
	entries []*entry
	used    []gazetteer.NameID
	// largestTowns is keyed by cell, and made when first needed.
	largestTowns []PlaceID
	scratch      []byte
}

func newLexicon(g *gazetteer.Gazetteer, outlines []api.Outline) *lexicon {
	l := &lexicon{
		Gazetteer: g, ownKeys: map[string]gazetteer.NameID{},
		ownMeanings: map[gazetteer.NameID][]PlaceID{}, ownContinued: map[gazetteer.NameID]bool{},
	}
	// Their numbers break ties, so they must not follow the order of the files.
	for _, outline := range slices.SortedStableFunc(slices.Values(outlines), func(a, b api.Outline) int { return strings.Compare(a.Name, b.Name) }) {
		l.addOwn(ownPlaceOf(outline))
	}
	l.entries = make([]*entry, g.NameCount()+len(l.ownKeys))
	return l
}

func (l *lexicon) place(id PlaceID) *gazetteer.Place {
	if int(id) >= len(l.Places) {
		return &l.ownPlaces[int(id)-len(l.Places)]
	}
	return &l.Places[id]
}

func (l *lexicon) lookup(key string) gazetteer.NameID {
	if id := l.Lookup(key); id != 0 || len(l.ownKeys) == 0 {
		return id
	}
	return l.ownKeys[key]
}

// lookupJoined finds a name that may be written without its spaces.
func (l *lexicon) lookupJoined(letters string) gazetteer.NameID {
	if id := l.lookup(letters); l.isName(id) {
		return id
	}
	l.scratch = append(append(l.scratch[:0], '#'), letters...)
	return l.lookup(intern.View(l.scratch))
}

func (l *lexicon) isOwnKey(id gazetteer.NameID) bool { return int(id) >= l.NameCount() }

func (l *lexicon) usage(id gazetteer.NameID) gazetteer.Usage {
	if l.isOwnKey(id) {
		return gazetteer.Usage{}
	}
	return l.Usage(id)
}

func (l *lexicon) isEnglish(key string) bool { return l.usage(l.lookup(key)).English > 0 }

// isName is also true of a barred name, so that it hides the names inside it.
func (l *lexicon) isName(id gazetteer.NameID) bool {
	return !l.isOwnKey(id) && (l.IsPlace(id) || l.Usage(id).IsBarred) || len(l.own) > 0 && l.ownMeanings[id] != nil
}

func (l *lexicon) isContinued(id gazetteer.NameID) bool {
	return !l.isOwnKey(id) && l.IsContinued(id) || len(l.own) > 0 && l.ownContinued[id]
}

func (l *lexicon) isArea(id gazetteer.NameID) bool {
	return l.isName(id) && slices.ContainsFunc(l.entry(id).candidates, func(c candidate) bool { return c.place.Kind != gazetteer.Town })
}

// isBritishTown serves to tell Leicester City, a club, from Tacloban City, a town.
func (l *lexicon) isBritishTown(id gazetteer.NameID) bool {
	candidates := l.entry(id).candidates
	return len(candidates) > 0 && candidates[0].place.Kind == gazetteer.Town && l.CountryCode(candidates[0].place) == "GB"
}

// mayBePlace spares the later steps the mentions that nothing could save.
func (l *lexicon) mayBePlace(m mention) bool {
	const hopeless = -95
	e := l.entry(m.name)
	return slices.ContainsFunc(e.candidates, func(c candidate) bool { return e.writtenPoints(m, &c) > hopeless })
}

func (l *lexicon) entry(id gazetteer.NameID) *entry {
	if l.entries[id] == nil {
		l.entries[id] = l.newEntry(id)
		l.used = append(l.used, id)
	}
	return l.entries[id]
}

func (l *lexicon) newEntry(id gazetteer.NameID) *entry {
	e := &entry{}
	usage, key := l.usage(id), ""
	if !l.isOwnKey(id) && !usage.IsBarred {
		key = l.KeyOf(id)
		for meaning := range l.Meanings(id) {
			place := l.place(meaning.Place)
			// A town cannot be told from a larger one of its name in its region, nor be given an id of its own.
			if place.Kind == gazetteer.Town && l.ByID(l.ID(place)) != meaning.Place {
				continue
			}
			e.candidates = append(e.candidates, candidate{id: meaning.Place, place: place, spelling: meaning.Spelling, prior: prior(place, meaning.Spelling)})
		}
	}
	e.preferCountries()
	e.preferSeats()
	// The name is as well known as the largest place of that name makes it.
	fame := 0.0
	for _, c := range e.candidates {
		fame = max(fame, math.Log10(float64(c.place.Population)+1))
	}
	for i := range e.candidates {
		e.candidates[i].doubt = doubt(key, usage, fame, &e.candidates[i])
	}
	for _, own := range l.ownMeanings[id] {
		const ownPrior = 45
		e.candidates = append(e.candidates, candidate{id: own, place: l.place(own), isOwn: true, prior: ownPrior, doubt: englishDoubt(usage)})
	}
	slices.SortFunc(e.candidates, func(a, b candidate) int { return cmp.Or(b.prior-a.prior, cmp.Compare(a.id, b.id)) })
	e.candidates = e.candidates[:min(len(e.candidates), maxCandidates)]
	if l.ownMeanings[id] == nil || usage.English > 0 {
		e.lowerDoubt = l.lowerDoubt(key, usage, fame)
	}
	e.isWord = usage.English > 0
	e.isCaseless = key != "" && gazetteer.ScriptOf([]rune(key)[0]) != gazetteer.Cased && key[0] != '#'
	e.isTwoCharacters = e.isCaseless && gazetteer.ScriptOf([]rune(key)[0]) == gazetteer.Unspaced && utf8.RuneCountInString(key) <= 3
	return e
}

func (l *lexicon) lowerDoubt(key string, usage gazetteer.Usage, fame float64) int {
	const wellKnown = 5.5
	words := strings.Fields(key)
	switch {
	case len(key) <= 2 || len(words) > 1 && len(key) < 2*len(words):
		return 50
	case len(words) == 1 && usage.English > 0:
		return 25
	case len(words) == 1 || fame >= wellKnown:
		return 0
	case slices.ContainsFunc(words, func(word string) bool { return !l.isEnglish(word) }):
		return 25
	}
	return 45
}

// prior gives 20 points for each factor of ten in population, and none to a town of 100,000.
func prior(place *gazetteer.Place, spelling gazetteer.Spelling) int {
	points := int(20*math.Log10(float64(max(place.Population, 500)))) - 100
	if place.Kind == gazetteer.Country {
		points = max(points+4, 30)
	}
	// A great city is named all over the world, and so holds its own against a local namesake.
	if place.Kind == gazetteer.Town && place.Population >= 2_000_000 {
		points += 12
	}
	switch spelling {
	case gazetteer.Foreign:
		return points - 15
	case gazetteer.Code:
		if place.Kind == gazetteer.Country {
			return -38
		}
		return points/4 - 25
	}
	return points
}

// preferCountries drops a town or region that has the name of its own country, such as Singapore.
func (e *entry) preferCountries() {
	for _, country := range slices.Clone(e.candidates) {
		if country.place.Kind == gazetteer.Country && country.spelling == gazetteer.Usual {
			e.candidates = slices.DeleteFunc(e.candidates, func(c candidate) bool { return c.place.Country == country.id && c.id != country.id })
		}
	}
}

// preferSeats puts a city before the region that is named after it, and a large one before any region of its name in its country.
func (e *entry) preferSeats() {
	for i := range e.candidates {
		region := &e.candidates[i]
		for _, town := range e.candidates {
			if region.place.Kind == gazetteer.Region && town.spelling != gazetteer.Code && (town.place.IsSeatOf(region.place) ||
				town.place.Kind == gazetteer.Town && town.place.Country == region.place.Country && town.place.Population >= largeCity ||
				town.place.Kind == gazetteer.Town && town.place.Population >= region.place.Population/2 && geo.Distance(town.place.Position(), region.place.Position()) < 100) {
				region.prior = min(region.prior, town.prior-12)
			}
		}
	}
}

func englishDoubt(usage gazetteer.Usage) int {
	if usage.English == 0 {
		return 0
	}
	return max(12, 2*(int(usage.English)-20))
}

func doubt(key string, usage gazetteer.Usage, fame float64, c *candidate) int {
	// A place of a million people is named about three times in a million words.
	unexplained := max(0, int(usage.Other)-int(10*fame-22))
	points := max(englishDoubt(usage), 3*unexplained/2)
	switch {
	case c.place.Kind == gazetteer.Country && c.spelling == gazetteer.Usual:
		return points / 2
	case c.place.Kind == gazetteer.Region && usage.English >= commonWord && c.spelling < gazetteer.Short:
		// A region has many people, but is far less known than a city of that size.
		points += 30
	case usage.IsFirstName && (fame < 6 || c.place.Population < largeCity):
		points = max(points, 10) + 5
	case usage == gazetteer.Usage{} && len(key) >= 6:
		points -= 6
	}
	first, _ := utf8.DecodeRuneInString(key)
	letters := utf8.RuneCountInString(key)
	switch script := gazetteer.ScriptOf(first); {
	case c.spelling >= gazetteer.Short:
	case script == gazetteer.Unspaced && first < 0x3000 && letters < 8, script == gazetteer.Unspaced && first < 0x4E00 && first > 0x3000:
		points += 30
	case script == gazetteer.Unspaced:
		// Two characters often meet by chance, or inside a longer word.
		if letters <= 3 && c.place.Population < 300_000 {
			points += 14
		} else if letters <= 3 {
			points += 8
		}
	case script == gazetteer.Hangul:
	case strings.ContainsAny(key, " #"):
		points -= 12
	case letters <= 2:
		points += 45
	case letters == 3:
		points += 22
	case letters == 4:
		points += 6
	}
	return points
}

// writtenPoints scores a candidate by the mention alone.
func (e *entry) writtenPoints(m mention, c *candidate) int {
	points := int(m.evidence) + c.prior
	switch {
	case c.spelling < gazetteer.Short:
		if m.marks&isLowerCase != 0 {
			return points - e.lowerDoubt - c.doubt - max(0, c.doubt)/2
		}
		return points - c.doubt
	case m.marks&isAbbreviated == 0 && c.spelling == gazetteer.Short:
		return points - 2*c.doubt - e.lowerDoubt
	case m.marks&isAbbreviated == 0:
		return points - 15 - c.doubt
	case c.spelling == gazetteer.Code:
		return points - c.doubt/3
	}
	return points
}
