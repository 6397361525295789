package parse

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestCountsAsPagesShowThem(t *testing.T) {
	for written, want := range map[string]int64{
		"0": 0, "-3": -3, "12.0": 12, "1,234": 1234, "1.000": 1000, "1 234 567": 1234567, "1,23,456": 123456,
		"1e+05": 100000, "1.20E+01": 12, "1.2K": 1200, "1,5 M": 1500000, "3万": 30000, "10万+": 100000, "7 likes": 7, "2.5K views": 2500, `"8"`: 8,
	} {
		if got, ok := Count(written); !ok || got != want {
			t.Errorf("%q gives %d and %v, want %d", written, got, ok, want)
		}
	}
	for _, written := range []string{"", "0.5", "0.875", "True", "1.2316E+18", "3 days", "1763534649553846272", "2024-03-01"} {
		if got, ok := Count(written); ok {
			t.Errorf("%q gives %d", written, got)
		}
	}
}

func FuzzCount(f *testing.F) {
	f.Add("1,5 M", int32(7))
	f.Fuzz(func(t *testing.T, written string, number int32) {
		if got, ok := Count(written); ok && Abs(got) >= maxCount {
			t.Errorf("got %d", got)
		}
		if got, ok := Count(strconv.Itoa(int(number))); !ok || got != int64(number) {
			t.Errorf("%d gives %d", number, got)
		}
	})
}

func FuzzEscapedText(f *testing.F) {
	for _, text := range []string{`b'caf\xc3\xa9\''`, `\ud83c\udf27 <U+0001F327>`, "cafÃ©", "it's ☔"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = ValidUTF8(text)
		if got, _ := Text(text); !utf8.ValidString(got) {
			t.Errorf("got %q", got)
		}
		var escaped, garbled strings.Builder
		for _, b := range []byte(text) {
			fmt.Fprintf(&escaped, `\x%02x`, b)
			garbled.WriteRune(rune(b))
		}
		if got := pythonBytes(escaped.String()); got != text {
			t.Errorf("Python's bytes gave %q", got)
		}
		if got := Redecode(garbled.String()); got != text && !strings.ContainsFunc(text, isUnlikely) {
			t.Errorf("Latin-1 gave %q", got)
		}
	})
}
