package ingest

import (
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// checkSound fails if any content gives what the rest of the engine could not take.
func checkSound(t *testing.T, content string) {
	got := read(content)
	for _, p := range append(got.posts, got.context...) {
		if !utf8.ValidString(p.Text) || !utf8.ValidString(p.Author) || p.Location != post.Nowhere && !record.IsPosition(p.Lat, p.Lon) {
			t.Errorf("unsound post %+v", p)
		}
	}
	for _, measured := range got.tables {
		for _, column := range measured.Columns {
			if len(column.Cells) != len(measured.Times) {
				t.Errorf("column %q has %d cells for %d rows", column.Name, len(column.Cells), len(measured.Times))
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

func FuzzPlatformsAndRules(f *testing.F) {
	for _, s := range slices.Concat(platformSamples, ruleSamples) {
		f.Add(s.file())
	}
	f.Fuzz(checkSound)
}
