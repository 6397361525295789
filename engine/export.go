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
	handle(func(_ *Engine, _ *task, request api.TableFileRequest) ([]byte, error) {
		var file bytes.Buffer
		err := export.Table(&file, slices.Values(request.Rows))
		return file.Bytes(), err
	})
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
	pseudonyms := export.Pseudonyms{}
	return cmp.Or(write(to, func(yield func(api.Post) bool) {
		for i, id := range posts {
			shown := show(id)
			if request.Pseudonyms {
				shown = pseudonyms.Post(shown)
			}
			if i%1024 == 0 && t.step("Exporting", i, len(posts)) != nil || !yield(shown) {
				return
			}
		}
	}), t.ctx.Err())
}

func (e *Engine) repostPairs(posts []corpus.PostID, usePseudonyms bool) iter.Seq2[string, string] {
	c, pseudonyms := e.corpus, export.Pseudonyms{}
	name := func(author corpus.AuthorID) string {
		if usePseudonyms {
			return pseudonyms.Person(c.AuthorName(author))
		}
		return c.AuthorName(author)
	}
	return func(yield func(string, string) bool) {
		for _, id := range posts {
			if reposter, reposted := c.Authors[id], c.RepostedAuthor(id); reposter != 0 && reposted != 0 && !yield(name(reposter), name(reposted)) {
				return
			}
		}
	}
}
