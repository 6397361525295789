package shell

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"net/url"

	"github.com/hubbub/hubbub/engine/api"
)

// finding is all that a link can say. It has no settings, so no link can turn on a feed or a tile server.
type finding struct {
	view      string
	selection api.Selection
}

// Anyone can write a link, so these bound the work of reading one.
const (
	maxFragment      = 8_000
	maxSelectionJSON = 100_000
	maxNesting       = 40
)

var (
	errLinkDamaged = errors.New("is damaged")
	errLinkTooLong = errors.New("is too long")
)

func (f finding) key() string { return f.view + f.selection.Key() }

// fragment returns the text after the #. A selection that is too large for a link is left out.
func (f finding) fragment() (text string, isWhole bool) {
	view := "view=" + url.QueryEscape(f.view)
	if len(f.selection) == 0 {
		return view, true
	}
	plain, err := json.Marshal(f.selection)
	text = view + "&selection=" + packSelection(plain)
	if err != nil || len(plain) > maxSelectionJSON || len(text) > maxFragment || nesting(plain) > maxNesting {
		return view, false
	}
	return text, true
}

// packSelection uses zlib for its checksum too, which shows a link that was cut short or changed.
func packSelection(plain []byte) string {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(plain) // A Buffer never fails.
	_ = packer.Close()
	return base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func parseFragment(text string) (finding, error) {
	if len(text) > maxFragment {
		return finding{}, errLinkTooLong
	}
	parts, err := url.ParseQuery(text)
	found := finding{view: parts.Get("view")}
	if err != nil || found.view == "" {
		return finding{}, errLinkDamaged
	}
	if parts.Has("selection") {
		found.selection, err = unpackSelection(parts.Get("selection"))
	}
	return found, err
}

func unpackSelection(text string) (selection api.Selection, err error) {
	packed, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil, errLinkDamaged
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errLinkDamaged
	}
	plain, err := io.ReadAll(io.LimitReader(unpacker, maxSelectionJSON+1))
	if len(plain) > maxSelectionJSON {
		return nil, errLinkTooLong
	}
	var clauses []api.Clause
	if err != nil || nesting(plain) > maxNesting || json.Unmarshal(plain, &clauses) != nil {
		return nil, errLinkDamaged
	}
	for _, clause := range clauses {
		selection = selection.With(clause)
	}
	return selection, nil
}

// nesting returns the depth of JSON, with that inside its strings, where picks keep theirs. Decoding
// recurses, and the browser's stack is small.
func nesting(plain []byte) (deepest int) {
	depth := 0
	for _, letter := range plain {
		switch letter {
		case '{', '[':
			depth++
			deepest = max(deepest, depth)
		case '}', ']':
			depth = max(0, depth-1)
		}
	}
	return deepest
}
