package corpus

import (
	"cmp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestIDsThatAreNumbersBehaveAsTheirTexts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		id := rapid.StringMatching(`[0-9]{1,3}|[0-9]{7,10}|[019]{18,21}|[0-9a-c]{1,20}`)
		a, b := id.Draw(t, "a"), id.Draw(t, "b")
		index := newKeyIndex()
		keyA := index.add(a)
		if isFound := index.find(b) != 0; isFound != (a == b) {
			t.Fatalf("found: %v", isFound)
		}
		keyB := index.add(b)
		if index.text(keyA) != a || index.text(keyB) != b || index.find(a) != keyA {
			t.Fatalf("they come back as %q and %q", index.text(keyA), index.text(keyB))
		}
		if got, want := index.compare(keyA, keyB), cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b)); got != want {
			t.Fatalf("order %d, want %d", got, want)
		}
		if got, want := index.isRowNumber(keyA), len(a) < 9 && strings.Trim(a, "0123456789") == ""; got != want {
			t.Fatalf("is a row number: %v", got)
		}
	})
}
