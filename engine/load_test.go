package engine

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

const sharedData = "../../shared/data"

// openShared returns an engine that holds these files of real data, or skips the test without them.
func openShared(t *testing.T, names ...string) *Engine {
	t.Helper()
	e := engineWith()
	for _, name := range names {
		file, err := os.Open(filepath.Join(sharedData, name))
		if err != nil {
			t.Skipf("real data is absent: %v", err)
		}
		t.Cleanup(func() { _ = file.Close() })
		report, err := e.Load(t.Context(), []File{{Name: name, Reader: file}}, api.ImportOptions{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if failure := report.Files[0].Failure; failure != "" {
			t.Fatalf("%s: %s", name, failure)
		}
	}
	return e
}
