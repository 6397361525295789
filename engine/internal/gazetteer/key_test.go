package gazetteer

import (
	"testing"

	"pgregory.net/rapid"
)

func TestTheShortCutForASCIIFindsTheSameWords(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.StringOf(rapid.RuneFrom([]rune("aZ7 #-.éЖ京カ한ب\u0301😀"))).Draw(t, "text")
		for from := 0; from < len(s); {
			start, end, script := NextWord(s, from)
			wantStart, wantEnd, wantScript := nextWordOfAnyScript(s, from)
			if start != wantStart || end != wantEnd || script != wantScript {
				t.Fatalf("from %d: %d to %d in script %d, want %d to %d in %d", from, start, end, script, wantStart, wantEnd, wantScript)
			}
			from = end
		}
	})
}
