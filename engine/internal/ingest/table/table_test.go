package table

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func FuzzSplitterReadsWhatWasWritten(f *testing.F) {
	f.Add("a,b", "\"c\"\n")
	f.Fuzz(func(t *testing.T, first, second string) {
		var text strings.Builder
		want := []string{first, second}
		if err := csv.NewWriter(&text).WriteAll([][]string{want}); err != nil {
			t.Fatal(err)
		}
		s := splitter{delimiter: ','}
		for rest := first + second; rest != ""; {
			rest = rest[(&splitter{delimiter: ',', width: 2, hasBackslashes: len(first)%2 == 0}).split(rest, true):]
		}
		if size := s.split(text.String(), true); size != text.Len() || !slices.Equal(s.cells, want) {
			t.Errorf("got %q from %q", s.cells, text.String())
		}
	})
}

func FuzzObjectInACell(f *testing.F) {
	f.Add(`[{'type': 'quoted', 'text': "O'Lee", 'url': None, 'expanded_url': 'https://example.org/\'a\''}]`)
	f.Add("Place(fullName='Leeds') https://example.org|http")
	f.Fuzz(func(t *testing.T, cell string) {
		cell = parse.ValidUTF8(cell)
		if got := handleIn(cell) + placeIn(cell) + strings.Join(new(grid).linksIn(cell), ""); !utf8.ValidString(got) {
			t.Errorf("got %q", got)
		}
		if quoted := "['" + strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`).Replace(cell) + "']"; jsonscan.ParseLiteral(quoted).First().Text() != cell {
			t.Errorf("%s gave %q", quoted, jsonscan.ParseLiteral(quoted).First().Text())
		}
	})
}

func TestCellsTakeShortCutsToTheSameValues(t *testing.T) {
	pieces := []string{"7", "1234567890", "NULL", "NA", "snow", " ", "\t", "\u00a0", "\r\n", "&amp;", "é", "\xe9", "'", "x", ".0", "\x00"}
	g := &grid{}
	g.columns[otherTextRole] = noColumn
	rapid.Check(t, func(t *rapid.T) {
		cell := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 5).Draw(t, "pieces"), "")
		cells, clean := []string{cell}, parse.ValidUTF8(parse.Present(cell))
		if got := cleanCell(cell); got != clean {
			t.Errorf("the cell %q gives %q, want %q", cell, got, clean)
		}
		if got, want := g.id(cells, idRole), parse.CleanID(clean); got != want {
			t.Errorf("the id %q gives %q, want %q", cell, got, want)
		}
		if got, isPlain := g.plainText(cells); isPlain && got != parse.Unescape(g.text(cells)) {
			t.Errorf("the text %q gives %q", cell, got)
		}
	})
}

func TestConversionOfARowAllocatesNothing(t *testing.T) {
	g := &grid{File: record.NewFile("", record.Options{}, noSink{}), delimiter: ","}
	g.add(strings.Fields("id date time user text lat lon urls"), 1)
	cells := []string{"1763534649553846272", "1 March 2024", "13:00", "ana", "rain ☔", "53.8", "-1.5", "['https://example.org']"}
	for range SampleRows {
		g.add(cells, 2)
	}
	if allocations := testing.AllocsPerRun(100, func() { g.add(cells, 2) }); allocations > 0 || g.Report.Posts < SampleRows {
		t.Errorf("%v allocations a row for %d posts", allocations, g.Report.Posts)
	}
}

type noSink struct{ record.Sink }

func (noSink) AddPost(*post.Post) {}

func FuzzColumnName(f *testing.F) {
	for _, written := range []string{"author.uniqueId", "Date (GMT)", "评论时间", "TWEETID"} {
		f.Add(written)
	}
	f.Fuzz(func(t *testing.T, written string) {
		if len(written) > maxNameSize/2 || !utf8.ValidString(written) {
			return
		}
		if n := readName(written); n != readName(written+"__") || n.endsUnknown && n.unknown == 0 {
			t.Errorf("got %+v", n)
		}
	})
}
