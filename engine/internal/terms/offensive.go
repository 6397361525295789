package terms

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// offensiveRoots give offence inside any longer word or tag, and are part of no harmless one.
var offensiveRoots = []string{"fuck", "faggot", "bitch", "asshole"}

func hasOffensiveRoot(bare string) bool {
	isRacial := (strings.Contains(bare, "nigger") || strings.Contains(bare, "nigga")) && !strings.HasPrefix(bare, "snigger") && !strings.Contains(bare, "niggard")
	// This one is also inside harmless words, such as Matsushita, so only its usual places count.
	isScatological := strings.HasSuffix(strings.TrimSuffix(bare, "s"), "shit") || strings.HasPrefix(bare, "shitt") || strings.HasPrefix(bare, "shith")
	return isRacial || isScatological || slices.ContainsFunc(offensiveRoots, func(root string) bool { return strings.Contains(bare, root) })
}

// isOffensiveWord applies the English list too, unless a word has a common sense in the slot's language.
func (x *Index) isOffensiveWord(bare string, slot int) bool {
	const commonFrequency = 1e-5
	for _, form := range [...]string{bare, strings.TrimSuffix(bare, "s")} {
		usage, _ := x.profiles[slot].Usage(form)
		if usage.Grade == language.Offensive {
			return true
		}
		if usage.Frequency >= commonFrequency {
			return false
		}
		if english, _ := x.english.Usage(form); english.Grade == language.Offensive {
			return true
		}
		if !strings.HasSuffix(bare, "s") {
			break
		}
	}
	return hasOffensiveRoot(bare)
}

// IsOffensive reports whether a text holds a slur or an obscenity, unless the user wants those shown.
func (x *Index) IsOffensive(id corpus.TextID) bool {
	if x.options.ShowsOffensive {
		return false
	}
	slot := x.slotOf(id)
	// A dictionary may have split an obscenity in two.
	previous := ""
	for _, token := range x.corpus.Tokens(id) {
		bare := text.TrimTag(x.corpus.Vocabulary.Term(token))
		w := &x.words[token]
		isKnownHarmless := slot == 0 && w.isHarmless
		if !isKnownHarmless && x.isOffensiveWord(bare, slot) || text.IsUnspaced(previous) && x.isOffensiveWord(previous+bare, slot) {
			return true
		}
		w.isHarmless = w.isHarmless || slot == 0
		previous = bare
	}
	return false
}
