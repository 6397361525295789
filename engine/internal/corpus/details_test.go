package corpus

import (
	"testing"

	"pgregory.net/rapid"
)

func TestAColumnHoldsWhatAMapWould(t *testing.T) {
	const rows = 8
	rapid.Check(t, func(t *rapid.T) {
		var column Column
		want := map[PostID]string{}
		set := func(id int, value string) {
			column.set(PostID(id), value, rows)
			want[PostID(id)] = value
		}
		for id := range rapid.IntRange(0, rows).Draw(t, "rows of the first file") {
			set(id, "a.csv")
		}
		for range rapid.IntRange(0, 4).Draw(t, "changes") {
			set(rapid.IntRange(0, rows).Draw(t, "row"), rapid.SampledFrom([]string{"a.csv", "b.csv"}).Draw(t, "value"))
		}
		for id := range PostID(rows + 2) {
			if got := column.Of(id); got != want[id] {
				t.Errorf("row %d has %q, want %q", id, got, want[id])
			}
		}
	})
}
