package headline

import (
	_ "embed" // for the lists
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

// cues are as they would stand in words that are joined by spaces and have one at each end.
var cues = sync.OnceValue(func() []string {
	var found []string
	for _, cue := range listed(cueList, ",") {
		if !text.IsUnspaced(cue) {
			cue = " " + cue + " "
		}
		found = append(found, cue)
	}
	return found
})

func hasCue(words string) bool {
	words = " " + words + " "
	for _, cue := range cues() {
		if strings.Contains(words, cue) {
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
