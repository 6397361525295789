package text

import "strings"

// IsPause reports whether a phrase cannot run on from the token at s[start:end] to the one that starts at next.
func IsPause(s string, start, end, next int) bool {
	if next < end {
		return true // These are the words of a tag, or overlapping pairs of characters.
	}
	switch gap := s[end:next]; gap {
	case "", "-", "'", "’", "・", "·", "\u200c":
		return false
	case ". ":
		const longestAbbreviation = 2 // As in St. Louis.
		return end-start > longestAbbreviation || s[start]-'A' >= 26
	default:
		return strings.Trim(gap, " \u00a0") != ""
	}
}

// IsCutAfter reports whether an ellipsis follows s[:end], as it does where a length limit cut a word.
func IsCutAfter(s string, end int) bool {
	return strings.HasPrefix(s[end:], "…") || strings.HasPrefix(s[end:], "...")
}
