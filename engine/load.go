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

var errMemoryShort = errors.New("memory is nearly full (to open a part of a large file, filter it first: hubbub posts FILE --query ... --from ... > part.jsonl)")

func (e *Engine) isMemoryShort() bool { return e.host.IsMemoryShort != nil && e.host.IsMemoryShort() }

// Load adds the files to the data. It fails only for wrong options or a cancellation, and keeps
// what it has read by then; the report tells of files that are damaged or unusable.
func (e *Engine) Load(ctx context.Context, files []File, options api.ImportOptions, watch func(api.Progress)) (api.ImportReport, error) {
	return e.load(ctx, files, options, watch, func(l *loader) ingest.Sink { return l })
}

func (e *Engine) load(ctx context.Context, files []File, options api.ImportOptions, watch func(api.Progress), wrap func(*loader) ingest.Sink) (api.ImportReport, error) {
	var report api.ImportReport
	importer, err := ingest.New(options)
	if err != nil {
		return report, err
	}
	err = e.run(ctx, watch, func(t *task) error {
		sink := &loader{task: t, rowsBefore: e.corpus.Rows()}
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
			read := importer.Read(file.Name, file.Reader, file.Size, wrap(sink))
			if e.lexiconFault != nil && read.Posts > 0 {
				read.Warnings = append(read.Warnings, fmt.Sprintf("Chinese text is not split into words: %v", e.lexiconFault))
			}
			report.Files = append(report.Files, read)
			if sink.isFull {
				report.Halt = errMemoryShort.Error()
			}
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
	// rowsBefore is the size of the corpus when the load began.
	rowsBefore int
	isFull     bool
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
	if l.isFull = l.task.engine.isMemoryShort(); l.isFull {
		return errMemoryShort
	}
	l.makeRoom()
	return l.task.share(l.progress)
}

// makeRoom expects the rest of the input to be as rich in posts as what has been read. It trusts
// that only so far, in case a folder's other files are pictures.
func (l *loader) makeRoom() {
	const fewestRows, mostGrowth, margin = 4096, 16, 1.03
	c := l.task.engine.corpus
	added, left := c.Rows()-l.rowsBefore, l.progress.Total-l.progress.Done
	if added >= fewestRows && left > 0 && c.Room() < added/8 {
		if expected := int(float64(added) * float64(left) / float64(l.progress.Done)); expected > c.Room() {
			c.Reserve(min(int(margin*float64(expected)), mostGrowth*added))
		}
	}
}
