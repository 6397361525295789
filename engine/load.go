package engine

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest"
)

// File is one input. Size is zero when unknown. A zip or Excel file is read in place if Reader is
// also an io.ReaderAt, and is otherwise held in memory.
type File struct {
	Name   string
	Size   int64
	Reader io.Reader
}

var errMemoryShort = errors.New("memory is nearly full (to open a part of a large file, filter it first: hubbub posts FILE --query ... --from ... > part.jsonl)")

// viewBytes is the memory that all the views together come to need for each post.
const viewBytes = 200

func (e *Engine) isMemoryShort() bool {
	return e.host.IsMemoryShort != nil && e.host.IsMemoryShort(viewBytes*e.corpus.Rows())
}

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
			sink.flush()
			read.Posts, read.Duplicates, sink.repeats = read.Posts-sink.repeats, read.Duplicates+sink.repeats, 0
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
