package figure

import (
	"os"
	"strings"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
)

func luminance(c Color) float64 {
	_, y, _ := colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}.Xyz()
	return y
}

func TestThemeTextMeetsWCAGOnEveryGround(t *testing.T) {
	for _, theme := range []Theme{Light, Dark} {
		for _, text := range []Color{theme.Ink, theme.Muted, theme.Accent} {
			for _, ground := range []Color{theme.Paper, theme.Sea, theme.Land} {
				a, b := luminance(text)+0.05, luminance(ground)+0.05
				if contrast := max(a, b) / min(a, b); contrast < 4.5 {
					t.Errorf("%s on %s has a contrast of %.2f", text.Hex(), ground.Hex(), contrast)
				}
			}
		}
	}
}

func TestThemesHaveTheColoursOfThePage(t *testing.T) {
	styles, err := os.ReadFile("../../../web/styles/base.css")
	if err != nil {
		t.Fatal(err)
	}
	for _, theme := range []Theme{Light, Dark} {
		for name, color := range map[string]Color{"paper": theme.Paper, "ink": theme.Ink, "muted": theme.Muted, "rule": theme.Rule, "accent": theme.Accent} {
			if declaration := "--" + name + ": " + color.Hex(); !strings.Contains(string(styles), declaration) {
				t.Errorf("base.css lacks %s", declaration)
			}
		}
	}
}
