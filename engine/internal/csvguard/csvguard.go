// Package csvguard keeps a spreadsheet from running or changing the cells of a CSV file, by
// apostrophes that can be taken out again.
package csvguard

import (
	"strings"
	"unicode"
)

const (
	// formulaSigns has the full-width ones too, which East Asian spreadsheets take.
	formulaSigns = "=+-@＝＋－＠"
	// breaks start a cell for a spreadsheet that expects another separator than the comma. Quotes
	// do not help there, since it meets them in the middle of what it takes for a cell.
	breaks = ";\t\r\n"
)

// Guard puts an apostrophe before whatever a spreadsheet would run as a formula or round as a number.
func Guard(value string) string {
	const exactDigits = 15
	whole, fraction, hasFraction := strings.Cut(strings.TrimPrefix(value, "-"), ".")
	if isDigits(whole) && (!hasFraction || isDigits(fraction)) {
		if len(whole) > exactDigits || len(whole) > 1 && whole[0] == '0' {
			return "'" + value
		}
		return value
	}
	guarded := afterBreaks(value, func(rest string) string { return "'" + rest })
	// Spreadsheets skip leading space.
	if strings.IndexAny(value, "\t\r\n") == 0 || strings.IndexAny(strings.TrimLeftFunc(value, unicode.IsSpace), formulaSigns+"'") == 0 {
		return "'" + guarded
	}
	return guarded
}

// Unguard is the inverse of Guard.
func Unguard(cell string) string {
	return afterBreaks(strings.TrimPrefix(cell, "'"), func(rest string) string { return strings.TrimPrefix(rest, "'") })
}

// afterBreaks changes each part that follows a break and is a formula, with or without apostrophes before it.
func afterBreaks(value string, change func(part string) string) string {
	end := strings.IndexAny(value, breaks)
	if end < 0 {
		return value
	}
	var changed strings.Builder
	for end >= 0 {
		changed.WriteString(value[:end+1])
		value = value[end+1:]
		end = strings.IndexAny(value, breaks)
		part := value
		if end >= 0 {
			part = value[:end]
			end = 0
		}
		value = value[len(part):]
		if startsFormula(strings.TrimLeft(part, "'")) {
			part = change(part)
		}
		changed.WriteString(part)
	}
	return changed.String()
}

func startsFormula(part string) bool {
	return strings.IndexAny(strings.TrimLeftFunc(part, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }), formulaSigns) == 0
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
