package timeline

import (
	"slices"
	"testing"
)

func TestASharedStartIsDroppedAtAWordsEnd(t *testing.T) {
	names := []string{"quay-posts-may.csv", "quay-posts-march.csv"}
	dropSharedStart(names)
	if want := []string{"…may.csv", "…march.csv"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}
