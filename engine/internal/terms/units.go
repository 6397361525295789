package terms

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// unit is a word or a phrase in a text: its tokens from start up to end.
type unit struct {
	term       ID
	start, end int32
	isStop     bool
}

type phrase struct {
	term  ID
	stems []ID
	// uses counts it in the sample. Bond, up to 1, is the share of its halves' uses that it accounts for.
	uses   int
	bond   float64
	isName bool
	// isVouched is set if a tag or an earlier index has it, so that it needs less evidence.
	isVouched bool
	// freeWords are those of its words that are often used without the rest. A text with the phrase counts for them too.
	freeWords []ID
}

// phraseTrie finds phrases by their stems. Node 0 is the root.
type phraseTrie struct {
	// edges gives each edge the number of the node that it leads to, and ends is indexed by node.
	edges intern.Numbers
	ends  []*phrase
	all   []*phrase
	// byTerm has the phrase that each term was first found as.
	byTerm  map[ID]*phrase
	matches []match
}

func edge(node uint32, stem ID) uint64 { return uint64(node)<<32 | uint64(stem) }

type match struct {
	*phrase
	start int
}

func (x *Index) setPhrases(phrases []*phrase) {
	trie := phraseTrie{ends: []*phrase{nil}, byTerm: map[ID]*phrase{}}
	for _, p := range phrases {
		node := uint32(0)
		for _, stem := range p.stems {
			next, isNew := trie.edges.Add(edge(node, stem))
			if isNew {
				trie.ends = append(trie.ends, nil)
			}
			node = next
		}
		if trie.ends[node] != nil {
			continue
		}
		trie.ends[node] = p
		trie.all = append(trie.all, p)
		if trie.byTerm[p.term] == nil {
			trie.byTerm[p.term] = p
		}
		x.terms[p.stems[0]].flags |= startsPhrase
		x.terms[p.stems[1]].flags |= continuesPhrase
	}
	x.phrases = trie
}

// unitsOf splits a text into phrases and the tokens between them. The result is valid until the next call.
func (x *Index) unitsOf(id corpus.TextID) []unit {
	// The language is guessed only if a word depends on it.
	allSlots := uint16(1)<<len(x.main) - 1
	var slot uint16
	x.units = x.units[:0]
	for i, token := range x.corpus.Tokens(id) {
		w := &x.words[token]
		if !w.isKnown {
			*w = x.describeRare(token)
		}
		stopIn := w.stopIn & allSlots
		if slot == 0 && stopIn != 0 && stopIn != allSlots {
			slot = 1 << x.slotOf(id)
		}
		x.units = append(x.units, unit{w.stem, int32(i), int32(i + 1), stopIn == allSlots || stopIn&slot != 0})
	}
	return x.joinPhrases(x.units)
}

// joinPhrases works in place. Of phrases that overlap, the longest wins, and then the most tightly bound.
func (x *Index) joinPhrases(units []unit) []unit {
	trie := &x.phrases
	trie.matches = trie.matches[:0]
	for start := 0; start+1 < len(units); start++ {
		if x.terms[units[start].term].flags&startsPhrase == 0 || x.terms[units[start+1].term].flags&continuesPhrase == 0 {
			continue
		}
		node := uint32(0)
		for _, next := range units[start:] {
			node = trie.edges.Find(edge(node, next.term))
			if node == 0 {
				break
			}
			if found := trie.ends[node]; found != nil {
				trie.matches = append(trie.matches, match{found, start})
			}
		}
	}
	if len(trie.matches) == 0 {
		return units
	}
	slices.SortStableFunc(trie.matches, func(a, b match) int {
		if len(a.stems) != len(b.stems) {
			return len(b.stems) - len(a.stems)
		}
		return cmp.Compare(b.bond, a.bond)
	})
	// A unit that a phrase has swallowed is left empty.
	isTaken := func(u unit) bool { return u.end-u.start != 1 }
	for _, found := range trie.matches {
		covered := units[found.start : found.start+len(found.stems)]
		if slices.ContainsFunc(covered, isTaken) {
			continue
		}
		whole := unit{found.term, covered[0].start, covered[len(covered)-1].end, false}
		clear(covered)
		covered[0] = whole
	}
	return slices.DeleteFunc(units, func(u unit) bool { return u.end == 0 })
}
