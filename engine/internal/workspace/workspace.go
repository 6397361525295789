// Package workspace reads and writes .hubbub files. docs/workspace.md describes the format.
package workspace

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"iter"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Magic starts every workspace, and is followed by the version and a line end.
const Magic = "hubbub workspace "

const version = 1

// Contents is everything but the posts.
type Contents struct {
	StopWords api.StopWords
	Page      api.PageState
	Outlines  []api.Outline
	Tables    []*post.Table
}

type head struct {
	StopWords api.StopWords `json:"stop_words"`
	Page      api.PageState `json:"page"`
	Outlines  []api.Outline `json:"outlines,omitempty"`
	Tables    []table       `json:"tables,omitempty"`
}

// Write returns a workspace file.
func Write(contents Contents, posts iter.Seq[post.Post]) ([]byte, error) {
	file := bytes.NewBuffer(fmt.Appendf(nil, "%s%d\n", Magic, version))
	packer, _ := gzip.NewWriterLevel(file, gzip.BestSpeed)
	lines := json.NewEncoder(packer)
	lines.SetEscapeHTML(false)
	first := head{StopWords: contents.StopWords, Page: contents.Page, Outlines: contents.Outlines}
	for _, t := range contents.Tables {
		first.Tables = append(first.Tables, storeTable(t))
	}
	err := lines.Encode(first)
	for p := range posts {
		err = cmp.Or(err, lines.Encode(storePost(p)))
	}
	err = cmp.Or(err, packer.Close())
	return file.Bytes(), err
}
