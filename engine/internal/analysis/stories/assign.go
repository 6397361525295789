package stories

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// storyIndex finds the story that a unit would have merged with.
type storyIndex struct {
	*grouping
	// stems numbers those among the stories' probes. Postings and ceilings are indexed by these numbers.
	stems    intern.Numbers
	postings [][]posting
	// ceilings has the most that a stem can add to any story's sum, for each unit of weight, at the moments last focused on.
	ceilings []float32
	// words is keyed by TermID, and filled as needed.
	words  []word
	shared *tally
	// matches is room for nearest.
	matches []word
}

type word struct {
	weight float32
	// lastUnit is one more than the last to use it, so that a word which a text repeats counts once.
	lastUnit int32
	stem     uint32
}

func (g *grouping) newStoryIndex() *storyIndex {
	const maxPostings = 8
	x := &storyIndex{grouping: g, postings: make([][]posting, 1), words: make([]word, g.corpus.Vocabulary.Len()), shared: newTally(len(g.stories))}
	for i, story := range g.stories {
		x.shared.moments[i] = story.at
		for _, entry := range story.probes {
			stem, isNew := x.stems.Add(uint64(entry.Stem))
			if isNew {
				x.postings = append(x.postings, nil)
			}
			// The stories are sorted by weight, so a common stem leads to the largest.
			if len(x.postings[stem]) < maxPostings {
				x.postings[stem] = append(x.postings[stem], posting{int32(i), entry.Weight})
			}
		}
	}
	x.ceilings = make([]float32, len(x.postings))
	return x
}

// focus prepares for the units between two moments.
func (x *storyIndex) focus(from, to float32) {
	const roundingMargin = 1.001
	for stem, postings := range x.postings {
		var ceiling float32
		for _, p := range postings {
			at := x.shared.moments[p.cluster]
			if most := p.weight * nearness(at, max(from, min(to, at))); most > ceiling {
				ceiling = most
			}
		}
		x.ceilings[stem] = ceiling * roundingMargin
	}
}

// nearest returns the index of a story, or none, for the unit with this number and these tokens.
func (x *storyIndex) nearest(number int32, tokens []text.TermID) int16 {
	var squares, ceiling float32
	matches := x.matches[:0]
	for _, term := range tokens {
		w := &x.words[term]
		if w.lastUnit == number+1 {
			continue
		}
		if w.lastUnit == 0 {
			if stem := x.chooser.StemOf(term); stem != 0 {
				*w = word{weight: x.chooser.Weight(stem), stem: x.stems.Find(uint64(stem))}
			}
		}
		w.lastUnit = number + 1
		squares += w.weight * w.weight
		ceiling += w.weight * x.ceilings[w.stem]
		matches = append(matches, *w)
	}
	x.matches = matches
	least := linkages[len(linkages)-1] * float32(math.Sqrt(float64(squares)))
	// Most units are far in time from every story that shares a word with them.
	if ceiling <= least {
		return none
	}
	for _, w := range matches {
		x.shared.add(x.postings[w.stem], w.weight)
	}
	if best := x.shared.takeBest(x.moment(x.units[number].first))[0]; best.sum > least {
		return int16(best.cluster)
	}
	return none
}

// assignRest gives each unit that was no seed to the story that it would have merged with, if any.
func (g *grouping) assignRest(seeds []int32) error {
	if len(seeds) == len(g.units) {
		return nil
	}
	const atOnce = 2048
	index := g.newStoryIndex()
	tokens := make([][]text.TermID, atOnce)
	number := int32(0)
	for units := range slices.Chunk(g.units, atOnce) {
		if err := g.checkpoint(int(number), len(g.units)); err != nil {
			return err
		}
		index.focus(g.moment(units[0].first), g.moment(units[len(units)-1].first))
		// In a loop of its own, the processor fetches the texts side by side.
		for i, u := range units {
			tokens[i] = g.corpus.Tokens(g.corpus.Texts[u.post])
		}
		for i := range units {
			if len(seeds) > 0 && seeds[0] == number {
				seeds = seeds[1:]
			} else {
				units[i].story = index.nearest(number, tokens[i])
			}
			number++
		}
	}
	return nil
}
