package figure

import (
	"strings"
	"unicode/utf8"
)

// Wrap breaks a text into at most limit lines of a width: at spaces, or within a word that is wider than
// a line. What does not fit is cut with an ellipsis.
func (f Font) Wrap(text string, width float64, limit int) (lines []string) {
	for text != "" && len(lines) < limit-1 && f.Width(text) > width {
		fitting := text
		for fitting != "" && f.Width(fitting) > width {
			_, size := utf8.DecodeLastRuneInString(fitting)
			fitting = fitting[:len(fitting)-size]
		}
		if space := strings.LastIndexByte(text[:min(len(text), len(fitting)+1)], ' '); space > 0 {
			fitting = text[:space]
		}
		lines = append(lines, fitting)
		text = strings.TrimSpace(text[len(fitting):])
	}
	return append(lines, f.Shorten(text, width))
}
