package engine

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/export"
)

func init() {
	handle(func(e *Engine, t *task, request api.ExportRequest) ([]byte, error) {
		var file bytes.Buffer
		err := e.export(t, &file, request)
		return file.Bytes(), err
	})
	handle((*Engine).tableFile)
}

func (e *Engine) tableFile(_ *task, request api.TableFileRequest) ([]byte, error) {
	rows := request.Rows
	if request.Pseudonyms {
		names := e.pseudonyms()
		rows = changed(rows, func(row []string) []string { return names.Row(request.Rows[0], row) })
	}
	var file bytes.Buffer
	err := export.Table(&file, slices.Values(rows))
	return file.Bytes(), err
}

// pseudonyms has met every author in the order of all the posts, so that a person has the same
// pseudonym in each export of the same data, whatever is selected.
func (e *Engine) pseudonyms() *export.Pseudonyms {
	c, names := e.corpus, export.NewPseudonyms()
	isMet := make([]bool, c.AuthorCount())
	for _, id := range c.ByTime() {
		for _, author := range [...]corpus.AuthorID{c.Authors[id], c.RepostedAuthor(id)} {
			if !isMet[author] {
				isMet[author] = true
				names.Person(c.AuthorName(author))
			}
		}
	}
	return names
}

// Export answers an ExportRequest into a stream, without holding the file in memory.
func (e *Engine) Export(ctx context.Context, to io.Writer, request api.ExportRequest) error {
	buffered := bufio.NewWriter(to)
	return cmp.Or(e.run(ctx, nil, func(t *task) error { return e.export(t, buffered, request) }), buffered.Flush())
}

var postWriters = map[api.ExportFormat]func(io.Writer, iter.Seq[api.Post]) error{
	api.JSONLines: export.JSONLines, api.CSV: export.CSV, api.GeoJSON: export.GeoJSON,
}

func (e *Engine) export(t *task, to io.Writer, request api.ExportRequest) error {
	posts, err := e.selected(t, request.Selection)
	if err != nil {
		return err
	}
	if request.Format == api.GEXF {
		return export.GEXF(to, e.repostPairs(posts, request.Pseudonyms))
	}
	write, isKnown := postWriters[request.Format]
	if !isKnown {
		return fmt.Errorf("unknown format %q", request.Format)
	}
	show, err := e.postShower(t)
	if err != nil {
		return err
	}
	hide := func(p api.Post) api.Post { return p }
	if request.Pseudonyms {
		hide = e.pseudonyms().Post
	}
	return cmp.Or(write(to, func(yield func(api.Post) bool) {
		for i, id := range posts {
			if i%1024 == 0 && t.step("Exporting", i, len(posts)) != nil || !yield(hide(show(id))) {
				return
			}
		}
	}), t.ctx.Err())
}

func (e *Engine) repostPairs(posts []corpus.PostID, usePseudonyms bool) iter.Seq2[string, string] {
	c := e.corpus
	name := c.AuthorName
	if usePseudonyms {
		names := e.pseudonyms()
		name = func(author corpus.AuthorID) string { return names.Person(c.AuthorName(author)) }
	}
	return func(yield func(string, string) bool) {
		for _, id := range posts {
			if reposter, reposted := c.Authors[id], c.RepostedAuthor(id); reposter != 0 && reposted != 0 && !yield(name(reposter), name(reposted)) {
				return
			}
		}
	}
}
