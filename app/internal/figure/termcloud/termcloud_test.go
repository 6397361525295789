package termcloud

import (
	"strconv"
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestWordsFitWithoutOverlap(t *testing.T) {
	var terms []api.TermWeight
	for rank := range 80 {
		terms = append(terms, api.TermWeight{Term: "term" + strconv.Itoa(rank), Posts: 1000 / (rank + 1)})
	}
	box := figure.Rect{W: 700, H: 400}
	words := Layout(terms, box, figure.Light)
	if len(words) < 75 {
		t.Fatalf("only %d words were placed", len(words))
	}
	var placer figure.Placer
	for i, word := range words {
		room := word.Label.Box()
		if !placer.Place(room) || !box.Contains(room.Corners()[0]) || !box.Contains(room.Corners()[2]) {
			t.Errorf("%s overlaps another word or the edge", word.Term)
		}
		if i > 0 && word.Label.Font.Size > words[i-1].Label.Font.Size {
			t.Errorf("%s is larger than a more used term", word.Term)
		}
	}
}
