package parse

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func checkShortCuts(t rapid.TB, text string) {
	want := len(text)
	if at := strings.IndexAny(text, ",\n\""); at >= 0 {
		want = at
	}
	if got := NextOf(text, 0, ',', '\n', '"'); got != want {
		t.Errorf("nextOf(%q) = %d, want %d", text, got, want)
	}
	if want := !strings.ContainsFunc(text, func(r rune) bool { return r >= 0x80 || r == ',' || r == '-' }); IsPlain(text, ',', '-') != want {
		t.Errorf("isPlain(%q) is not %v", text, want)
	}
	if want := text != "" && strings.Trim(text, "0123456789") == ""; IsDigits(text) != want {
		t.Errorf("isDigits(%q) is not %v", text, want)
	}
	if got, ok := QuickDecimal(text); ok {
		if want, err := strconv.ParseFloat(text, 64); err != nil || got != want {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
	if got, ok := quickStamp(text); ok {
		if want, ok := scanStamp(text, UnknownOrder); !ok || got != want {
			t.Errorf("%q gives %+v, want %+v", text, got, want)
		}
	}
}

func TestShortCutsAgreeWithThePlainWays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		moment := time.Unix(rapid.Int64Range(-1e10, 1e10).Draw(t, "second"), 0).UTC()
		decimal := strconv.FormatFloat(rapid.Float64Range(-180, 180).Draw(t, "number"), 'f', rapid.IntRange(0, 11).Draw(t, "decimals"), 64)
		for _, text := range []string{moment.Format(time.RFC3339), moment.Format(time.DateTime), moment.Format(time.RubyDate), decimal, "12345678901234567"} {
			_, isStamp := quickStamp(text)
			if _, isDecimal := QuickDecimal(text); isStamp == isDecimal && len(text) != 17 && moment.YearDay() != 60 {
				t.Errorf("%q takes no short cut", text)
			}
			checkShortCuts(t, text)
			damaged := []byte(text)
			damaged[rapid.IntRange(0, len(text)-1).Draw(t, "at")] = rapid.SampledFrom([]byte("039/:.,- \n\"T\xb0\xff")).Draw(t, "byte")
			checkShortCuts(t, string(damaged))
		}
	})
}

func FuzzShortCuts(f *testing.F) {
	for _, text := range []string{"2014-11-16T06:00:00Z", "Sun Nov 16 06:00:00 +0000 2014", "-78.80125", "533861234567890123"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkShortCuts(t, text) })
}
