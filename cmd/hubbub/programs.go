package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/hubbub/hubbub/internal/wasmbuild"
	"github.com/hubbub/hubbub/web"
)

// siteFiles returns the whole site. A program from go install has no WebAssembly in it, since none
// is committed, so it compiles that once.
func siteFiles(c *call, hosting web.Hosting) (map[string][]byte, error) {
	programs, isEmbedded := web.Programs()
	if !isEmbedded {
		var err error
		if programs, err = cachedPrograms(c); err != nil {
			return nil, fmt.Errorf("this program was built without the page, and compiling it failed (it needs Go on PATH): %w", err)
		}
	}
	return web.Site(programs, hosting)
}

func cachedPrograms(c *call) (fs.FS, error) {
	cache, noCache := os.UserCacheDir()
	self, noSelf := os.Executable()
	content, err := os.ReadFile(self)
	if err = cmp.Or(noCache, noSelf, err); err != nil {
		return nil, err
	}
	folder := filepath.Join(cache, "hubbub", fmt.Sprintf("%.8x", sha256.Sum256(content)))
	if _, err := os.Stat(folder); err != nil {
		c.notef("Compiling the page once, into %s", folder)
		if err := compilePrograms(folder); err != nil {
			return nil, err
		}
	}
	return os.DirFS(folder), nil
}

// compilePrograms makes the folder appear whole or not at all, even if two runs compile at once.
func compilePrograms(folder string) error {
	source, err := moduleSource()
	if err = cmp.Or(err, os.MkdirAll(filepath.Dir(folder), 0o755)); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(filepath.Dir(folder), "compiling-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(draft) }()
	if err := wasmbuild.Build(source, draft); err != nil {
		return err
	}
	if err := os.Rename(draft, folder); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}

// moduleSource returns the folder that this program was built from, fetching it again if it is gone.
func moduleSource() (string, error) {
	_, thisFile, _, _ := runtime.Caller(0)
	if _, err := os.Stat(thisFile); err == nil {
		return filepath.Join(filepath.Dir(thisFile), "..", ".."), nil
	}
	build, ok := debug.ReadBuildInfo()
	if !ok || build.Main.Sum == "" {
		return "", errors.New("the checkout that it was built from is gone; use make install, which builds the page in")
	}
	module := build.Main.Path + "@" + build.Main.Version
	if _, err := wasmbuild.Go(os.TempDir(), "mod", "download", module); err != nil {
		return "", err
	}
	return wasmbuild.Go(os.TempDir(), "list", "-m", "-f", "{{.Dir}}", module)
}
