package text

import (
	_ "embed" // for the stop list
	"strings"
	"sync"
)

// AllLanguages heads the words of a list that belong to no one language, such as a platform's noise.
const AllLanguages = "all"

//go:embed stopwords.txt
var stopList string

// StopWords returns the built-in stop list, keyed by language. It is shared.
var StopWords = sync.OnceValue(func() map[string][]string { return WordsByLanguage(stopList) })

// WordsByLanguage reads lines of words under headings such as [es pt]. A # starts a comment line.
func WordsByLanguage(list string) map[string][]string {
	words := map[string][]string{}
	var codes []string
	for line := range strings.Lines(list) {
		switch line[0] {
		case '#':
		case '[':
			codes = strings.Fields(strings.Trim(line, "[]\r\n"))
		default:
			for _, code := range codes {
				words[code] = append(words[code], strings.Fields(line)...)
			}
		}
	}
	return words
}

// IsStopWord reports whether a folded word is on the built-in stop list, in any language.
func IsStopWord(word string) bool { return allStopWords()[word] }

var allStopWords = sync.OnceValue(func() map[string]bool {
	all := map[string]bool{}
	for _, words := range StopWords() {
		for _, word := range words {
			all[word] = true
		}
	}
	return all
})
