package engine

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/spill"
)

// Sieve picks a selection out of files of any size in bounded memory. Whenever the engine is full,
// its selected posts move to a temporary file and it is emptied. The selection must judge each post
// on its own, as a search, a time range and an area do.
type Sieve struct {
	engine    *Engine
	selection api.Selection
	mostRows  int
	runs      spill.Runs
	fault     error
	// A later part of the input can withdraw what an earlier one has spilled. Edits and authors take
	// the number of runs that they come after.
	deleted                map[string]bool
	edited, deletedAuthors map[string]int
}

// NewSieve returns a sieve that uses an empty engine. It needs closing.
func NewSieve(e *Engine, selection api.Selection) *Sieve {
	return &Sieve{
		engine: e, selection: selection, mostRows: 100_000,
		deleted: map[string]bool{}, edited: map[string]int{}, deletedAuthors: map[string]int{},
	}
}

// Load is Engine.Load. A workspace brings a selection of its own, so with one all is held in memory.
func (s *Sieve) Load(ctx context.Context, files []File, options api.ImportOptions, watch func(api.Progress)) (api.ImportReport, error) {
	for i := range files {
		if isWorkspace(&files[i]) {
			return s.engine.Load(ctx, files, options, watch)
		}
	}
	report, err := s.engine.load(ctx, files, options, watch, func(l *loader) ingest.Sink {
		l.isEmptiedOften = true
		return sieveSink{l, s}
	})
	return report, cmp.Or(s.fault, err)
}

// Export writes the selection as JSON Lines in time order. If all is in memory, request decides.
func (s *Sieve) Export(ctx context.Context, to io.Writer, request api.ExportRequest) error {
	if s.runs.Count() == 0 {
		return s.engine.Export(ctx, to, request)
	}
	if err := s.engine.run(ctx, nil, s.spill); err != nil {
		return err
	}
	buffered := bufio.NewWriter(to)
	return cmp.Or(s.runs.Merge(buffered, func(line *spill.Line) bool {
		return !s.deleted[line.ID] && line.Run >= max(s.edited[line.ID], s.deletedAuthors[line.Author])
	}), buffered.Flush())
}

// Close removes the temporary file.
func (s *Sieve) Close() { s.runs.Close() }

func (s *Sieve) spill(t *task) error {
	e := s.engine
	err := s.runs.Add(func(to io.Writer) error {
		return e.export(t, to, api.ExportRequest{Selection: s.selection, Format: api.JSONLines})
	})
	if err != nil {
		s.fault = fmt.Errorf("setting the matching posts aside: %w", err)
	}
	e.emptyCorpus()
	return s.fault
}

type sieveSink struct {
	*loader
	sieve *Sieve
}

func (k sieveSink) AddPost(p *post.Post) {
	if p.IsEdit && p.ID != "" {
		k.sieve.edited[strings.Clone(p.ID)] = k.sieve.runs.Count()
	}
	k.loader.AddPost(p)
}

func (k sieveSink) DeletePost(id string) bool {
	k.sieve.deleted[strings.Clone(id)] = id != ""
	return k.loader.DeletePost(id)
}

func (k sieveSink) DeleteAuthor(name string) int {
	if name != "" {
		k.sieve.deletedAuthors[strings.Clone(name)] = k.sieve.runs.Count()
	}
	return k.loader.DeleteAuthor(name)
}

func (k sieveSink) Advance(bytes int64) error {
	if k.flush(); k.sieve.fault == nil && k.task.engine.corpus.Rows() >= k.sieve.mostRows {
		k.sieve.fault = k.sieve.spill(k.task)
	}
	return cmp.Or(k.sieve.fault, k.loader.Advance(bytes))
}
