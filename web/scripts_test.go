package web

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// Firefox hangs in a few of a hundred tries when one worker starts another, which a browser test would seldom show.
func TestOnlyThePageStartsWorkers(t *testing.T) {
	scripts, err := filepath.Glob("scripts/*.js")
	if err != nil {
		t.Fatal(err)
	}
	var starters []string
	for _, script := range scripts {
		source, err := os.ReadFile(script)
		if err != nil {
			t.Fatal(err)
		}
		if bytes.Contains(source, []byte("new Worker(")) {
			starters = append(starters, filepath.Base(script))
		}
	}
	if !slices.Equal(starters, []string{"loader.js"}) {
		t.Errorf("%q start workers, want the page's loader alone", starters)
	}
}
