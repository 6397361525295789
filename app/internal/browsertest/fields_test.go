//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"
)

// councilTable has twelve posts: eight by the Ebb party and four by Flow, with ever more likes.
func councilTable() string {
	table := "id,time,author,text,likes,url,party,remark\n"
	for i := range 12 {
		address := fmt.Sprint("https://social.example/post/", i)
		if i == 10 {
			address = "javascript:alert(1)"
		}
		table += fmt.Sprintf("%d,2024-05-01T10:%02d:00Z,%s,ferry number %d is late,%d,%s,%s,coded on day %d\n",
			i+1, i, []string{"wren", "gull"}[i/10], i, i*i*10, address, []string{"Ebb", "Ebb", "Flow"}[i%3], i)
	}
	return table
}

func TestCountsSortRankAndLinkToTheOriginal(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "council.csv", councilTable())))
	p.setLabelled("Order", "likes")
	p.wantIn(".sidebar li", "ferry number 11")
	p.wantIn(".sidebar li", "1,210\u00a0likes")
	links := evaluate[[]string](p, `[...document.querySelectorAll('.sidebar li a')].map(a => a.href)`)
	if len(links) != 11 || links[0] != "https://social.example/post/11" || links[1] != "https://social.example/post/9" {
		t.Errorf("the links to the originals are %q", links)
	}
	p.search("min_likes:1000")
	p.wantSelected(2)
	p.press("button", "^Clear all$")
	p.press(".sidebar button", "^People$")
	p.setLabelled("Rank", "likes")
	p.wantIn(".sidebar li", "likes: 2,850")
}

func TestFieldsFilterColourAndAreSaved(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "council.csv", councilTable())))
	p.press(".sidebar button", "^Fields$")
	p.wantIn(".sidebar-list", "Ebb8Flow4")
	p.press(".field-value button", "^Flow")
	p.wantSelected(4)
	p.wantIn(".selection-bar", "party: Flow")
	p.wantIn(".sidebar-list", "Ebb8Flow4")
	p.setLabelled("Colour by", "party")
	p.wantIn(".timeline-caption", "by party")
	if picture := contentOf(t, p.download("^Timeline as SVG$")); !strings.Contains(picture, ">Ebb<") || !strings.Contains(picture, ">Flow<") {
		t.Error("the timeline has no legend")
	}
	p.setLabelled("Pseudonyms", "")
	if file := contentOf(t, p.download("^CSV$")); strings.Contains(file, "Flow") || strings.Contains(file, "social.example") {
		t.Errorf("pseudonyms let through a field or an address: %s", file)
	}
	p.setLabelled("Keep my own columns", "")
	if file := contentOf(t, p.download("^CSV$")); !strings.Contains(file, "Flow") || strings.Contains(file, "social.example") {
		t.Errorf("want the fields and no address: %s", file)
	}

	again := openApp(t)
	again.do(choose(p.download("^Save workspace$")))
	again.wantSelected(4)
	again.wantIn(".timeline-caption", "by party")
	again.wantIn(`.field-value [aria-pressed="true"]`, "Flow")
}

func TestTheMapperAddsAFieldAndTwoFilesCompare(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "council.csv", councilTable())))
	p.press(".import-report button", "^Choose columns")
	evaluate[bool](p, `(() => {
		const box = document.querySelector('[aria-label="Add a column as a field"]');
		box.value = 'remark';
		return box.dispatchEvent(new Event('change'));
	})()`)
	p.do()
	p.press("button", "^Read again$")
	p.search(`remark:"coded on day 3"`)
	p.wantSelected(1)
	p.press("button", "^Clear all$")

	p.do(choose(tempFile(t, "harbour.csv", "id,time,author,text\n1,2024-05-01T10:03:30Z,tern,the quay is calm\n")))
	p.wantSelected(13)
	p.setLabelled("Colour by", "source file")
	p.wantIn(".timeline-caption", "by source file")
	p.press(".sidebar button", "^Fields$")
	p.setLabelled("Field", "source file")
	p.wantIn(".sidebar-list", "council.csv12harbour.csv1")
}
