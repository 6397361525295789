// Package geoparse finds the towns, regions and countries that texts name.
//
// Each distinct text is read once, into its mentions. Texts with equal mentions share a reading,
// which is settled twice: alone, to vote on where the data are about, and then with the votes of all
// the others. When posts arrive, only the readings with a name whose standing changed are settled again.
package geoparse

import (
	"encoding/binary"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// PlaceID numbers a place of the gazetteer or of the user's own. Zero is none.
type PlaceID = gazetteer.PlaceID

// atOnce is how many texts or readings are worked on between two checkpoints.
const atOnce = 2048

// reading bounds its part of Index.mentions, Index.anchors and Index.named.
type reading struct {
	start, end int32
	// namedCount is how many places it names, or -1 until that is settled.
	namedCount int32
}

// Index holds the places that the texts of one corpus name.
type Index struct {
	names    *lexicon
	scanner  scanner
	resolver resolver
	// readingOf is keyed by TextID. Reading 0 has no mention.
	readingOf []uint32
	// voices is keyed by PostID.
	voices   []corpus.TextID
	readings []reading
	// scans numbers the readings.
	scans    *intern.Table
	mentions []mention
	anchors  []choice
	named    []PlaceID
	// corrections is keyed by the wrong place. Zero strikes it out.
	corrections map[PlaceID]PlaceID
	// version is that of the corpus when the index was last complete.
	version int
	scan    []byte
}

// NewIndex returns an index that has read nothing. The names of the outlines count as places too.
func NewIndex(g *gazetteer.Gazetteer, outlines []api.Outline) *Index {
	names := newLexicon(g, outlines)
	return &Index{
		names: names, scanner: scanner{names: names}, resolver: resolver{names: names},
		readings: make([]reading, 1), scans: intern.New(), version: -1,
	}
}

// Of returns the distinct places that a text names, in its order. The index must be up to date.
func (x *Index) Of(text corpus.TextID) []PlaceID {
	r := x.readings[x.readingOf[text]]
	return x.named[r.start : r.start+max(0, r.namedCount)]
}

// OfPost is Of for the text that a post speaks with.
func (x *Index) OfPost(id corpus.PostID) []PlaceID { return x.Of(x.voices[id]) }

// TextsRead counts the first texts of the corpus, whose mentions are known.
func (x *Index) TextsRead() int { return len(x.readingOf) }

// Read reads some more texts. Update reads all that are left.
func (x *Index) Read(c *corpus.Corpus) {
	for end := min(c.TextCount(), x.TextsRead()+atOnce); x.TextsRead() < end; {
		x.addScan(intern.View(x.Scan(c.Text(corpus.TextID(x.TextsRead())))))
	}
}

// Scan returns the mentions of a text, packed, which serve until the next call. They are the same from any
// index of this gazetteer and these outlines.
func (x *Index) Scan(text string) []byte {
	x.scan = x.scan[:0]
	for _, m := range x.scanner.read(text) {
		x.scan = binary.LittleEndian.AppendUint64(x.scan, uint64(m.name)<<32|uint64(m.marks)<<8|uint64(uint8(m.evidence)))
	}
	return x.scan
}

// AddScans is Read for the next texts, if they have been scanned elsewhere.
func (x *Index) AddScans(scans []string) {
	for _, scan := range scans {
		x.addScan(scan)
	}
}

func (x *Index) addScan(scan string) {
	id, isNew := x.scans.Add(scan)
	x.readingOf = append(x.readingOf, id)
	if !isNew {
		return
	}
	start := len(x.mentions)
	for at := 0; at < len(scan); at += 8 {
		packed := intern.Word(scan, at)
		x.mentions = append(x.mentions, mention{gazetteer.NameID(packed >> 32), int8(packed), marks(packed >> 8)})
		x.named = append(x.named, 0)
	}
	x.resolver.usesData = false
	x.anchors = append(x.anchors, x.resolver.resolve(x.mentions[start:])...)
	x.readings = append(x.readings, reading{start: int32(start), end: int32(len(x.mentions)), namedCount: -1})
}

// Update brings the index up to date. After an error from checkpoint, the next call goes on from there.
func (x *Index) Update(c *corpus.Corpus, checkpoint func(done, total int) error) error {
	if x.version == c.Version() {
		return nil
	}
	for x.Read(c); x.TextsRead() < c.TextCount(); x.Read(c) {
		if err := checkpoint(x.TextsRead(), c.TextCount()); err != nil {
			return err
		}
	}
	x.voices = c.Voices()
	x.names.weigh(x.survey(c))
	for i := range x.readings {
		r := &x.readings[i]
		if slices.ContainsFunc(x.mentions[r.start:r.end], func(m mention) bool { return x.names.entries[m.name].isChanged }) {
			r.namedCount = -1
		}
	}
	x.resolver.usesData = true
	for i := range x.readings {
		if x.readings[i].namedCount >= 0 {
			continue
		}
		x.settle(&x.readings[i])
		if i%atOnce == 0 {
			if err := checkpoint(i, len(x.readings)); err != nil {
				return err
			}
		}
	}
	x.version = c.Version()
	return nil
}

// survey fills the names' tallies from the texts of the counted posts, and returns where their exact points lie.
func (x *Index) survey(c *corpus.Corpus) *geography {
	// A point says less of what the data are about than a name does.
	const pointsPerVote = 4
	isSeen := make([]bool, len(x.readingOf))
	texts := make([]int32, len(x.readings))
	points := make([]int32, cellCount)
	for id, text := range x.voices {
		if !c.IsCounted(corpus.PostID(id)) {
			continue
		}
		if !isSeen[text] {
			isSeen[text] = true
			texts[x.readingOf[text]]++
		}
		if c.Locations[id] == post.AtPoint {
			points[cellOf(c.Lons[id], c.Lats[id])]++
		}
	}
	for _, name := range x.names.used {
		t := &x.names.entries[name].tally
		*t = tally{votes: t.votes[:0]}
	}
	for i, r := range x.readings {
		for at := r.start; at < r.end && texts[i] > 0; at++ {
			x.names.entries[x.mentions[at].name].tally.add(x.mentions[at], x.anchors[at], int(texts[i]))
		}
	}
	g := newGeography()
	for at, count := range points {
		if count >= pointsPerVote {
			g.add(x.names.place(x.names.townNear(cell(at))), int(count/pointsPerVote))
		}
	}
	return g
}

func (x *Index) settle(r *reading) {
	named := x.named[r.start:r.start]
	for _, choice := range x.resolver.resolve(x.mentions[r.start:r.end]) {
		place, isCorrected := x.corrections[choice.place]
		if !isCorrected {
			place = choice.place
		}
		if choice.points >= minPoints && place != 0 && !slices.Contains(named, place) {
			named = append(named, place)
		}
	}
	r.namedCount = int32(len(named))
}
