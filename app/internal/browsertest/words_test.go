//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"
)

func TestTermsAreWholeNamesAndObscenitiesWaitForTheSwitch(t *testing.T) {
	t.Parallel()
	rows := []string{"time,author,text"}
	for i := range 12 {
		text := fmt.Sprintf("we are %d at Heron Quay, with %d shit", i, i)
		if i >= 9 {
			text = fmt.Sprint("the fog is at ", i)
		}
		rows = append(rows, fmt.Sprintf(`2024-03-01T08:00:%02dZ,reader%d,"%s"`, i, i, text))
	}
	p := openApp(t)
	p.do(choose(tempFile(t, "quay.csv", strings.Join(rows, "\n"))))
	p.press("button, summary", "^Terms")
	const terms = `[...document.querySelectorAll('button[title*="to the search"]')].map(b => b.textContent).join()`
	p.until(terms + `.includes("Heron Quay")`)
	if shown := evaluate[string](p, terms); strings.Contains(shown, "shit") {
		t.Errorf("the terms are %s", shown)
	}
	p.press("button", "^Heron Quay")
	p.wantSelected(9)
	p.press("button, summary", "^Settings")
	p.press("label", "slurs and obscenities")
	p.until(terms + `.includes("shit")`)
}
