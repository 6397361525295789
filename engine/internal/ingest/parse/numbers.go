package parse

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

func IsDigit(b byte) bool  { return b-'0' < 10 }
func IsLetter(b byte) bool { return (b|0x20)-'a' < 26 }

// narrowed puts ASCII in place of full-width forms, Arabic digits, dashes and special spaces, and
// drops the invisible marks that come with copied text.
func narrowed(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return strings.Map(narrow, text)
		}
	}
	return text
}

func narrow(letter rune) rune {
	switch {
	case letter >= '！' && letter <= '～':
		return letter - '！' + '!'
	case letter >= '٠' && letter <= '٩':
		return letter - '٠' + '0'
	case letter >= '۰' && letter <= '۹':
		return letter - '۰' + '0'
	case letter == '٫':
		return '.'
	case letter == '−', letter >= '‐' && letter <= '—':
		return '-'
	case letter == '\u00a0', letter == '\u2009', letter == '\u202f', letter == '\u3000':
		return ' '
	case letter >= '\u200b' && letter <= '\u200f', letter == '\ufeff':
		return -1
	}
	return letter
}

// Number reads a finite number with a decimal point or a decimal comma.
func Number(text string) (float64, bool) {
	if number, ok := QuickDecimal(text); ok {
		return number, true
	}
	marks, hasDigit := 0, false
	for i := range len(text) {
		switch b := text[i]; {
		case IsDigit(b):
			hasDigit = true
		case b == '.' || b == ',':
			marks++
		case (b == '-' || b == '+') && (i == 0 || text[i-1]|0x20 == 'e'), b|0x20 == 'e' && hasDigit:
		default:
			return 0, false
		}
	}
	if !hasDigit || marks > 1 {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil
}

// Amount reads a number as a spreadsheet shows it: also as (5) or 5- for -5, or with a sign
// for per cent or a currency.
func Amount(text string) (float64, bool) {
	if number, ok := Number(text); ok || text == "" {
		return number, ok
	}
	const decoration = ` '"=%$€£¥`
	text = strings.Trim(narrowed(text), decoration)
	size, isNegative := strings.CutSuffix(text, "-")
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		size = text[1 : len(text)-1]
		isNegative = true
	} else if !isNegative {
		size, isNegative = strings.CutPrefix(text, "-")
	}
	number, ok := Number(strings.Trim(size, decoration))
	if isNegative {
		return -number, ok && number >= 0
	}
	return number, ok
}

// Degrees reads a coordinate, which may also have minutes, seconds and a hemisphere.
func Degrees(text string) (float64, bool) {
	if number, ok := Amount(text); ok || text == "" {
		return number, ok
	}
	text = narrowed(text)
	size := strings.Trim(text, "NSEW- ")
	parts := strings.FieldsFunc(size, func(mark rune) bool { return strings.ContainsRune(`°º'′’"″” `, mark) })
	degrees, unit := 0.0, 1.0
	for i, part := range parts {
		number, ok := Number(part)
		if !ok || number < 0 || number > 360 || i > 0 && number >= 60 {
			return 0, false
		}
		degrees = degrees + number/unit
		unit = unit * 60
	}
	if before, after, _ := strings.Cut(text, size); strings.ContainsAny(before+after, "SW-") {
		degrees = -degrees
	}
	return degrees, len(parts) >= 1 && len(parts) <= 3
}

// AppendNumbers adds the numbers in a list of any syntax.
func AppendNumbers(numbers []float64, text string) []float64 {
	text = narrowed(text)
	// In "53,8; -1,5" the commas are decimal marks.
	mark := byte('.')
	if !strings.Contains(text, ".") && strings.Count(text, ",") >= 2 && !strings.Contains(text, "[") {
		mark = ','
	}
	for start := 0; start < len(text); start++ {
		if !IsDigit(text[start]) {
			continue
		}
		end, hasMark := start, false
		for ; end < len(text); end++ {
			if !hasMark && text[end] == mark && end+1 < len(text) && IsDigit(text[end+1]) {
				hasMark = true
			} else if !IsDigit(text[end]) {
				break
			}
		}
		if start > 0 && text[start-1] == '-' {
			start--
		}
		if number, ok := Number(text[start:end]); ok {
			numbers = append(numbers, number)
		}
		start = end
	}
	return numbers
}

func IsNumber(cell string) bool {
	_, ok := Number(cell)
	return ok
}

func Abs(millis int64) int64 { return max(millis, -millis) }
