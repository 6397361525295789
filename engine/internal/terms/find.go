package terms

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/text"
)

// Find returns the term that a word or phrase counts for, in any of its spellings.
func (x *Index) Find(key string) (ID, bool) {
	if x.options.SingleWords {
		id, isKnown := x.spellings.Find(text.Fold(key))
		return ID(id), isKnown && id != 0
	}
	if token, isUsed := x.corpus.Vocabulary.Find(key); isUsed && int(token) < len(x.words) && x.Stem(token) != 0 {
		return x.terms[x.Stem(token)].merged, true
	}
	if units := x.joinPhrases(x.unitsOfKey(key)); len(units) == 1 && units[0].term != 0 {
		return x.terms[units[0].term].merged, true
	}
	// A dictionary may split a word differently out of its sentence.
	id, isKnown := x.spellings.Find(x.squash(strings.ReplaceAll(text.Fold(key), "-", "")))
	return x.terms[id].merged, isKnown && id != 0
}

func (x *Index) unitsOfKey(key string) (units []unit) {
	isInTag := false
	x.corpus.Tokenizer.Each(key, func(token string, class text.Class) {
		if isInTag {
			return
		}
		isInTag = class == text.Tag && text.IsUnspaced(token)
		var stem ID
		if known, isUsed := x.corpus.Vocabulary.Find(token); isUsed && int(known) < len(x.words) && x.words[known].isKnown {
			stem = x.words[known].stem
		} else if id, isKnown := x.spellings.Find(x.stemOf(token, x.homeOf(text.TrimTag(token)), nil)); isKnown {
			stem = ID(id)
		}
		units = append(units, unit{term: stem, start: int32(len(units)), end: int32(len(units) + 1)})
	})
	return units
}

// Holding returns the term of a word, and then the phrases that have it in them.
func (x *Index) Holding(word string) (holding []ID) {
	if id, isKnown := x.Find(word); isKnown {
		holding = append(holding, id)
	}
	units := x.unitsOfKey(word)
	for _, p := range x.phrases.all {
		isMissing := func(u unit) bool { return !slices.Contains(p.stems, u.term) }
		if len(units) > 0 && !slices.ContainsFunc(units, isMissing) && !slices.Contains(holding, p.term) {
			holding = append(holding, p.term)
		}
	}
	return holding
}

// Contains reports whether part is whole, or some of the words of it.
func (x *Index) Contains(whole, part ID) bool {
	if whole == part {
		return true
	}
	if x.options.SingleWords {
		return text.Bare(x.spelling(whole)) == text.Bare(x.spelling(part))
	}
	if spelling := x.spelling(part); text.IsUnspaced(spelling) {
		return !x.has(whole, isEmoji) && !x.has(part, isEmoji) && strings.Contains(x.spelling(whole), spelling)
	}
	stems := x.WordsOf(whole)
	return len(stems) > 1 && !slices.ContainsFunc(x.stemsOf(part), func(stem ID) bool { return !slices.Contains(stems, stem) })
}

// IsPhraseWith reports whether whole was found as a phrase, and holds part.
func (x *Index) IsPhraseWith(whole, part ID) bool {
	return x.phrases.byTerm[whole] != nil && x.Contains(whole, part)
}

// Overlap reports whether one of two terms is a part of the other, or is the other with a short ending,
// as Islam and Islamic are.
func (x *Index) Overlap(a, b ID) bool {
	return x.Contains(a, b) || x.Contains(b, a) || x.isDerived(a, b) || x.isDerived(b, a)
}

func (x *Index) isDerived(longer, root ID) bool {
	const minRoot, maxEnding = 4, 3
	ending, hasRoot := strings.CutPrefix(x.spelling(longer), x.spelling(root))
	return hasRoot && !x.options.SingleWords && x.WordsOf(longer) == nil && !strings.ContainsAny(ending, "0123456789") &&
		utf8.RuneCountInString(x.spelling(root)) > minRoot && utf8.RuneCountInString(ending) <= maxEnding
}

// AreHalves reports whether two terms are the ends of a phrase that was found from their use.
func (x *Index) AreHalves(a, b ID) bool {
	return slices.ContainsFunc(x.phrases.all, func(p *phrase) bool {
		first, last := p.stems[0], p.stems[len(p.stems)-1]
		return p.bond > 0 && (first == a && last == b || first == b && last == a)
	})
}

// Stem returns the term that a token of the vocabulary is, with its variants.
func (x *Index) Stem(token text.TermID) ID { return x.words[token].stem }

// WordsOf returns the stems of a phrase, or nil for a term that is none. The slice is shared.
func (x *Index) WordsOf(id ID) []ID {
	if p := x.phrases.byTerm[id]; p != nil {
		return p.stems
	}
	return nil
}
