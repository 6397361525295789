package mood

import (
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestASpotOfOneMoodHasItsColor(t *testing.T) {
	for _, mood := range All {
		var counts [4]int
		if counts[mood] = 3; colorOf(counts) != colors[mood] {
			t.Errorf("%s is %v", mood, colorOf(counts))
		}
	}
}

func TestApproximateSpotsAreRingsAndAllCanBeHitAcrossTheDateLine(t *testing.T) {
	exact, rough := api.MoodSpot{X: 0.99, Y: 0.5, Counts: [4]int{api.Positive: 1}}, api.MoodSpot{X: 0.01, Y: 0.5, Counts: [4]int{api.Negative: 1}, IsApproximate: true}
	view := figure.Viewport{Width: 100, Height: 100, Center: figure.Point{Y: 0.5}, Scale: 1000}
	layer := Layer{Spots: api.Spots{Spots: []api.MoodSpot{exact, rough}}, View: view, Theme: figure.Light}
	var f figure.Figure
	layer.Draw(&f)
	if ring, disc := f.Items[0].(figure.Circle).Style, f.Items[1].(figure.Circle).Style; ring.Fill.A != 0 || disc.Fill != colors[api.Positive] {
		t.Errorf("drew %+v and %+v", ring, disc)
	}
	for x, want := range map[float64]api.MoodSpot{41: exact, 60: rough, 50: {}} {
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

func TestAShareOfFewScoredPostsSaysSo(t *testing.T) {
	reply := api.Sentiment{PositiveShare: 0.75, Low: 0.5, High: 1}
	reply.Counts[api.Positive], reply.Counts[api.Negative] = 3, 1
	for unscored, want := range map[int]string{4: "Corrected: 75% positive (50–100%)", 900: "Of 4 scored: 75% positive (50–100%)"} {
		if reply.Counts[api.Unscored] = unscored; Share(reply) != want {
			t.Errorf("got %q, want %q", Share(reply), want)
		}
	}
}
