package parse

import (
	"encoding/json"
	"html"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestSpellingsOfTime(t *testing.T) {
	const wanted = 1709294400000
	for _, written := range []string{
		"2024-03-01T13:00:00+01:00", "2024-03-01 12:00", "2024/3/1 12:00:00.000", "1.3.2024 12:00", "3/1/24 12:00 PM", "March 1st, 2024 at 7:00 am EST",
		"Fri, 01 Mar 2024 12:00:00 GMT", "Fri Mar 01 2024 17:30:00 GMT+0530 (India Standard Time)", "01-Mar-24 12:00", "2024年3月1日 12:00", "20240301T120000Z",
		"20240301120000", "1709294400", "1709294400.0", "1709294400000", "1709294400000000", "45352.5", "12:00 PM · Mar 1, 2024",
		"vendredi 1er mars 2024 à 12h00", "Fr., 1. März 2024 um 13:00 MEZ", "1 de marzo de 2024, 12:00 p. m.", "1 марта 2024 г., 12:00", "1 mrt 2024 12.00",
		"2024/3/1 下午 8:00:00 +08", "2024년 3월 1일 오후 9:00 KST", "2024年3月1日(金) 12時00分", "２０２４－０３－０１ １２：００", "Mar 1, 2024 7 am EST", "01MAR2024:12:00:00",
		"12:00 01-Mar-2024", "2024-03-01_12-00-00", "2024-03-01 07:00 −05:00", "2024-03-01 12:00 (UTC)", "202403011200", "2024-03-01T12", "Mar 1, 2024, 12:00\u202fPM",
	} {
		if got, ok := Time(written, UnknownOrder); !ok || got.Wall-got.Offset != wanted {
			t.Errorf("%q: got %+v, %v", written, got, ok)
		}
	}
	for _, written := range []string{"", "12:00", "2023-02-29", "2024-13-01", "2024-03-01 25:00", "see you 1 March 2024", "53.8123", "1 jui 2024", "死亡12人，伤3人，共2024人", "176353464955384627200"} {
		if got, ok := Time(written, UnknownOrder); ok {
			t.Errorf("%q was read as %+v", written, got)
		}
	}
}

func FuzzStampAgreesWithRFC3339(f *testing.F) {
	f.Add("2024-03-01T13:00:00.25+01:00")
	f.Add("2024年3月1日 下午1时30分")
	f.Add("ven. 1er févr. 2024 à 12h30")
	f.Add("March 1st, 2024 at 7:00 am EST")
	f.Fuzz(func(t *testing.T, text string) {
		if clock, ok := Clock(text); ok && (clock.Wall < 0 || clock.Wall > Day+2*Hour) {
			t.Errorf("the clock is %+v", clock)
		}
		if zone, ok := Zone(text); ok && Abs(zone.Offset) > 15*Hour {
			t.Errorf("the zone is %+v", zone)
		}
		got, ok := Time(text, UnknownOrder)
		want, err := time.Parse(time.RFC3339, text)
		if _, offset := want.Zone(); err != nil || want.Year() < 1000 || max(offset, -offset) > 14*3600 || want.Format(time.RFC3339Nano) != text {
			return
		}
		if !ok || got.Wall-got.Offset != want.UnixMilli() {
			t.Errorf("got %+v, want %v", got, want)
		}
	})
}

func FuzzNumbersAreFinite(f *testing.F) {
	for _, written := range []string{"-1.5e3", "(78,7)", "４２．５-", `78°42'30"W`, "53,8; -1,5", "1.76353E+18", "x12.0"} {
		f.Add(written)
	}
	f.Fuzz(func(t *testing.T, text string) {
		degrees, ok := Degrees(text)
		numbers := AppendNumbers(nil, text)
		if ok {
			numbers = append(numbers, degrees)
		}
		if slices.ContainsFunc(numbers, func(number float64) bool { return math.IsNaN(number) || math.IsInf(number, 0) }) {
			t.Errorf("got %v", numbers)
		}
		var want float64
		if text != "null" && text == strings.TrimSpace(text) && json.Unmarshal([]byte(text), &want) == nil && (!ok || degrees != want) {
			t.Errorf("got %v, want %v", degrees, want)
		}
		if id := CleanID(text); IsDigits(text) && (id != text || IsRoundedID(id)) || TimeInID(id) < 0 {
			t.Errorf("the id became %q", id)
		}
	})
}

func FuzzMarkupGivesBackItsText(f *testing.F) {
	f.Add(`1 < 2 &amp; <a href="https://example.org/?a=1&copy=2">3</a>&#x2614;`)
	f.Fuzz(func(t *testing.T, text string) {
		escaped := html.EscapeString(text)
		if got := Unescape(escaped); got != text {
			t.Errorf("entities gave %q", got)
		}
		if got, _ := HTML("<p>" + escaped + "</p>"); got != strings.TrimSpace(text) {
			t.Errorf("HTML gave %q", got)
		}
		if got, _ := HTML(text); utf8.ValidString(text) && !utf8.ValidString(got+Unescape(text)) {
			t.Errorf("got %q", got)
		}
	})
}
