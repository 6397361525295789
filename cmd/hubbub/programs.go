package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/hubbub/hubbub/web"
)

// siteFiles returns the whole site. A program from go install has no WebAssembly in it, since none
// is committed, so it compiles that once.
func siteFiles(c *call) (map[string][]byte, error) {
	programs, isEmbedded := web.Programs()
	if !isEmbedded {
		var err error
		if programs, err = cachedPrograms(c); err != nil {
			return nil, fmt.Errorf("this program was built without the page, and compiling it failed (it needs Go on PATH): %w", err)
		}
	}
	return web.Site(programs)
}

func cachedPrograms(c *call) (fs.FS, error) {
	cache, noCache := os.UserCacheDir()
	self, noSelf := os.Executable()
	content, err := os.ReadFile(self)
	if err = cmp.Or(noCache, noSelf, err); err != nil {
		return nil, err
	}
	folder := filepath.Join(cache, "hubbub", fmt.Sprintf("%.8x", sha256.Sum256(content)))
	// The script is written last, so it marks a finished build.
	script := filepath.Join(folder, "wasm_exec.js")
	if _, err := os.Stat(script); err == nil {
		return os.DirFS(folder), nil
	}
	c.notef("Compiling the page once, into %s", folder)
	source, err := moduleSource()
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"page", "worker"} {
		if _, err := goTool(source, "build", "-ldflags=-s -w", "-o", filepath.Join(folder, name+".wasm"), "./cmd/"+name); err != nil {
			return nil, err
		}
	}
	goRoot, err := goTool(source, "env", "GOROOT")
	if err == nil {
		content, err = os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	}
	if err != nil {
		return nil, err
	}
	return os.DirFS(folder), os.WriteFile(script, content, 0o644)
}

// moduleSource returns the folder that this program was built from, fetching it again if it is gone.
func moduleSource() (string, error) {
	_, thisFile, _, _ := runtime.Caller(0)
	if _, err := os.Stat(thisFile); err == nil {
		return filepath.Join(filepath.Dir(thisFile), "..", ".."), nil
	}
	build, ok := debug.ReadBuildInfo()
	if !ok {
		return "", errors.New("its source is unknown")
	}
	module := build.Main.Path + "@" + build.Main.Version
	if _, err := goTool(os.TempDir(), "mod", "download", module); err != nil {
		return "", err
	}
	return goTool(os.TempDir(), "list", "-m", "-f", "{{.Dir}}", module)
}

func goTool(folder string, args ...string) (string, error) {
	var complaints strings.Builder
	tool := exec.Command("go", args...)
	tool.Dir, tool.Env, tool.Stderr = folder, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off"), &complaints
	out, err := tool.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w: %s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}
