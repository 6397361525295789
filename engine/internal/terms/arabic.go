package terms

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/text"
)

const arabicArticle = "ال"

var (
	// definiteStarts are the article, alone and behind the words that attach to it.
	definiteStarts = split("ال وال بال فال كال لل ولل وبال")
	// arabicPronouns are the attached ones that few words end in by themselves.
	arabicPronouns = split("هم كم ها")
	// arabicNameParts are titles, kinds of place and the like. They tell something only in a
	// name, and so cannot be stop words: without capitals, no phrase may begin or end in one of those.
	arabicNameParts = split(`الله عبد ابو ابن سيد شيخ سمو معالي دكتور استاذ رئيس نائب وزير مدير
		بلاد بلد دوله ولايه محافظه منطقه مناطق مدينه قريه بلده شارع وزاره هيئه اداره مؤسسه`)
)

func hasArabicArticle(spelling string) bool {
	return strings.HasPrefix(text.TrimTag(spelling), arabicArticle)
}

// hasArabicPronoun relies on the rule that a noun has the article or a pronoun, never both.
func hasArabicPronoun(spelling string) bool {
	return !hasArabicArticle(spelling) && slices.ContainsFunc(arabicPronouns, func(pronoun string) bool { return strings.HasSuffix(spelling, pronoun) })
}

// isArabicVerbWithObject recognises a verb of the present with "it" attached, which points back to another word.
func isArabicVerbWithObject(bare string) bool {
	const minBytes = 12 // six letters
	return len(bare) >= minBytes && strings.HasSuffix(bare, "ها") && (strings.HasPrefix(bare, "ي") || strings.HasPrefix(bare, "ت"))
}

// findLeaning returns the Arabic words and phrases that mostly end in a bare word before a definite one, as
// "fall" does in "fall of the rain". They are the first half of something, or a verb before its subject.
func (l *learner) findLeaning() map[ID]bool {
	slot := slices.Index(l.main, "ar")
	if slot < 0 {
		return nil
	}
	v := l.corpus.Vocabulary
	isBare := func(token text.TermID) bool {
		return v.Class(token) == text.Word && !slices.ContainsFunc(definiteStarts, func(start string) bool { return strings.HasPrefix(v.Term(token), start) })
	}
	uses, leaning := map[ID]int{}, map[ID]int{}
	for _, sampled := range l.texts {
		if l.slotOf(sampled.id) != slot {
			continue
		}
		tokens := l.corpus.Tokens(sampled.id)
		units := l.unitsOf(sampled.id)
		for i, u := range units {
			uses[u.term]++
			if u.isStop || i+1 == len(units) || !isBare(tokens[u.end-1]) {
				continue
			}
			// A phrase is as definite as its last word.
			if next := units[i+1]; hasArabicArticle(v.Term(tokens[next.start])) || hasArabicArticle(v.Term(tokens[next.end-1])) {
				leaning[u.term]++
			}
		}
	}
	const minUses, minShare = 3, 0.6
	found := map[ID]bool{}
	for id, count := range leaning {
		if count >= minUses && float64(count) >= minShare*float64(uses[id]) {
			found[id] = true
		}
	}
	return found
}

// judgeArabicParts keeps halves out of labels. It runs once the phrases are found, since these words begin them.
func (l *learner) judgeArabicParts() {
	if !slices.Contains(l.main, "ar") {
		return
	}
	for id := range l.findLeaning() {
		if l.phrases.byTerm[id] == nil {
			l.terms[id].flags |= isVague
		}
	}
	for _, part := range arabicNameParts {
		if id, isLearned := l.findLearned(l.squash(part)); isLearned && !l.has(id, isKept) {
			l.terms[id].flags |= isHidden
		}
	}
}
