// Package workspace reads and writes .hubbub files. docs/workspace.md describes the format.
package workspace

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"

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

// Read checks the whole file against its checksum before it passes on the first post.
func Read(file []byte, add func(*post.Post) error) (Contents, error) {
	firstLine, packed, _ := bytes.Cut(bytes.TrimPrefix(file, []byte(Magic)), []byte("\n"))
	written, err := strconv.Atoi(string(firstLine))
	if err != nil || written < 1 {
		return Contents{}, damaged(errors.New("it has no version number"))
	}
	if written > version {
		return Contents{}, fmt.Errorf("this workspace has format version %d, from a newer Hubbub; this one reads up to version %d", written, version)
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.Copy(io.Discard, unpacker)
		err = cmp.Or(err, unpacker.Reset(bytes.NewReader(packed)))
	}
	if err != nil {
		return Contents{}, damaged(err)
	}
	lines := json.NewDecoder(unpacker)
	contents, err := readHead(lines)
	for err == nil && lines.More() {
		var stored storedPost
		if err := lines.Decode(&stored); err != nil {
			return Contents{}, damaged(err)
		}
		err = add(stored.restore())
	}
	return contents, err
}

func readHead(lines *json.Decoder) (Contents, error) {
	var first head
	if err := lines.Decode(&first); err != nil {
		return Contents{}, damaged(err)
	}
	contents := Contents{StopWords: first.StopWords, Page: first.Page, Outlines: first.Outlines}
	for _, stored := range first.Tables {
		contents.Tables = append(contents.Tables, stored.restore())
	}
	return contents, nil
}

func damaged(cause error) error { return fmt.Errorf("this workspace is damaged: %w", cause) }
