//go:build !js

package browsertest

import (
	"image/png"
	"strings"
	"testing"
)

func TestTheEMapIsExportedForPrint(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "commuters.csv", patternCommuters())))
	p.press("[role=tab]", "^E-Map$")
	p.search("-lunch")
	picture := contentOf(t, p.download("^E-Map as SVG$"))
	for _, want := range []string{`width="1500"`, ">A map of the talk about ", ">1 June 2020, 00:00 to 2 June 2020", ">Keyword<", ">Source: 240 social-media posts", "Selection: "} {
		if !strings.Contains(picture, want) {
			t.Errorf("the SVG lacks %q", want)
		}
	}
	size, err := png.DecodeConfig(strings.NewReader(contentOf(t, p.download("^E-Map as PNG$"))))
	if want := int(2 * 1500 * evaluate[float64](p, "devicePixelRatio")); err != nil || size.Width != want {
		t.Errorf("the PNG is %d pixels wide (%v), want %d", size.Width, err, want)
	}
}
