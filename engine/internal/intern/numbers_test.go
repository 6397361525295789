package intern

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbersAndMapAgreeWithAPlainMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.OneOf(rapid.Uint64Range(0, 40), rapid.Uint64())
		var numbers Numbers
		var counts Map[uint64, int]
		ids, plainCounts := map[uint64]uint32{}, map[uint64]int{}
		for _, added := range rapid.SliceOfN(value, 0, 300).Draw(t, "values") {
			if found := numbers.Find(added); found != ids[added] || counts.Get(added) != plainCounts[added] {
				t.Fatalf("%d has id %d and count %d, want %d and %d", added, found, counts.Get(added), ids[added], plainCounts[added])
			}
			wantNew := ids[added] == 0
			if wantNew {
				ids[added] = uint32(len(ids) + 1)
			}
			if id, isNew := numbers.Add(added); id != ids[added] || isNew != wantNew || numbers.Value(id) != added {
				t.Fatalf("Add(%d) = %d, %v, want %d, %v", added, id, isNew, ids[added], wantNew)
			}
			*counts.At(added)++
			plainCounts[added]++
		}
		next := uint32(1)
		for key, count := range counts.All() {
			if ids[key] != next || count != plainCounts[key] {
				t.Fatalf("entry %d is %d with count %d", next, key, count)
			}
			next++
		}
		if int(next) != numbers.Len() || counts.Len() != len(ids) {
			t.Fatalf("%d entries were listed, of %d", next-1, len(ids))
		}
	})
}

func TestATableThatExpectsMissesFindsAllThatItHas(t *testing.T) {
	table := New()
	table.ExpectMisses()
	for i := 0; i < 20_000; i += 2 {
		table.Add(fmt.Sprint("name", i))
	}
	for i := range 20_000 {
		if _, isFound := table.Find(fmt.Sprint("name", i)); isFound != (i%2 == 0) {
			t.Fatalf("name%d is found: %v", i, isFound)
		}
	}
}
