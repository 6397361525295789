package sentiment

import (
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestASpotOfOneMoodHasItsColor(t *testing.T) {
	for _, class := range All {
		var counts [4]int
		if counts[class] = 3; colorOf(counts) != colors[class] {
			t.Errorf("%s is %v", class, colorOf(counts))
		}
	}
}

func TestApproximateSpotsAreRingsAndAllCanBeHitAcrossTheDateLine(t *testing.T) {
	exact, rough := api.SentimentSpot{X: 0.99, Y: 0.5, Counts: [4]int{api.Positive: 1}}, api.SentimentSpot{X: 0.01, Y: 0.5, Counts: [4]int{api.Negative: 1}, IsApproximate: true}
	view := figure.Viewport{Width: 100, Height: 100, Center: figure.Point{Y: 0.5}, Scale: 1000}
	layer := Layer{Spots: api.Spots{Spots: []api.SentimentSpot{exact, rough}}, View: view, Theme: figure.Light}
	var f figure.Figure
	layer.Draw(&f)
	if ring, disc := f.Items[0].(figure.Circle).Style, f.Items[1].(figure.Circle).Style; ring.Fill.A != 0 || disc.Fill != colors[api.Positive] {
		t.Errorf("drew %+v and %+v", ring, disc)
	}
	for x, want := range map[float64]api.SentimentSpot{41: exact, 60: rough, 50: {}} {
		if got, _ := layer.At(figure.Point{X: x, Y: 50}); got != want {
			t.Errorf("at %v: %+v", x, got)
		}
	}
}

func TestLegendLabelsDoNotOverlap(t *testing.T) {
	f := figure.Figure{Width: 400, Height: 300}
	var labels figure.Placer
	Layer{Theme: figure.Light}.Legend(&f, &figure.Placer{})
	for _, item := range f.Items {
		if text, isText := item.(figure.Text); isText && !labels.Place(text.Box().Grow(1)) {
			t.Errorf("%q overlaps another", text.Text)
		}
	}
}
