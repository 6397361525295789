package ingest

import (
	"encoding/csv"
	"encoding/json"
	"html"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// checkSound fails if any content gives what the rest of the engine could not take.
func checkSound(t *testing.T, content string) {
	got := read(content)
	for _, p := range append(got.posts, got.context...) {
		if !utf8.ValidString(p.Text) || !utf8.ValidString(p.Author) || p.Location != post.Nowhere && !isPosition(p.Lat, p.Lon) {
			t.Errorf("unsound post %+v", p)
		}
	}
	for _, table := range got.tables {
		for _, column := range table.Columns {
			if len(column.Cells) != len(table.Times) {
				t.Errorf("column %q has %d cells for %d rows", column.Name, len(column.Cells), len(table.Times))
			}
		}
	}
	if isEmpty := len(got.posts)+len(got.tables)+len(got.outlines)+len(got.deleted) == 0; isEmpty != (got.Failure != "") {
		t.Errorf("the report %+v does not match what was read", got.FileReport)
	}
}

func FuzzFile(f *testing.F) {
	for _, c := range examples {
		f.Add(c.content)
	}
	f.Add("county;year;rain\nElm;1970;1,5\n")
	f.Fuzz(checkSound)
}

func FuzzSheet(f *testing.F) {
	f.Add(exampleSheet)
	f.Fuzz(func(t *testing.T, sheet string) { checkSound(t, workbook(sheet)) })
}

func FuzzJSONAcceptsWhatIsValid(f *testing.F) {
	for _, c := range recordExamples {
		f.Add(c.content)
	}
	f.Add(`"a\u00e9\n\ud83d\ude00"`)
	f.Fuzz(func(t *testing.T, text string) {
		v := parseJSON(text)
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > maxNesting {
			return
		}
		if v.raw() != strings.TrimSpace(text) {
			t.Fatalf("got %q", v.raw())
		}
		var want string
		if json.Unmarshal([]byte(text), &want) == nil && !strings.Contains(want, "\ufffd") && v.text() != want {
			t.Errorf("got %q, want %q", v.text(), want)
		}
	})
}

func FuzzSplitterReadsWhatWasWritten(f *testing.F) {
	f.Add("a,b", "\"c\"\n")
	f.Fuzz(func(t *testing.T, first, second string) {
		var text strings.Builder
		want := []string{first, second}
		must(0, csv.NewWriter(&text).WriteAll([][]string{want}))
		s := splitter{delimiter: ','}
		for rest := first + second; rest != ""; {
			rest = rest[(&splitter{delimiter: ',', width: 2, hasBackslashes: len(first)%2 == 0}).split(rest, true):]
		}
		if size := s.split(text.String(), true); size != text.Len() || !slices.Equal(s.cells, want) {
			t.Errorf("got %q from %q", s.cells, text.String())
		}
	})
}

func FuzzStampAgreesWithRFC3339(f *testing.F) {
	f.Add("2024-03-01T13:00:00.25+01:00")
	f.Add("2024年3月1日 下午1时30分")
	f.Add("ven. 1er févr. 2024 à 12h30")
	f.Add("March 1st, 2024 at 7:00 am EST")
	f.Fuzz(func(t *testing.T, text string) {
		if clock, ok := parseClock(text); ok && (clock.wall < 0 || clock.wall > day+2*hour) {
			t.Errorf("the clock is %+v", clock)
		}
		if zone, ok := parseZone(text); ok && abs(zone.offset) > 15*hour {
			t.Errorf("the zone is %+v", zone)
		}
		got, ok := parseStamp(text, unknownOrder)
		want, err := time.Parse(time.RFC3339, text)
		if _, offset := want.Zone(); err != nil || want.Year() < 1000 || max(offset, -offset) > 14*3600 || want.Format(time.RFC3339Nano) != text {
			return
		}
		if !ok || got.wall-got.offset != want.UnixMilli() {
			t.Errorf("got %+v, want %v", got, want)
		}
	})
}

func FuzzNumbersAreFinite(f *testing.F) {
	for _, written := range []string{"-1.5e3", "(78,7)", "４２．５-", `78°42'30"W`, "53,8; -1,5", "1.76353E+18", "x12.0"} {
		f.Add(written)
	}
	f.Fuzz(func(t *testing.T, text string) {
		degrees, ok := parseDegrees(text)
		numbers := appendNumbers(nil, text)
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
		if id := cleanID(text); isDigits(text) && (id != text || isRuined(id)) || timeInID(id) < 0 {
			t.Errorf("the id became %q", id)
		}
	})
}

func FuzzObjectInACell(f *testing.F) {
	f.Add(`[{'type': 'quoted', 'text': "O'Lee", 'url': None, 'expanded_url': 'https://example.org/\'a\''}]`)
	f.Add("Place(fullName='Leeds') https://example.org|http")
	f.Fuzz(func(t *testing.T, cell string) {
		cell = repaired(cell)
		if got := handleIn(cell) + placeIn(cell) + strings.Join(new(grid).linksIn(cell), ""); !utf8.ValidString(got) {
			t.Errorf("got %q", got)
		}
		if quoted := "['" + strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`).Replace(cell) + "']"; objectIn(quoted).first().text() != cell {
			t.Errorf("%s gave %q", quoted, objectIn(quoted).first().text())
		}
	})
}

func FuzzMarkupGivesBackItsText(f *testing.F) {
	f.Add(`1 < 2 &amp; <a href="https://example.org/?a=1&copy=2">3</a>&#x2614;`)
	f.Fuzz(func(t *testing.T, text string) {
		escaped := html.EscapeString(text)
		if got := unescaped(escaped); got != text {
			t.Errorf("entities gave %q", got)
		}
		if got, _ := fromHTML("<p>" + escaped + "</p>"); got != strings.TrimSpace(text) {
			t.Errorf("HTML gave %q", got)
		}
		if got, _ := fromHTML(text); utf8.ValidString(text) && !utf8.ValidString(got+unescaped(text)) {
			t.Errorf("got %q", got)
		}
	})
}
