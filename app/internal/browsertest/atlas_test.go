//go:build !js

package browsertest

import "testing"

func TestAtlasPicksZoomsAndRebuilds(t *testing.T) {
	p := openApp(t)
	p.press("button", "^Try the sample$")
	p.press("[role=tab]", "^E-Map$")
	whole := p.picture()
	if p.press("button", "^Zoom in$"); p.picture() == whole {
		t.Error("zooming changes nothing")
	}
	p.press("button", "^Fit$")
	for _, list := range []string{"Rivers", "Players", "Stages", "Cities"} {
		p.press("button", "^Clear all$")
		p.press(".atlas-lists button", "^"+list+"$")
		p.press(".atlas-index li button", ".")
		if selected, all := p.counts(); selected == 0 || selected >= all || p.picture() == whole {
			t.Errorf("%s: %d of %d posts are selected, or the map does not show it", list, selected, all)
		}
	}
	cities := p.text(".atlas-index ul")
	if p.press("button", "^Rebuild$"); p.text(".atlas-index ul") == cities {
		t.Error("the map of one city has the same cities as the whole")
	}
}
