package terms

import (
	"slices"
	"strings"
)

// mergeTypos counts a word that no list has for a commoner one that is one slip away. Short words differ by
// a letter all the time, so there the slip must be a vowel that is left out of a name that no list has either.
func (l *learner) mergeTypos() {
	const minLength, longLength, minUses, minRatio, maxTargets = 4, 8, 10, 5, 200
	counts := make([]int, l.Len())
	var words []ID
	for _, token := range l.seen {
		stem := l.words[token].stem
		spelling := l.spelling(stem)
		if counts[stem] == 0 && len(spelling) >= minLength && strings.Trim(spelling, "abcdefghijklmnopqrstuvwxyz") == "" {
			words = append(words, stem)
		}
		counts[stem] += l.uses[token].total
	}
	slices.SortStableFunc(words, func(a, b ID) int { return counts[b] - counts[a] })
	for _, typo := range words {
		const rareFrequency = 1e-5
		a := l.spelling(typo)
		for _, target := range words[:min(len(words), maxTargets)] {
			if counts[target] <= counts[typo] || counts[target] < minUses || l.terms[typo].frequency > rareFrequency {
				break
			}
			b := l.spelling(target)
			// This rules out most pairs at once.
			if a[0] != b[0] {
				continue
			}
			isLong := min(len(a), len(b)) >= longLength && counts[target] >= minRatio*counts[typo]
			isShortName := len(a) != len(b) && l.terms[target].frequency == 0 && l.terms[typo].frequency == 0
			if (isLong || isShortName) && isSlip(a, b) && (isLong || consonants(a) == consonants(b)) {
				l.terms[typo].merged = target
				break
			}
		}
	}
	l.flattenMerges()
}

var consonants = strings.NewReplacer("a", "", "e", "", "i", "", "o", "", "u", "").Replace

// isSlip reports whether two words differ by one letter or one swap in their middles. Their ends are
// what tells Australia from Australian, and Iran from Iraq.
func isSlip(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b)-len(a) > 1 || a[0] != b[0] || a[len(a)-1] != b[len(b)-1] {
		return false
	}
	at := 0
	for at < len(a) && a[at] == b[at] {
		at++
	}
	if len(a) < len(b) {
		return a[at:] == b[at+1:]
	}
	isSwap := at+1 < len(a) && a[at] == b[at+1] && a[at+1] == b[at] && a[at+2:] == b[at+2:]
	return at < len(a) && a[at+1:] == b[at+1:] || isSwap
}
