//go:build !js

package browsertest

import (
	"strings"
	"testing"
)

func TestPatternCellsFilterThePosts(t *testing.T) {
	p := openApp(t)
	p.press("button", "^Try the sample$")
	p.press("[role=tab]", "^Patterns$")
	for _, half := range []string{"first", "last"} {
		list := ".patterns section:" + half + "-of-type header "
		p.press(list+"summary", "^List of cells$")
		p.press(list+"button", ".")
		if selected, all := p.counts(); selected == 0 || selected >= all || !strings.HasPrefix(p.text(".chip"), "Pattern: ") {
			t.Errorf("a cell of the %s matrix selects %d of %d posts as %q", half, selected, all, p.text(".chip"))
		}
		p.press(list+"button[aria-pressed=true]", ".")
		if selected, all := p.counts(); selected != all {
			t.Errorf("%d of %d posts after pressing the cell again", selected, all)
		}
	}
}
