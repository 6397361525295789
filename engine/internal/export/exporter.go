package export

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Exporter answers the requests for files. For one with pseudonyms, its Data is already scrubbed.
type Exporter struct {
	Data   *dataset.Dataset
	Scorer dataset.Scorer
}

// File returns the selected posts as a file.
func (x *Exporter) File(t *task.Task, request api.ExportRequest) ([]byte, error) {
	var file bytes.Buffer
	err := x.Write(t, &file, request)
	return file.Bytes(), err
}

// TableFile returns rows as CSV.
func (x *Exporter) TableFile(_ *task.Task, request api.TableFileRequest) ([]byte, error) {
	var file bytes.Buffer
	err := Table(&file, slices.Values(request.Rows))
	return file.Bytes(), err
}

var postWriters = map[api.ExportFormat]func(io.Writer, iter.Seq[api.Post]) error{
	api.JSONLines: JSONLines, api.CSV: CSV, api.GeoJSON: GeoJSON,
}

// Write streams the selected posts. It asks for its assets before it writes, so it is safe to restart.
func (x *Exporter) Write(t *task.Task, to io.Writer, request api.ExportRequest) error {
	posts, err := x.Data.Selected(t, request.Selection)
	if err != nil {
		return err
	}
	if request.Format == api.GEXF {
		err := GEXF(cancellable{to, t}, repostPairs(x.Data.Corpus, untilCancelled(t, posts)))
		return cmp.Or(err, t.Err())
	}
	write, isKnown := postWriters[request.Format]
	if !isKnown {
		return fmt.Errorf("unknown format %q", request.Format)
	}
	if err := x.Data.Locate(t); err != nil {
		return err
	}
	score, err := x.Scorer(t, false)
	if err != nil {
		return err
	}
	languages, err := x.Data.Languages(t)
	if err != nil {
		return err
	}
	err = write(to, func(yield func(api.Post) bool) {
		for id := range untilCancelled(t, posts) {
			p := x.Data.PlacedPost(id, score(id))
			p.Language = languages.OfPost(id)
			if !yield(p) {
				return
			}
		}
	})
	return cmp.Or(err, t.Err())
}

// untilCancelled goes through the posts with checkpoints.
func untilCancelled(t *task.Task, posts []corpus.PostID) iter.Seq[corpus.PostID] {
	return func(yield func(corpus.PostID) bool) {
		for i, id := range posts {
			if i%1024 == 0 && t.Checkpoint("Exporting", i, len(posts)) != nil {
				return
			}
			if !yield(id) {
				return
			}
		}
	}
}

func repostPairs(c *corpus.Corpus, posts iter.Seq[corpus.PostID]) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for id := range posts {
			reposter := c.Authors[id]
			reposted := c.RepostedAuthor(id)
			if reposter == 0 || reposted == 0 {
				continue
			}
			if !yield(c.AuthorName(reposter), c.AuthorName(reposted)) {
				return
			}
		}
	}
}
