//go:build !js

package browsertest

import (
	"strings"
	"testing"
)

// TestMainJob follows docs/guide.md. .ci/install runs it on the installed programs.
func TestMainJob(t *testing.T) {
	t.Parallel()
	file, p := smallSample(t), openApp(t)
	p.do(choose(file))
	p.wantSelected(2000)
	for _, view := range viewNames {
		p.press("[role=tab]", "^"+view+"$")
		p.picture()
	}
	p.press("button", "^Peak B")
	p.nameEvent("Second peak")
	selected, _ := p.counts()
	briefing, saved := contentOf(t, p.download("^Save briefing$")), p.download("^Save workspace$")
	for _, part := range []string{"Second peak", "<h2>Stages", "<h2>Peaks", "<h2>Key players", "<blockquote>"} {
		if !strings.Contains(briefing, part) {
			t.Errorf("the briefing lacks %s", part)
		}
	}
	if listed := strings.Count(runProgram(t, "posts", saved, "--selection", "Second peak"), "\n"); listed != selected || selected == 2000 {
		t.Errorf("the event has %d posts in the page and %d on the command line", selected, listed)
	}
}
