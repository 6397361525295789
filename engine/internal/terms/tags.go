package terms

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// joinTags makes a phrase of the words that a tag spells, as in Je suis Charlie.
func (l *learner) joinTags() {
	v := l.corpus.Vocabulary
	// tags is keyed by the squashed spellings of tags, and has 0 for their beginnings.
	tags, tagUses := map[string]ID{}, map[ID]int{}
	for _, token := range l.seen {
		if w := l.words[token]; v.Class(token) == text.Tag && w.stem != 0 && w.stopIn&1 == 0 && l.uses[token].total >= 2 {
			spelling := l.squash(v.Term(token))
			for end := range spelling {
				tags[spelling[:end]] += 0
			}
			tags[spelling] = w.stem
			tagUses[w.stem] += l.uses[token].total
		}
	}
	var squashed intern.Map[text.TermID, string]
	for _, token := range l.seen {
		if v.Class(token) != text.Tag && l.words[token].stem != 0 {
			*squashed.At(token) = l.squash(v.Term(token))
		}
	}
	phrases := l.phrases.all
	found := map[string]*phrase{}
	var letters []byte
	for _, sampled := range l.texts {
		tokens := l.corpus.Tokens(sampled.id)
		for start := range tokens {
			letters = letters[:0]
			for length, token := range tokens[start:min(len(tokens), start+2*maxPhraseTokens)] {
				spelling := squashed.Get(token)
				letters = append(letters, spelling...)
				tag, isBeginning := tags[string(letters)]
				if !isBeginning || spelling == "" {
					break
				}
				if tag == 0 || length == 0 || length == 1 && l.words[token].stopIn&1 != 0 && l.spelling(l.words[token].stem)[0]-'0' >= 10 {
					continue
				}
				p := found[string(letters)]
				if p == nil {
					p = &phrase{term: tag, isVouched: true}
					for _, part := range tokens[start : start+length+1] {
						p.stems = append(p.stems, l.words[part].stem)
					}
					found[string(letters)] = p
					phrases = append(phrases, p)
				}
				p.uses++
			}
		}
	}
	// A tag that few use is no evidence that its words belong together.
	const maxUsesPerTag = 4
	known := len(l.phrases.all)
	phrases = append(phrases[:known], slices.DeleteFunc(phrases[known:], func(p *phrase) bool {
		return p.uses < 2 || l.spellsStopWord(p.stems) || p.uses > maxUsesPerTag*tagUses[p.term] && l.phrases.byTerm[l.terms[l.add(l.spell(p.stems))].merged] == nil
	})...)
	// The tag's own spelling may have been shortened in other ways than its words were.
	for _, p := range phrases[known:] {
		if joined := l.phrases.byTerm[l.addPhrase(p.stems)]; joined != nil && joined.term != p.term {
			l.terms[p.term].merged = joined.term
			p.term = joined.term
		}
	}
	l.setPhrases(slices.DeleteFunc(phrases, func(p *phrase) bool { return slices.Contains(p.stems, p.term) }))
	l.flattenMerges()
}
