// Package workspace reads and writes .hubbub files. docs/workspace.md describes the format.
package workspace

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Magic starts every workspace, and is followed by the version and a line end.
const Magic = "hubbub workspace "

const (
	version = 2
	// maxRows is the most posts that a block may have.
	maxRows = 1 << 14
	// fieldPrefix starts the name of the column of each of the user's fields.
	fieldPrefix = "fields."
)

// Contents is everything but the posts.
type Contents struct {
	StopWords api.StopWords
	Page      api.PageState
	Outlines  []api.Outline
	Tables    []*post.Table
}
