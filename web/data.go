package web

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
)

// DataList is the site's file that tells the page what to open. Every site has one, so that a browser
// which holds the app from an earlier visit to the same address still hears of new data.
const DataList = "data.json"

// DataPattern matches the paths of the data files, in the syntax of path.Match. Their ending is
// neutral, since a host might unpack or refuse a file by its own.
const DataPattern = "data/hubbub-*.bin"

// Data is what a site opens on.
type Data struct {
	Files []DataFile
	// IsPublished is set for data that is part of the site. Browsers then keep it for use offline, and
	// the address holds the selection. Otherwise it is the user's own, and leaves no trace in the browser.
	IsPublished bool
}

// DataFile is any file that the page can open. Visitors see its Name.
type DataFile struct {
	Name    string
	Content []byte
}

// addTo adds the files and their list to a site. Nil adds an empty list.
func (d *Data) addTo(site map[string][]byte) {
	if d == nil {
		d = &Data{}
	}
	entries := []map[string]string{}
	for _, file := range d.Files {
		path := fmt.Sprintf("data/hubbub-%.8x.bin", sha256.Sum256(file.Content))
		site[path] = file.Content
		entries = append(entries, map[string]string{"name": file.Name, "path": path})
	}
	site[DataList], _ = json.Marshal(map[string]any{"files": entries, "published": d.IsPublished}) // It is plain data.
}
