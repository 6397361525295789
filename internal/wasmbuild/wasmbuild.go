// Package wasmbuild compiles the page's WebAssembly programs, for make build and for a hubbub that
// was installed without them.
package wasmbuild

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hubbub/hubbub/internal/reloop"
)

// programs is keyed by the name of the file.
var programs = map[string]string{"hubbub.wasm": "./cmd/wasm", "unpack.wasm": "./engine/cmd/unpack"}

// notInlined are packages without hot loops. Inlining in them would add 0.1 MB to the download.
var notInlined = []string{"crypto/...", "github.com/maxence-charriere/...", "./app/internal/shell/...", "./app/internal/view/..."}

// Build compiles the module in the folder source, and writes its programs and wasm_exec.js to target.
func Build(source, target string) error {
	scratch, err := os.MkdirTemp("", "hubbub-wasm-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	for name, program := range programs {
		module, err := compile(source, program, filepath.Join(scratch, name))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(target, name), module, 0o644); err != nil {
			return err
		}
	}
	goRoot, err := Go(source, "env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	return cmp.Or(err, os.WriteFile(filepath.Join(target, "wasm_exec.js"), script, 0o644))
}

func compile(source, program, output string) ([]byte, error) {
	args := []string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", output}
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	if _, err := Go(source, append(args, program)...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	return reloop.Module(module)
}

// Go runs the go tool for WebAssembly in a folder, and returns what it prints.
func Go(folder string, args ...string) (string, error) {
	var complaints strings.Builder
	tool := exec.Command("go", args...)
	tool.Dir = folder
	tool.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	tool.Stderr = &complaints
	out, err := tool.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w: %s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}
