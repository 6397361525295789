package shell

import (
	"runtime/debug"
	"testing"
)

func TestAnAlertLeavesOutAPanicsStack(t *testing.T) {
	const twoFiles = "a.csv: no time\nb.csv: no text"
	for failure, want := range map[string]string{
		"internal error: boom\n\n" + string(debug.Stack()): "internal error: boom",
		twoFiles: twoFiles,
	} {
		if got := withoutStack(failure); got != want {
			t.Errorf("the alert reads %q, want %q", got, want)
		}
	}
}
