package ui

import "strings"

// Excerpt puts the start of a post on one line, without its links.
func Excerpt(text string) string {
	const maxLetters = 160
	var words []string
	for word := range strings.FieldsSeq(text) {
		if !strings.HasPrefix(word, "http://") && !strings.HasPrefix(word, "https://") {
			words = append(words, word)
		}
	}
	letters := []rune(strings.Join(words, " "))
	if len(letters) > maxLetters {
		return string(letters[:maxLetters]) + "…"
	}
	return string(letters)
}
