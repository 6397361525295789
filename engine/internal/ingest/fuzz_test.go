package ingest

import (
	"encoding/csv"
	"encoding/json"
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
	for _, c := range append(recordExamples, tableExamples...) {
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
		if size := s.split(text.String(), true); size != text.Len() || !slices.Equal(s.cells, want) {
			t.Errorf("got %q from %q", s.cells, text.String())
		}
	})
}

func FuzzStampAgreesWithRFC3339(f *testing.F) {
	f.Add("2024-03-01T13:00:00.25+01:00")
	f.Add("March 1st, 2024 at 7:00 am EST")
	f.Fuzz(func(t *testing.T, text string) {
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
