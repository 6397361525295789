package engine

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// File is one input. Size is zero when unknown. A zip or Excel file is read in place if Reader is
// also an io.ReaderAt, and is otherwise held in memory.
type File struct {
	Name   string
	Size   int64
	Reader io.Reader
}

var errMemoryShort = errors.New("memory is nearly full")

func (e *Engine) isMemoryShort() bool { return e.host.IsMemoryShort != nil && e.host.IsMemoryShort() }

// Load adds the files to the data. It fails only for wrong options or a cancellation, and keeps
// what it has read by then; the report tells of files that are damaged or unusable.
func (e *Engine) Load(ctx context.Context, files []File, options api.ImportOptions, watch func(api.Progress)) (api.ImportReport, error) {
	var report api.ImportReport
	importer, err := ingest.New(options)
	if err != nil {
		return report, err
	}
	err = e.run(ctx, watch, func(t *task) error {
		sink := &loader{task: t}
		for _, file := range files {
			sink.progress.Total += file.Size
		}
		for _, file := range files {
			if isWorkspace(&file) {
				read, err := e.openWorkspace(t, file)
				if report.Files = append(report.Files, read); err != nil {
					return err
				}
				continue
			}
			sink.progress.Stage = "Reading " + file.Name
			read := importer.Read(file.Name, file.Reader, file.Size, sink)
			if e.lexiconFault != nil && read.Posts > 0 {
				read.Warnings = append(read.Warnings, fmt.Sprintf("Chinese text is not split into words: %v", e.lexiconFault))
			}
			report.Files = append(report.Files, read)
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	})
	return report, err
}

// loader takes what the importer reads into the engine.
type loader struct {
	task     *task
	progress api.Progress
}

func (l *loader) AddPost(p *post.Post) bool { return l.task.engine.corpus.Add(p) }

func (l *loader) DeletePost(id string) bool { return l.task.engine.corpus.Delete(id) }

func (l *loader) DeleteAuthor(name string) int { return l.task.engine.corpus.DeleteAuthor(name) }

func (l *loader) AddTable(table *post.Table) {
	e := l.task.engine
	e.tables = append(e.tables, table)
	e.touch()
}

func (l *loader) AddOutline(outline api.Outline) {
	e := l.task.engine
	e.outlines = append(e.outlines, outline)
	e.touch()
}

func (l *loader) Advance(bytes int64) error {
	l.progress.Done += bytes
	if l.task.engine.isMemoryShort() {
		return errMemoryShort
	}
	return l.task.share(l.progress)
}
