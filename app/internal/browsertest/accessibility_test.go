//go:build !js

package browsertest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var rolesWithAName = strings.Fields("button DisclosureTriangle link textbox searchbox combobox listbox option checkbox radio switch slider spinbutton tab tabpanel image dialog progressbar")

// accessFaults audits all that is shown, with every menu open. Names are those that the browser computes.
func (p *tab) accessFaults() []string {
	p.Helper()
	const setMenus = `[...document.querySelectorAll('details')].forEach(menu => menu.open = %t) ?? true`
	evaluate[bool](p, fmt.Sprintf(setMenus, true))
	defer evaluate[bool](p, fmt.Sprintf(setMenus, false))
	faults := evaluate[[]string](p, "(() => {"+contentOf(p, "testdata/legibility.js")+"return [...contrastFaults(), ...focusFaults()]})()")
	tree, err := chromedp.Call(p.ctx, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	if err != nil {
		p.Fatal(err)
	}
	written := func(value *accessibility.Value) string {
		if value == nil {
			return ""
		}
		return strings.Trim(string(value.Value), `" `)
	}
	for _, node := range tree.Nodes {
		if role := written(node.Role); !node.Ignored && slices.Contains(rolesWithAName, role) && written(node.Name) == "" {
			faults = append(faults, "a "+role+" has no name")
		}
	}
	slices.Sort(faults)
	return slices.Compact(faults)
}

func TestControlsHaveNamesFocusAndContrastInBothThemes(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	audit := func(screen string) {
		for _, theme := range []string{"Light", "Dark"} {
			p.setLabelled("Theme", theme)
			for _, fault := range p.accessFaults() {
				t.Errorf("%s, %s: %s", screen, theme, fault)
			}
		}
	}
	p.press("button", "^Connect$")
	audit("the welcome")
	p.press("button", "^Connect$")
	p.do(choose(smallSample(t)))
	p.search("-shark")
	p.nameEvent("No sharks")
	for _, view := range viewNames {
		p.press("[role=tab]", "^"+view+"$")
		audit(view)
	}
	p.press("button", "^Choose columns")
	p.press("aside button", "^Links$")
	p.search("(unclosed")
	audit("the mapper and an alert")

	evaluate[bool](p, `(() => {
		const faulty = ['button', 'p'].map(tag => document.body.appendChild(document.createElement(tag)));
		faulty[0].style.outline = 'none';
		faulty[1].style.color = '#555';
		return !!(faulty[1].textContent = 'faint');
	})()`)
	faults := strings.Join(p.accessFaults(), "\n")
	for _, planted := range []string{"has no name", "does not show its focus", `"faint" has a contrast`} {
		if !strings.Contains(faults, planted) {
			t.Errorf("the audit misses a planted fault: %s", planted)
		}
	}
}

func TestTabsAndMenusFollowTheKeyboard(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.do(chromedp.Focus(chromedp.CSS("[role=tab]")))
	for _, step := range [][2]string{{kb.ArrowLeft, "Patterns"}, {kb.Home, "Overview"}, {kb.ArrowRight, "Map"}} {
		if p.do(chromedp.KeyEvent(step[0])); p.text("[role=tab][aria-selected=true]:focus") != step[1] {
			t.Errorf("the key does not lead to %s", step[1])
		}
	}
	const export, open = ".header-actions details > summary", "details[open] > summary"
	for how, dismiss := range map[string]func(){
		"Escape":          func() { p.do(chromedp.KeyEvent(kb.Escape)) },
		"a click outside": func() { p.click(p.within("h1", 0.5, 0.5)) },
	} {
		p.click(p.within(export, 0.5, 0.5))
		opened := p.text(open)
		if dismiss(); opened == "" || p.text(open) != "" {
			t.Errorf("%s does not close the menu %q", how, opened)
		}
	}
}
