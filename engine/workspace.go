package engine

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/workspace"
)

// SaveWorkspace answers a request without holding the file in memory. It calls to.Write once for the file's
// first line and once for each block. Watch may be nil.
func (e *Engine) SaveWorkspace(ctx context.Context, to io.Writer, request api.SaveWorkspaceRequest, watch func(api.Progress)) error {
	return e.tasks.Run(ctx, watch, func(t *task.Task) error {
		answerer, routed, err := e.route(t, request)
		if err != nil {
			return err
		}
		return answerer.writeWorkspace(t, to, routed.(api.SaveWorkspaceRequest).Page)
	})
}

func (e *Engine) saveWorkspace(t *task.Task, request api.SaveWorkspaceRequest) ([]byte, error) {
	var file bytes.Buffer
	err := e.writeWorkspace(t, &file, request.Page)
	return file.Bytes(), err
}

func (e *Engine) writeWorkspace(t *task.Task, to io.Writer, page api.PageState) error {
	contents := workspace.Contents{StopWords: e.data.StopWords, Page: page, Outlines: e.data.Outlines, Tables: e.data.Tables}
	return workspace.Write(to, contents, e.data.Corpus, t.Stage("Saving the workspace"))
}

// isWorkspace looks at the start of a file, which stays readable from its beginning.
func isWorkspace(file *File) bool {
	start := make([]byte, len(workspace.Magic))
	if seekable, ok := file.Reader.(io.ReaderAt); ok {
		if _, err := seekable.ReadAt(start, 0); err == nil {
			return string(start) == workspace.Magic
		}
	}
	buffered := bufio.NewReader(file.Reader)
	file.Reader = buffered
	start, _ = buffered.Peek(len(start))
	return string(start) == workspace.Magic
}

// openWorkspace adds a workspace's data to what is loaded. Its error is for a cancellation only.
func (e *Engine) openWorkspace(t *task.Task, file File) (api.FileReport, error) {
	report := api.FileReport{Name: file.Name, Format: api.WorkspaceFormat}
	// The posts are kept apart until the whole file has proved sound.
	read := corpus.New(e.data.Corpus.Tokenizer)
	reader := workspace.Reader{Corpus: read}
	reader.Checkpoint = func(done int) error {
		// A post takes a byte at least, whatever a file announces.
		expected := min(reader.Announced, int(file.Size))
		if e.data.Host.IsMemoryShort(dataset.ViewBytes * (e.data.Corpus.Items() + max(read.Items(), expected))) {
			return dataset.ErrMemoryShort
		}
		if expected > read.Rows()+read.Room() {
			read.Reserve(expected - read.Rows())
		} else if expected == 0 {
			makeRoom(read, read.Rows(), int64(done), file.Size)
		}
		return t.Checkpoint("Opening "+file.Name, done, max(done, int(file.Size)))
	}
	contents, err := reader.Read(file.Reader)
	if err != nil {
		report.Failure = err.Error()
		return report, t.Err()
	}
	repeats := e.data.Join(read)
	report.Posts = read.Count() - repeats
	report.Duplicates = reader.Repeats + repeats
	e.data.Tables = append(e.data.Tables, contents.Tables...)
	e.data.Outlines = append(e.data.Outlines, contents.Outlines...)
	e.data.EditStopList(contents.StopWords)
	e.data.EditPlaces(contents.Page.PlaceEdits())
	e.opened = api.OpenedWorkspace{IsOpened: true, Page: contents.Page, StopWords: contents.StopWords, Version: e.data.Version()}
	return report, nil
}

func (e *Engine) openedWorkspace(*task.Task, api.OpenedWorkspaceRequest) (api.OpenedWorkspace, error) {
	opened := e.opened
	e.opened = api.OpenedWorkspace{}
	return opened, nil
}
