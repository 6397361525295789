package web

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// A program that imported this package would embed its own last build, and grow with each one.
func TestTheBrowserProgramDoesNotEmbedTheSite(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "../cmd/wasm")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	packages, err := list.Output()
	if err != nil || strings.Contains(string(packages), "/hubbub/web\n") {
		t.Errorf("the browser program imports package web, or could not be listed: %v", err)
	}
}
