package geoparse

import (
	"testing"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

func TestRecentWordsAnswerAsTheLexiconDoes(t *testing.T) {
	names := newIndex(t).names
	var recent recentWords
	for id := range names.NameCount() {
		key := names.KeyOf(gazetteer.NameID(id))
		for _, asked := range []string{key, key + "q", key} {
			if got, want := recent.lookup(names, asked), names.lookup(asked); got != want {
				t.Fatalf("%q is name %d, want %d", asked, got, want)
			}
		}
	}
}
