// Package web holds the static files of the site.
package web

import (
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
)

//go:embed index.html icon.svg manifest.json scripts/*.js styles assets built
var files embed.FS

// Asset returns one of the data files that are loaded on demand.
func Asset(name string) ([]byte, error) { return files.ReadFile("assets/" + name) }

// Programs returns the folder of hubbub.wasm, unpack.wasm and wasm_exec.js, and whether make build
// had filled it when this program was compiled.
func Programs() (programs fs.FS, isEmbedded bool) {
	programs, _ = fs.Sub(files, "built")
	_, err := fs.Stat(programs, "hubbub.wasm")
	return programs, err == nil
}

// Site returns every file of the site by its path.
func Site(programs fs.FS, hosting Hosting) (map[string][]byte, error) {
	site := map[string][]byte{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Dir(name) == "built" {
			return err
		}
		content, err := files.ReadFile(name)
		switch path.Dir(name) {
		case "styles":
			site["style.css"] = append(site["style.css"], content...)
		case "scripts":
			site[path.Base(name)] = content
		default:
			site[name] = content
		}
		return err
	})
	for _, name := range []string{"hubbub.wasm", "wasm_exec.js"} {
		if err == nil {
			site[name], err = fs.ReadFile(programs, name)
		}
	}
	// A site without this program still opens everything but zstd, xz and Parquet.
	if program, absent := fs.ReadFile(programs, "unpack.wasm"); absent == nil {
		site["unpack.wasm"] = program
	}
	site["index.html"] = []byte(hosting.fillIndex(string(site["index.html"])))
	// Only what is in the inventory is kept offline.
	isPublished := hosting.Data != nil && hosting.Data.IsPublished
	if isPublished {
		hosting.Data.addTo(site)
	}
	site["offline.js"] = append(inventory(site), site["offline.js"]...)
	if !isPublished {
		hosting.Data.addTo(site)
	}
	return site, err
}

// inventory tells the service worker what to keep. Its hash makes any change an update.
func inventory(site map[string][]byte) []byte {
	names, hash := slices.Sorted(maps.Keys(site)), sha256.New()
	for _, name := range names {
		hash.Write(site[name])
	}
	list, _ := json.Marshal(names)
	return fmt.Appendf(nil, "self.site = {version: \"%.8x\", files: %s};\n", hash.Sum(nil), list)
}
