// Package web holds the static files of the site.
package web

import (
	"bytes"
	"embed"
	"errors"
	"io/fs"
	"path"
)

//go:embed index.html icon.svg scripts/*.js styles assets built
var files embed.FS

// ContentPolicy lets the page and its worker reach their own site and feeds, and nothing else.
const ContentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self' ws: wss:; " +
	"style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'"

// Asset returns one of the data files that are loaded on demand.
func Asset(name string) ([]byte, error) { return files.ReadFile("assets/" + name) }

// Site returns every file of the site by its path. All references between them are relative, so
// they work under any prefix.
func Site() (map[string][]byte, error) {
	site := map[string][]byte{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == "built/README.md" {
			return err
		}
		content, err := files.ReadFile(name)
		switch path.Dir(name) {
		case "styles":
			site["style.css"] = append(site["style.css"], content...)
		case "scripts", "built":
			site[path.Base(name)] = content
		default:
			site[name] = content
		}
		return err
	})
	if err == nil && site["page.wasm"] == nil {
		err = errors.New("this program was built without the page; build it with make build")
	}
	site["index.html"] = bytes.Replace(site["index.html"], []byte("{{policy}}"), []byte(ContentPolicy), 1)
	return site, err
}
