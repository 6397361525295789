// Package realdata finds the public data sets that tests and trainers read. They are other people's
// posts, so they are kept outside the repository.
package realdata

import (
	"os"
	"path/filepath"
	"testing"
)

// Dir returns the folder named by HUBBUB_DATA, or else shared/data beside the checkout.
func Dir() string {
	if dir := os.Getenv("HUBBUB_DATA"); dir != "" {
		return dir
	}
	return filepath.Join(moduleRoot(), "..", "shared", "data")
}

// Path returns the path of a file in Dir, and skips the test if it is absent.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Dir(), filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent: set HUBBUB_DATA to the folder of real data", name)
	}
	return path
}

// moduleRoot searches upwards, since a test runs in its package's folder.
func moduleRoot() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	return "."
}
