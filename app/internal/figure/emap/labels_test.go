package emap

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// twoContinents has a western one that is early and an eastern one that is late.
func twoContinents() api.EMap {
	emap := api.EMap{
		Posts: 1234, Scale: []int64{0, 10, 86_400_000}, Coast: [][]api.Spot{disc(400, 500, 250), disc(1200, 500, 250)},
		Continents: []api.StoryName{{Short: "Ferry runs aground"}, {Short: "العبارة تعود"}},
		Towns:      []api.Town{{Posts: 1, Span: api.TimeRange{To: 86_400_000}}},
	}
	for i := range 8 {
		at := api.Spot{X: float64(320 + i/4*800 + i%2*160), Y: float64(420 + i/2%2*160)}
		emap.Cities = append(emap.Cities, api.City{Keyword: fmt.Sprint("pier", i), At: at, Posts: 90 - 10*i, Landmass: i / 4})
	}
	return emap
}

func textsOf(drawn *figure.Figure) (texts []figure.Text) {
	for _, item := range drawn.Items {
		if text, isText := item.(figure.Text); isText {
			texts = append(texts, text)
		}
	}
	return texts
}

func TestEveryLargeCityIsNamedEvenOnAPhone(t *testing.T) {
	for _, width := range []float64{390, 900} {
		texts := checkTexts(t, sceneOf(crowdedEMap(), width, 460).Draw())
		for i := range largeCities {
			if name := fmt.Sprint("harbour", i); !slices.Contains(texts, name) {
				t.Errorf("width %v: %s has no name", width, name)
			}
		}
	}
}

func TestTheLandFillsTheFrame(t *testing.T) {
	for _, emap := range []api.EMap{twoContinents(), {Coast: [][]api.Spot{disc(500, 500, 120)}}} {
		view, land := Home(emap, 1100, 650), bounds(emap.Coast)
		if filled := view.Scale * max(land.W/view.Width, land.H/view.Height); filled < 0.9 || filled > 1 {
			t.Errorf("the land takes %.2f of the frame's side", filled)
		}
	}
}

func TestContinentsAreNamedInSpacedCapitals(t *testing.T) {
	drawn := sceneOf(twoContinents(), 1100, 650).Draw()
	checkTexts(t, drawn)
	texts := textsOf(drawn)
	west := slices.IndexFunc(texts, func(text figure.Text) bool { return strings.HasPrefix(text.Text, "FERRY RUNS") })
	east := slices.IndexFunc(texts, func(text figure.Text) bool { return text.Text == "العبارة تعود" })
	if west < 0 || east < 0 || texts[west].At.X > 550 || texts[east].At.X < 550 {
		t.Fatalf("the names are missing or on the wrong continents: %v", texts)
	}
	if texts[west].Font.Spacing == 0 || texts[east].Font.Spacing != 0 {
		t.Error("capitals are not spaced, or joined letters are")
	}
}

func TestAContinentsNameDoesNotCrossItsCoast(t *testing.T) {
	for radius := 140.0; radius <= 300; radius += 10 {
		emap := twoContinents()
		emap.Coast = [][]api.Spot{disc(400, 500, radius), disc(1200, 500, radius)}
		scene := sceneOf(emap, 390, 460)
		_, names := scene.labels(scene.markers())
		if len(names) < 2 {
			t.Errorf("radius %v: only %v are named", radius, names)
		}
		for _, name := range names {
			isOnLand := func(share float64) bool {
				at := figure.Point{X: name.At.X + share*name.Font.Width(name.Text), Y: name.At.Y}
				return api.Spot(scene.View.ToWorld(at)).Within(scene.Sheet.Coast...)
			}
			if middle := isOnLand(0); isOnLand(-0.5) != middle || isOnLand(0.5) != middle {
				t.Errorf("radius %v: %q crosses a coast", radius, name.Text)
			}
		}
	}
}

func TestAPrintHasATitleDatesALegendAndASource(t *testing.T) {
	texts := strings.Join(checkTexts(t, Picture(twoContinents())), "\n")
	for _, want := range []string{"about “pier0”, “pier1” and “pier2”", "1 January 1970, 00:00 to 1 January 1970, 23:59 UTC", "When it was said", "Source: 1,234 social-media posts"} {
		if !strings.Contains(texts, want) {
			t.Errorf("no %q in:\n%s", want, texts)
		}
	}
}

// contrast is the ratio of WCAG 2.
func contrast(a, b figure.Color) float64 {
	luminance := func(c figure.Color) float64 {
		linear := func(channel uint8) float64 {
			value := float64(channel) / 255
			if value <= 0.04045 {
				return value / 12.92
			}
			return math.Pow((value+0.055)/1.055, 2.4)
		}
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

// groundAt paints one pixel of a figure's filled shapes and images. Clips are not applied, so it is right on land.
func groundAt(drawn *figure.Figure, at figure.Point) (ground figure.Color) {
	for _, item := range drawn.Items {
		switch item := item.(type) {
		case figure.Path:
			var rings [][]api.Spot
			for _, line := range item.Lines {
				ring := make([]api.Spot, len(line))
				for i, corner := range line {
					ring[i] = api.Spot(corner)
				}
				rings = append(rings, ring)
			}
			if item.Closed && api.Spot(at).Within(rings...) {
				ground = over(item.Style.Fill, ground)
			}
		case figure.Image:
			if item.Box.Contains(at) {
				column, row := int((at.X-item.Box.X)/item.Box.W*float64(item.Columns)), int((at.Y-item.Box.Y)/item.Box.H*float64(item.Rows))
				pixel := item.Pixels[4*(row*item.Columns+column):]
				ground = over(figure.Color{R: pixel[0], G: pixel[1], B: pixel[2], A: pixel[3]}, ground)
			}
		}
	}
	return ground
}

// A name needs 4.5 to 1 against level land, and 3 to 1 at a region's edge, where its colour is strongest.
// With its halo it needs 4.5 to 1 on the steepest slopes there too.
func TestNamesStandOutFromTheLandInBothThemes(t *testing.T) {
	const level, darkest, lightest = 128, 0, 255
	for _, theme := range []figure.Theme{figure.Light, figure.Dark} {
		for _, light := range []byte{level, darkest, lightest} {
			for phase := 0.0; phase <= 1; phase += 0.125 {
				emap := twoContinents()
				emap.Relief = api.Relief{Columns: 400, Rows: 250, Light: bytes.Repeat([]byte{light}, 400*250)}
				emap.Cities[0].Region, emap.Cities[0].Phase = emap.Coast, phase
				scene := sceneOf(emap, 1100, 650)
				scene.Theme = theme
				drawn := scene.Draw()
				inland, edge := groundAt(drawn, scene.toScreen(api.Spot{X: 400, Y: 500})), groundAt(drawn, scene.toScreen(api.Spot{X: 151, Y: 500}))
				cities, continents := scene.labels(scene.markers())
				for _, name := range []figure.Text{cities[0].Text, continents[0]} {
					bare, atEdge, haloed := contrast(name.Color, inland), contrast(name.Color, edge), contrast(name.Color, over(name.Halo, edge))
					if light == level && (bare < 4.5 || atEdge < 3) || haloed < 4.5 {
						t.Errorf("dark %v, light %d, phase %v: %q has %.1f inland, %.1f at the edge and %.1f on its halo", theme.IsDark, light, phase, name.Text, bare, atEdge, haloed)
					}
				}
			}
		}
	}
}
