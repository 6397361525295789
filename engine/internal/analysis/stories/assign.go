package stories

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// assignRest gives each unit that was no seed to the story that it would have merged with, if any.
func (g *grouping) assignRest(seeds []int32) error {
	if len(seeds) == len(g.units) {
		return nil
	}
	const maxPostings = 8
	var stems intern.Numbers
	// postings is indexed by the numbers of stems.
	postings := make([][]posting, 1)
	shared := newTally(len(g.stories))
	for i, story := range g.stories {
		shared.moments[i] = story.at
		for _, entry := range story.probes {
			stem, isNew := stems.Add(uint64(entry.Stem))
			if isNew {
				postings = append(postings, nil)
			}
			// The stories are sorted by weight, so a common stem leads to the largest.
			if len(postings[stem]) < maxPostings {
				postings[stem] = append(postings[stem], posting{int32(i), entry.Weight})
			}
		}
	}
	type word struct {
		weight float32
		// lastUnit is one more than the last to use it, so that a word which a text repeats counts once.
		lastUnit int32
		stem     uint32
	}
	// words is keyed by TermID, and filled as needed.
	words := make([]word, g.corpus.Vocabulary.Len())
	for number := range g.units {
		if err := g.checkEvery(number, len(g.units)); err != nil {
			return err
		}
		if len(seeds) > 0 && int(seeds[0]) == number {
			seeds = seeds[1:]
			continue
		}
		u := &g.units[number]
		var squares float32
		for _, term := range g.corpus.Tokens(g.corpus.Texts[u.post]) {
			w := &words[term]
			if w.lastUnit == int32(number)+1 {
				continue
			}
			if w.lastUnit == 0 {
				if stem := g.chooser.StemOf(term); stem != 0 {
					*w = word{weight: g.chooser.Weight(stem), stem: stems.Find(uint64(stem))}
				}
			}
			w.lastUnit = int32(number) + 1
			squares += w.weight * w.weight
			if w.stem != 0 {
				shared.add(postings[w.stem], w.weight)
			}
		}
		best := shared.takeBest(g.moment(u.first))[0]
		if best.sum > linkages[len(linkages)-1]*float32(math.Sqrt(float64(squares))) {
			u.story = int16(best.cluster)
		}
	}
	return nil
}
