package engine

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/ingest"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// File is one input. Size is zero when unknown. A zip or Excel file is read in place if Reader is
// also an io.ReaderAt, and is otherwise held in memory.
type File struct {
	Name   string
	Size   int64
	Reader io.Reader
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
	importer.Asset = e.host.Asset
	importer.Unpack = e.host.Unpack
	err = e.tasks.Run(ctx, watch, func(t *task.Task) error {
		sink := &loader{task: t, data: e.data, rowsBefore: e.data.Corpus.Rows()}
		for _, file := range files {
			sink.progress.Total += file.Size
		}
		release := e.data.HoldTerms(false)
		defer release()
		sources := sourceNames(files)
		for _, file := range files {
			if isWorkspace(&file) {
				read, err := e.openWorkspace(t, file)
				read.Records = read.Posts + read.Duplicates + read.TableRows + read.Outlines
				if report.Files = append(report.Files, read); err != nil {
					return err
				}
				continue
			}
			sink.progress.Stage = "Reading " + file.Name
			sink.source = sources[file.Name]
			deletedBefore := e.data.Corpus.DeletedOnArrival()
			read := importer.Read(file.Name, file.Reader, file.Size, wrap(sink))
			sink.flush()
			// A StreamFilter may have emptied the corpus, which starts the count again.
			read.Deleted += max(0, e.data.Corpus.DeletedOnArrival()-deletedBefore)
			ingest.CountRepeats(&read, sink.repeats)
			sink.repeats = 0
			if e.data.LexiconErr != nil && read.Posts > 0 {
				read.Warnings = append(read.Warnings, fmt.Sprintf("Chinese, Japanese or Thai text is not split into words: %v", e.data.LexiconErr))
			}
			report.Files = append(report.Files, read)
			if sink.isFull {
				report.Halt = dataset.ErrMemoryShort.Error()
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	})
	return report, err
}

// sourceNames gives the files, keyed by their names, the names that their posts keep. Folders are
// left out unless they are all that tells two files apart. Standard input has no name.
func sourceNames(files []File) map[string]string {
	sources, firstWithBase := map[string]string{}, map[string]string{}
	for _, file := range files {
		base := filepath.Base(file.Name)
		if first, isTaken := firstWithBase[base]; isTaken && first != file.Name {
			sources[first] = first
			sources[file.Name] = file.Name
		} else if !isTaken && file.Name != "" && file.Name != "-" {
			firstWithBase[base] = file.Name
			sources[file.Name] = base
		}
	}
	return sources
}
