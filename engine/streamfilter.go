package engine

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/spill"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// StreamFilter picks a selection out of files of any size in bounded memory. Whenever the engine is full,
// its selected posts move to a temporary file and it is emptied. The selection must judge each post
// on its own, as a search, a time range and an area do.
type StreamFilter struct {
	engine    *Engine
	selection api.Selection
	maxRows   int
	runs      spill.Runs
	err       error
	// One part of the input can withdraw what another has spilled. Authors are keyed by their folded
	// handle, and the latest edit of each post by its id.
	deleted, deletedAuthors map[string]bool
	edits                   map[string]spilledEdit
}

type spilledEdit struct {
	time int64
	run  int
}

// NewStreamFilter returns a filter that uses an empty engine. It needs closing.
func NewStreamFilter(e *Engine, selection api.Selection) *StreamFilter {
	maxRows := 100_000
	// Whether a post is copied depends on all the others, so they must be held together.
	if strings.Contains(strings.ToLower(selection.Key()), "is:copied") {
		maxRows = math.MaxInt
	}
	return &StreamFilter{
		engine: e, selection: selection, maxRows: maxRows,
		deleted: map[string]bool{}, deletedAuthors: map[string]bool{}, edits: map[string]spilledEdit{},
	}
}

// Sieve is the earlier name of StreamFilter.
type Sieve = StreamFilter

// NewSieve is the earlier name of NewStreamFilter.
func NewSieve(e *Engine, selection api.Selection) *Sieve { return NewStreamFilter(e, selection) }

// Load is Engine.Load. A workspace brings a selection of its own, so with one all is held in memory.
func (s *StreamFilter) Load(ctx context.Context, files []File, options api.ImportOptions, watch func(api.Progress)) (api.ImportReport, error) {
	for i := range files {
		if isWorkspace(&files[i]) {
			return s.engine.Load(ctx, files, options, watch)
		}
	}
	report, err := s.engine.load(ctx, files, options, watch, func(l *loader) ingest.Sink {
		l.isEmptiedOften = true
		return filterSink{l, s}
	})
	return report, cmp.Or(s.err, err)
}

// Export writes the selection as JSON Lines in time order. If all is in memory, request decides.
func (s *StreamFilter) Export(ctx context.Context, to io.Writer, request api.ExportRequest) error {
	if s.runs.Count() == 0 {
		return s.engine.Export(ctx, to, request)
	}
	if err := s.engine.tasks.Run(ctx, nil, s.spill); err != nil {
		return err
	}
	buffered := bufio.NewWriter(to)
	return cmp.Or(s.runs.Merge(buffered, func(line *spill.Line) bool {
		edit, isEdited := s.edits[line.ID]
		return !s.deleted[line.ID] && !s.deletedAuthors[post.FoldHandle(line.Author)] && (!isEdited || line.Run == edit.run)
	}), buffered.Flush())
}

// Close removes the temporary file.
func (s *StreamFilter) Close() { s.runs.Close() }

func (s *StreamFilter) spill(t *task.Task) error {
	e := s.engine
	err := s.runs.Add(func(to io.Writer) error {
		return e.export(t, to, api.ExportRequest{Selection: s.selection, Format: api.JSONLines})
	})
	if err != nil {
		s.err = fmt.Errorf("setting the matching posts aside: %w", err)
	}
	e.data.EmptyCorpus()
	return s.err
}

type filterSink struct {
	*loader
	filter *StreamFilter
}

func (k filterSink) AddPost(p *post.Post) {
	if p.IsEdit && p.ID != "" && p.EditTime >= k.filter.edits[p.ID].time {
		k.filter.edits[strings.Clone(p.ID)] = spilledEdit{p.EditTime, k.filter.runs.Count()}
	}
	k.loader.AddPost(p)
}

func (k filterSink) DeletePost(id string) bool {
	k.filter.deleted[strings.Clone(id)] = id != ""
	return k.loader.DeletePost(id)
}

func (k filterSink) DeleteAuthor(name string) int {
	if name != "" {
		k.filter.deletedAuthors[strings.Clone(post.FoldHandle(name))] = true
	}
	return k.loader.DeleteAuthor(name)
}

func (k filterSink) Advance(bytes int64) error {
	k.flush()
	if k.filter.err == nil && k.data.Corpus.Rows() >= k.filter.maxRows {
		k.filter.err = k.filter.spill(k.task)
	}
	return cmp.Or(k.filter.err, k.loader.Advance(bytes))
}
