package geoparse

import (
	"testing"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

func TestRecentWordsAnswerAsTheLexiconDoes(t *testing.T) {
	names := newIndex(t).names
	s := scanner{names: names}
	for id := range names.NameCount() {
		key := names.KeyOf(gazetteer.NameID(id))
		for _, asked := range []string{key, key + "q", key} {
			if got, want := s.nameOf(asked), names.lookup(asked); got != want {
				t.Fatalf("%q is name %d, want %d", asked, got, want)
			}
		}
	}
}
