package text

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Fold gives a word the case and width that terms have.
func Fold(word string) string {
	return strings.ReplaceAll(strings.ToLower(norm.NFKC.String(word)), "’", "'")
}

// Bare strips a term's # and its Latin accents, so that spellings of one name compare equal.
func Bare(term string) string { return Unaccented(TrimTag(term)) }

// TrimTag strips a term's #.
func TrimTag(term string) string { return strings.TrimPrefix(term, "#") }

// Unaccented strips the accents of Latin letters. Other scripts need their marks.
func Unaccented(term string) string {
	isAccented := func(r rune) bool { return r >= 0xC0 && r < 0x250 || r >= 0x1E00 && r < 0x1F00 }
	if !strings.ContainsFunc(term, isAccented) {
		return term
	}
	return strings.Map(func(r rune) rune {
		if r >= 0x300 && r < 0x370 {
			return -1
		}
		return r
	}, norm.NFD.String(term))
}
