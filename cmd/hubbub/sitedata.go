package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

// readSiteData returns the usable ones among the files that a site is to open on, and an engine that
// has loaded them. Trying them here shows a fault to the one who can mend it, and not to a visitor.
func readSiteData(c *call, paths []string) ([]web.DataFile, *engine.Engine, error) {
	var files, usable []web.DataFile
	var inputs []engine.File
	for _, path := range paths {
		file, err := readDataFile(c, path)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, file)
		inputs = append(inputs, engine.File{Name: file.Name, Size: int64(len(file.Content)), Reader: bytes.NewReader(file.Content)})
	}
	loaded := engine.New(engine.Host{Asset: web.Asset})
	report, err := loaded.Load(c.ctx, inputs, api.ImportOptions{}, nil)
	if err != nil {
		return nil, nil, err
	}
	isAnyUsable := false
	for i, read := range report.Files {
		isAnyUsable = isAnyUsable || read.Failure == ""
		if read.Failure == "" || read.IsCompanion {
			usable = append(usable, files[i])
		} else {
			c.notef("hubbub: %s is left out: %s", paths[i], read.Failure)
		}
	}
	if !isAnyUsable {
		return nil, nil, errors.New("no input is usable")
	}
	return usable, loaded, nil
}

// readDataFile leaves the folders out of the name, since they may tell who the user is.
func readDataFile(c *call, path string) (web.DataFile, error) {
	if path == "-" {
		content, err := io.ReadAll(c.stdin)
		return web.DataFile{Name: "posts", Content: content}, err
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return web.DataFile{}, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	return web.DataFile{Name: filepath.Base(path), Content: content}, nil
}

// pseudonymousCopy returns one workspace to stand in for all that an engine has loaded.
func pseudonymousCopy(c *call, loaded *engine.Engine, keepsFields bool) ([]web.DataFile, error) {
	opened, err := engine.Ask(c.ctx, loaded, api.OpenedWorkspaceRequest{})
	if err != nil {
		return nil, err
	}
	content, err := engine.Ask(c.ctx, loaded, api.SaveWorkspaceRequest{Page: opened.Page, Pseudonyms: true, KeepsFields: keepsFields})
	return []web.DataFile{{Name: "posts.hubbub", Content: content}}, err
}

// removeOldData keeps what an earlier run published, perhaps without pseudonyms, from staying public.
func removeOldData(folder string, site map[string][]byte) error {
	names, err := fs.Glob(os.DirFS(folder), web.DataPattern)
	for _, name := range names {
		if _, isCurrent := site[name]; !isCurrent {
			err = errors.Join(err, os.Remove(filepath.Join(folder, filepath.FromSlash(name))))
		}
	}
	return err
}
