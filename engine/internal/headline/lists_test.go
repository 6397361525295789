package headline

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/text"
)

func TestCuesAreFoundAsAPlainSearchFindsThem(t *testing.T) {
	all := listed(cueList, ",")
	piece := rapid.OneOf(rapid.SampledFrom(all), rapid.SampledFrom(strings.Fields(strings.Join(all, " "))))
	rapid.Check(t, func(t *rapid.T) {
		joiner := rapid.SampledFrom([]string{" ", "", "s "}).Draw(t, "joiner")
		body := strings.Join(rapid.SliceOfN(piece, 0, 3).Draw(t, "pieces"), joiner)
		want := slices.ContainsFunc(all, func(cue string) bool {
			return strings.Contains(" "+body+" ", " "+cue+" ") || text.IsUnspaced(cue) && strings.Contains(body, cue)
		})
		if got := hasCue(strings.Fields(body)); got != want {
			t.Fatalf("%q has a cue: %v", body, got)
		}
	})
}
