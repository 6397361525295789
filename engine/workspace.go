package engine

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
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
	c := e.data.Corpus
	contents := workspace.Contents{StopWords: e.data.StopWords, Page: page, Outlines: e.data.Outlines, Tables: e.data.Tables}
	return workspace.Write(to, contents, func(yield func(*post.Post, error) bool) {
		posts := c.WithContext()
		var p post.Post
		for i, id := range posts {
			var err error
			if i%1024 == 0 {
				err = t.Checkpoint("Saving the workspace", i, len(posts))
			}
			c.ReadPost(id, &p)
			if !yield(&p, err) {
				return
			}
		}
	})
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
	sink := &workspaceSink{task: t, data: e.data, report: &report, size: file.Size, read: corpus.New(e.data.Corpus.Tokenizer)}
	contents, err := workspace.Read(file.Reader, sink)
	if err != nil {
		report.Failure = err.Error()
		return report, t.Err()
	}
	repeats := e.data.Join(sink.read)
	report.Posts = sink.read.Count() - repeats
	report.Duplicates += repeats
	e.data.Tables = append(e.data.Tables, contents.Tables...)
	e.data.Outlines = append(e.data.Outlines, contents.Outlines...)
	e.data.EditStopList(contents.StopWords)
	e.data.EditPlaces(contents.Page.PlaceEdits())
	e.opened = api.OpenedWorkspace{IsOpened: true, Page: contents.Page, StopWords: contents.StopWords, Version: e.data.Version()}
	return report, nil
}

// workspaceSink keeps the posts of a workspace apart, until the whole file has proved sound.
type workspaceSink struct {
	task   *task.Task
	data   *dataset.Dataset
	report *api.FileReport
	size   int64
	read   *corpus.Corpus
}

func (s *workspaceSink) Checkpoint(done int) error {
	if s.data.Host.IsMemoryShort(dataset.ViewBytes * (s.data.Corpus.Items() + s.read.Items())) {
		return dataset.ErrMemoryShort
	}
	makeRoom(s.read, s.read.Rows(), int64(done), s.size)
	return s.task.Checkpoint("Opening "+s.report.Name, done, max(done, int(s.size)))
}

func (s *workspaceSink) Add(posts []post.Post) {
	for batch := range slices.Chunk(posts, corpus.BatchSize) {
		s.report.Duplicates += s.read.AddBatch(batch)
	}
}

func (s *workspaceSink) Discard() {
	s.read = nil
	s.report.Duplicates = 0
}

func (e *Engine) openedWorkspace(*task.Task, api.OpenedWorkspaceRequest) (api.OpenedWorkspace, error) {
	opened := e.opened
	e.opened = api.OpenedWorkspace{}
	return opened, nil
}
