package headline

import (
	_ "embed" // for the lists
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hubbub/hubbub/engine/internal/text"
)

// Each list says at its top what it holds.
var (
	//go:embed joints.txt
	jointList string
	//go:embed sayings.txt
	sayingList string
	//go:embed labels.txt
	labelList string
	//go:embed numerals.txt
	numeralList string
	//go:embed cues.txt
	cueList string
)

var joints, sayings, newsLabels = wordSet(jointList), wordSet(sayingList), wordSet(labelList)

func wordSet(list string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for _, word := range listed(list, " ") {
			set[word] = true
		}
		return set
	})
}

// numerals takes a number in words to its figures.
var numerals = sync.OnceValue(func() map[string]string {
	const first, perLine = 2, 11
	figures := map[string]string{}
	for i, word := range listed(numeralList, " ") {
		figures[word] = strconv.Itoa(first + i%perLine)
	}
	return figures
})

// cueSet has the cues of spaced scripts as their words, keyed by the first.
type cueSet struct {
	spaced   map[string][][]string
	unspaced []string
}

var cues = sync.OnceValue(func() cueSet {
	set := cueSet{spaced: map[string][][]string{}}
	for _, cue := range listed(cueList, ",") {
		if text.IsUnspaced(cue) {
			set.unspaced = append(set.unspaced, cue)
		} else {
			words := strings.Fields(cue)
			set.spaced[words[0]] = append(set.spaced[words[0]], words)
		}
	}
	return set
})

func hasCue(words []string) bool {
	set := cues()
	for i, word := range words {
		startsHere := func(cue []string) bool { return slices.Equal(cue, words[i:min(len(words), i+len(cue))]) }
		isInside := func(cue string) bool { return strings.Contains(word, cue) }
		if slices.ContainsFunc(set.spaced[word], startsHere) || text.IsUnspaced(word) && slices.ContainsFunc(set.unspaced, isInside) {
			return true
		}
	}
	return false
}

// listed returns the items of a list whose comments begin with #.
func listed(list, separator string) (items []string) {
	for line := range strings.Lines(list) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		for item := range strings.SplitSeq(line, separator) {
			items = append(items, strings.TrimSpace(item))
		}
	}
	return items
}
