package web

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// A program that imported this package would embed its own last build, and grow with each one.
func TestTheBrowserProgramsDoNotEmbedTheSite(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "../cmd/page", "../cmd/worker")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	packages, err := list.Output()
	if err != nil || strings.Contains(string(packages), "/hubbub/web\n") {
		t.Errorf("the page or the worker imports package web, or could not be listed: %v", err)
	}
}
