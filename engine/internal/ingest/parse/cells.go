package parse

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Mostly reports whether there are cells, and at least half of them pass.
func Mostly(cells []string, passes func(string) bool) bool {
	count := 0
	for _, cell := range cells {
		if passes(cell) {
			count++
		}
	}
	return count > 0 && 2*count >= len(cells)
}

func Distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// PlainName keeps a name's letters and digits, in lower case and without the accents of Latin letters.
func PlainName(name string) string {
	const firstGreek = 0x370
	return strings.Map(func(letter rune) rune {
		if letter > unicode.MaxASCII && letter < firstGreek {
			letter = []rune(norm.NFD.String(string(letter)))[0]
		}
		if unicode.IsLetter(letter) || unicode.IsDigit(letter) {
			return unicode.ToLower(letter)
		}
		return -1
	}, norm.NFKC.String(name))
}

// Present returns a trimmed cell, or nothing for the usual spellings of a missing value.
func Present(cell string) string {
	cell = strings.TrimSpace(cell)
	switch cell {
	case "NA", "N/A", "n/a", "#N/A", "<NA>", "NaT", "NaN", "nan", "None", "null", "NULL", "[]", "{}", "-", `\N`:
		return ""
	}
	return cell
}

func IsTrue(cell string) bool {
	return cell != "" && (cell == "1" || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "yes") || cell == "WAHR" || cell == "VRAI" || cell == "VERDADERO")
}
