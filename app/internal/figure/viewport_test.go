package figure

import (
	"testing"

	"pgregory.net/rapid"
)

func TestZoomKeepsThePointUnderThePointer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pixel := rapid.Float64Range(0, 800)
		before := Fit(Rect{0.2, 0.3, 0.1, 0.05}, 800, 600, 10)
		about := Point{pixel.Draw(t, "x"), pixel.Draw(t, "y")}
		after := before.Zoom(about, rapid.Float64Range(0.01, 100).Draw(t, "factor"), 500, 1e5)
		if moved := after.ToScreen(before.ToWorld(about)).Distance(about); moved > 1e-6 || after.Scale < 500 || after.Scale > 1e5 {
			t.Fatalf("the point moved by %g at scale %g", moved, after.Scale)
		}
	})
}
