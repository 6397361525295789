//go:build !js

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestOneSelectionDrivesEveryView(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.press("button", "^Try the sample$")
	if !strings.Contains(p.text(".badge:not([hidden])"), "Synthetic") {
		t.Error("the sample is not labelled as synthetic")
	}
	for _, view := range []string{"Overview", "Map", "E-Map", "Patterns"} {
		p.press("[role=tab]", "^"+view+"$")
		whole := p.picture()
		box := evaluate[[]float64](p, `(({x, y, width, height}) => [x, y, width, height])(
			document.querySelector('canvas[aria-label="Timeline"]').getBoundingClientRect())`)
		p.do(chromedp.DragAndDropXY(box[0]+box[2]*0.3, box[1]+box[3]*0.7, box[0]+box[2]*0.7, box[1]+box[3]*0.7, 3))
		if selected, all := p.counts(); selected == 0 || selected >= all {
			t.Errorf("%s: the brush selects %d of %d posts", view, selected, all)
		}
		if p.picture() == whole {
			t.Errorf("%s ignores the brush", view)
		}
		p.press("button", "^Clear all$")
		if selected, all := p.counts(); selected != all {
			t.Errorf("%s: %d of %d posts after Clear all", view, selected, all)
		}
	}
}

func TestSearchAndItsChip(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.search("ferry -fog")
	p.search("(ferry")
	if selected, _ := p.counts(); selected != 1 || !strings.Contains(p.text("[role=alert]"), "never closed") {
		t.Errorf("%d selected with the alert %q; want the wrong search explained and the right one kept", selected, p.text("[role=alert]"))
	}
	p.press("button", "^Remove filter Search")
	if selected, _ := p.counts(); selected != 3 {
		t.Errorf("%d selected after removing the chip, want 3", selected)
	}
}

func TestMatchHasLabelledPeaksThatFilter(t *testing.T) {
	t.Parallel()
	files := choose(sharedFile(t, "events/city-newcastle-a.csv.gz"), sharedFile(t, "events/city-newcastle-b.csv.gz"))
	p := openApp(t)
	p.do(files)
	if shown := p.text(`[data-testid="count"]`); shown != "33,648 of 33,648 posts" {
		t.Fatalf("the count reads %q", shown)
	}
	for _, scorer := range []string{"mitrovic", "bruyne"} {
		overview, posts := p.text(".stories"), p.text("aside")
		p.press("button", "^Peak [A-Z].*"+scorer)
		if selected, all := p.counts(); selected == 0 || selected > all/2 || p.text(".stories") == overview || p.text("aside") == posts {
			t.Errorf("the peak of %s selects %d posts, or leaves a view unchanged", scorer, selected)
		}
	}
}

func TestPicksOnRealEventsFilterThePosts(t *testing.T) {
	t.Parallel()
	for file, picks := range map[string][]struct{ view, name string }{
		"buffalo-snowstorm.csv.gz": {{"Map", "snow"}, {"Patterns", "snow"}},
		"charlie-hebdo.jsonl.gz":   {{"E-Map", "Paris"}},
	} {
		t.Run(file, func(t *testing.T) {
			file := choose(sharedFile(t, "events/"+file))
			p := openApp(t)
			p.do(file)
			for _, pick := range picks {
				p.press("[role=tab]", "^"+pick.view+"$")
				p.press("button", "^Clear all$")
				p.picture()
				p.press("[role=tabpanel] button", pick.name)
				if selected, all := p.counts(); selected == 0 || selected == all {
					t.Errorf("picking %s on the %s selects %d of %d posts", pick.name, pick.view, selected, all)
				}
			}
		})
	}
}
