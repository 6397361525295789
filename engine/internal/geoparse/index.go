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
	voices     []corpus.TextID
	readings   []reading
	signatures *intern.Table
	mentions   []mention
	anchors    []choice
	named      []PlaceID
	// corrections is keyed by the wrong place. Zero strikes it out.
	corrections map[PlaceID]PlaceID
	// version is that of the corpus when the index was last complete.
	version   int
	signature []byte
}

// NewIndex returns an index that has read nothing. The names of the outlines count as places too.
func NewIndex(g *gazetteer.Gazetteer, outlines []api.Outline) *Index {
	names := newLexicon(g, outlines)
	return &Index{
		names: names, scanner: scanner{names: names}, resolver: resolver{names: names},
		readings: make([]reading, 1), signatures: intern.New(), version: -1,
	}
}

// Of returns the distinct places that a text names, in its order. The index must be up to date.
func (x *Index) Of(text corpus.TextID) []PlaceID {
	r := x.readings[x.readingOf[text]]
	return x.named[r.start : r.start+max(0, r.namedCount)]
}

// OfPost is Of for the text that a post speaks with.
func (x *Index) OfPost(id corpus.PostID) []PlaceID { return x.Of(x.voices[id]) }

// Read reads some more texts, and returns how many are read by now. Update reads all that are left.
func (x *Index) Read(c *corpus.Corpus) int {
	x.resolver.usesData = false
	x.readingOf = slices.Grow(x.readingOf, c.TextCount()-len(x.readingOf))
	for end := min(c.TextCount(), len(x.readingOf)+atOnce); len(x.readingOf) < end; {
		mentions := x.scanner.read(c.Text(corpus.TextID(len(x.readingOf))))
		x.readingOf = append(x.readingOf, x.readingFor(mentions))
	}
	return len(x.readingOf)
}

func (x *Index) readingFor(mentions []mention) uint32 {
	x.signature = x.signature[:0]
	for _, m := range mentions {
		x.signature = binary.LittleEndian.AppendUint64(x.signature, uint64(m.name)<<32|uint64(m.marks)<<8|uint64(uint8(m.evidence)))
	}
	id, isNew := x.signatures.Add(intern.View(x.signature))
	if isNew {
		start := len(x.mentions)
		x.mentions = append(x.mentions, mentions...)
		x.anchors = append(x.anchors, x.resolver.resolve(mentions)...)
		x.named = append(x.named, make([]PlaceID, len(mentions))...)
		x.readings = append(x.readings, reading{start: int32(start), end: int32(len(x.mentions)), namedCount: -1})
	}
	return id
}

// Update brings the index up to date. After an error from checkpoint, the next call goes on from there.
func (x *Index) Update(c *corpus.Corpus, checkpoint func(done, total int) error) error {
	if x.version == c.Version() {
		return nil
	}
	for x.Read(c) < c.TextCount() {
		if err := checkpoint(len(x.readingOf), c.TextCount()); err != nil {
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
