//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"
)

const mapOfPosts = `canvas[aria-label="Map of posts"]`

func openCoast(t *testing.T) *tab {
	t.Helper()
	p := openApp(t)
	p.do(choose(tempFile(t, "coast.csv", `time,author,text,lat,lon,user_location
2024-03-01T10:00:00Z,tern,I hate this awful flooded harbour https://tides.example/a,53.55,9.99,
2024-03-01T10:01:00Z,wren,the harbour opens on Tuesday https://tides.example/a,53.55,9.99,
2024-03-01T10:02:00Z,wren,I love this wonderful vineyard,,,"Lisbon, Portugal"
2024-03-01T10:03:00Z,gull,de harbour is vandaag de hele dag gesloten,,,Springfield
`)))
	p.press("button", "^Enlarge the map$")
	return p
}

func TestOverviewFiltersByBoundsAndTerms(t *testing.T) {
	t.Parallel()
	p := openCoast(t)
	p.press("button", "^Select only the posts in view$")
	p.wantSelected(3)
	p.press(".overview-terms button", "harbour")
	p.wantSelected(2)
	p.press("button", "^Fit the map to the selection$")
	p.press("button", "^Remove filter Search")
	p.wantSelected(2)
	p.drag(p.within(mapOfPosts, 0.02, 0.3), p.within(mapOfPosts, 0.5, 0.3), p.within(mapOfPosts, 0.98, 0.3))
	p.wantSelected(0)
	p.wantIn(".overview-bar", "in view")
	p.press("button", "^Select only the posts in view$")
	p.wantSelected(4)
	p.press("button", "^Term cloud$")
	p.click(p.within(`canvas[aria-label="Term cloud"]`, 0.5, 0.5))
	p.wantIn(".selection-bar", "Search: term:harbour")
}

func TestMapShowsAPostOnAClick(t *testing.T) {
	t.Parallel()
	p := openCoast(t)
	const shown = `.overview .segments [aria-pressed="true"]`
	p.wantIn(".overview-bar", "3 of the 4 selected; 1 approximate")
	p.search("harbour")
	p.press("button", "^Fit the map to the selection$")
	p.wantIn(shown, "Dots")
	middle := p.within(mapOfPosts, 0.5, 0.5)
	p.hover(middle)
	p.wantIn(".overview .tooltip", "1 neutral\n1 negative")
	p.click(middle)
	p.wantIn(`.post-card[data-sentiment="negative"]:not([hidden])`, "1 of 2 here")
	p.press("button", "^Later post$")
	p.wantIn(`.post-card[data-sentiment="neutral"]`, "opens on Tuesday")
	p.press("button", "^Close the post$")
	p.wantIn(".post-card[hidden]", "here")

	p.search("vineyard")
	p.press("button", "^Fit the map to the selection$")
	p.press("button", "^Read the posts in view$")
	p.wantIn(`.post-card[data-sentiment="positive"]:not([hidden])`, "Approximate: placed by its author's profile")
	p.typeKeys(".overview-canvas", strings.Repeat("-", 9))
	p.wantIn(shown, "Heat")
	heat := p.picture()
	if p.press("button", "^Dots$"); p.picture() == heat {
		t.Error("dots look like heat")
	}
}

func TestSidebarShowsSentimentLinksAndPeople(t *testing.T) {
	t.Parallel()
	p := openCoast(t)
	p.wantIn(".sentiment-counts", "1 positive1 neutral1 negative1 not scored")
	p.wantIn(".sentiment > footer", "The model's guess")
	p.press(".sentiment-counts button", "not scored")
	p.wantSelected(1)
	p.wantIn(`.sidebar li[data-sentiment="not scored"]`, "gesloten")
	p.press(".sentiment-counts button", "not scored")
	p.press(".sidebar button", "^Links$")
	p.wantIn(".sidebar li", "https://tides.example/aPosts: 2")
	p.press(".sidebar button", "^People$")
	p.press(".sidebar li button", "^wren$")
	p.wantSelected(2)
}

func TestPostListHoldsFewPostsAtAnyDepth(t *testing.T) {
	t.Parallel()
	const posts = 5000
	rows := []string{"time,text"}
	for i := range posts {
		rows = append(rows, fmt.Sprintf("2024-03-01T%02d:%02d:%02dZ,entry %d.%s", i/3600, i/60%60, i%60, i, strings.Repeat(" and more", i%30)))
	}
	p := openApp(t)
	p.do(choose(tempFile(t, "diary.csv", strings.Join(rows, "\n"))))
	p.setLabelled("Order", "earliest")
	untilSeen := func(down float64, entry int) {
		t.Helper()
		at := p.within(".sidebar-list", 0.5, down)
		p.until(fmt.Sprintf(`document.elementFromPoint(%f, %f).closest("li")?.textContent.includes("entry %d.") ?? false`, at.x, at.y, entry))
		if held := evaluate[int](p, `document.querySelectorAll(".sidebar li").length`); held > 60 {
			t.Errorf("the list holds %d posts", held)
		}
	}
	untilSeen(0.01, 0)
	const trackPerPost = 84
	p.wheel(p.within(".sidebar-list", 0.5, 0.5), 2000*trackPerPost)
	untilSeen(0.01, 2000)
	p.wheel(p.within(".sidebar-list", 0.5, 0.5), posts*trackPerPost)
	untilSeen(0.98, posts-1)
	p.setLabelled("Order", "latest")
	untilSeen(0.01, posts-1)
}
