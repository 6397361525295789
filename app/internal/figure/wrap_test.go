package figure

import (
	"slices"
	"testing"
)

func TestWrapBreaksAtSpacesOrElseAnywhere(t *testing.T) {
	font := Font{Size: 10}
	for text, want := range map[string][]string{
		"fog":                          {"fog"},
		"fog over the bay":             {"fog over", "the bay"},
		"fog over the bay all evening": {"fog over", "the ba…"},
		"港口大雾渡轮停航":                     {"港口大雾", "渡轮停航"},
	} {
		if got := font.Wrap(text, 40, 2); !slices.Equal(got, want) {
			t.Errorf("%q: %q, want %q", text, got, want)
		}
	}
}
