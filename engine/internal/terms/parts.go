package terms

import (
	"slices"
)

// settlePhrases drops the phrases that longer ones have left little of or that are cut short, and describes the others.
func (l *learner) settlePhrases() {
	counts := l.countWords().alone
	isCut := l.findLeaning()
	l.setPhrases(slices.DeleteFunc(l.phrases.all, func(p *phrase) bool {
		return (counts[p.term] < minPhraseUses || isCut[p.term]) && !p.isVouched
	}))
	for _, p := range l.phrases.all {
		l.describePhrase(p)
	}
	uses := l.countWords()
	l.findFreeWords(uses)
	l.judgeParts(uses)
	l.judgeArabicParts()
}

func (l *learner) describePhrase(p *phrase) {
	// A phrase of common words is taken to have this share of the uses of its rarest, in the language at large.
	const share = 0.05
	t := &l.terms[p.term]
	rarest := float32(1)
	for _, stem := range p.stems {
		rarest = min(rarest, l.terms[stem].frequency)
		t.flags |= l.terms[stem].flags & isOffensive
	}
	if l.isOffensiveWord(l.spell(p.stems), 0) {
		t.flags |= isOffensive
	}
	t.frequency = max(t.frequency, share*rarest)
	t.flags &^= isVague
	if p.isName {
		t.flags |= isName
	}
}

// wordUses tells how the words of phrases are used in the sample. Its slices are indexed by ID.
type wordUses struct {
	// alone counts the uses of each word and phrase as a whole, and aloneInLower those without a capital.
	alone, aloneInLower []int
	// within counts the uses of each word in all phrases, and hosts has the commonest of those.
	within []int
	hosts  []*phrase
}

func (l *learner) countWords() wordUses {
	uses := wordUses{make([]int, l.Len()), make([]int, l.Len()), make([]int, l.Len()), make([]*phrase, l.Len())}
	for _, sampled := range l.texts {
		for _, u := range l.unitsOf(sampled.id) {
			uses.alone[u.term]++
			if sampled.marks[u.start].letterCase == lower {
				uses.aloneInLower[u.term]++
			}
		}
	}
	for _, p := range l.phrases.all {
		if l.phrases.byTerm[p.term] != p {
			continue
		}
		for _, stem := range p.stems {
			uses.within[stem] += uses.alone[p.term]
			if host := uses.hosts[stem]; host == nil || uses.alone[p.term] > uses.alone[host.term] {
				uses.hosts[stem] = p
			}
		}
	}
	return uses
}

// share is the part of a word's uses that a phrase accounts for.
func (w wordUses) share(p *phrase, stem ID) float64 {
	return float64(w.alone[p.term]) / float64(max(1, w.within[stem]+w.alone[stem]))
}

func (l *learner) findFreeWords(uses wordUses) {
	const maxShare = 0.55
	isContent := make([]bool, l.Len())
	for _, token := range l.seen {
		if w := l.words[token]; w.stopIn&1 == 0 {
			isContent[w.stem] = true
		}
	}
	for _, p := range l.phrases.byTerm {
		for _, stem := range p.stems {
			if isContent[stem] && uses.share(p, stem) < maxShare {
				p.freeWords = append(p.freeWords, stem)
			}
		}
	}
}

// judgeParts counts a part of a name for the whole, if it is seldom used without the rest. Where no dictionary
// helps, a common word that often stands in phrases is taken to need them.
func (l *learner) judgeParts(uses wordUses) {
	const minShare, rareFrequency = 0.66, 1e-5
	for id, host := range uses.hosts {
		stem, t := ID(id), &l.terms[id]
		if host == nil || l.phrases.byTerm[stem] != nil {
			continue
		}
		if 2*uses.within[stem] >= uses.alone[stem] && l.IsDoubtful(stem) && t.frequency > 0 {
			t.flags |= isVague
		}
		isProper := t.frequency < rareFrequency || l.IsName(stem) && 2*uses.aloneInLower[stem] < uses.alone[stem]
		if host.isName && isProper && uses.share(host, stem) >= minShare {
			t.merged = host.term
		}
	}
}
