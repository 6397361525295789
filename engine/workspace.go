package engine

import (
	"bufio"
	"cmp"
	"io"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/workspace"
)

func init() {
	handle((*Engine).saveWorkspace)
	handle(func(e *Engine, _ *task, _ api.OpenedWorkspaceRequest) (opened api.OpenedWorkspace, _ error) {
		waiting := stateOf[api.OpenedWorkspace](e)
		opened, *waiting = *waiting, opened
		return opened, nil
	})
}

func (e *Engine) saveWorkspace(t *task, request api.SaveWorkspaceRequest) ([]byte, error) {
	c := e.corpus
	contents := workspace.Contents{StopWords: e.stopWords, Page: request.Page, Outlines: e.outlines, Tables: e.tables}
	file, err := workspace.Write(contents, func(yield func(post.Post) bool) {
		for id := range corpus.PostID(c.Rows()) {
			if id%1024 == 0 && t.step("Saving the workspace", int(id), c.Rows()) != nil {
				return
			}
			if (c.IsCounted(id) || c.IsContext(id)) && !yield(c.Post(id)) {
				return
			}
		}
	})
	return file, cmp.Or(err, t.ctx.Err())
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
func (e *Engine) openWorkspace(t *task, file File) (api.FileReport, error) {
	report := api.FileReport{Name: file.Name, Format: api.WorkspaceFormat}
	var contents workspace.Contents
	packed, err := io.ReadAll(file.Reader)
	if err == nil {
		contents, err = workspace.Read(packed, func(done, total int) error {
			if e.isMemoryShort() {
				return errMemoryShort
			}
			return t.step("Opening "+file.Name, done, total)
		}, func(p *post.Post) {
			switch isNew := e.corpus.Add(p); {
			case p.IsContext:
			case isNew:
				report.Posts++
			default:
				report.Duplicates++
			}
		})
	}
	if err != nil {
		report.Failure = err.Error()
		return report, t.ctx.Err()
	}
	e.tables, e.outlines = append(e.tables, contents.Tables...), append(e.outlines, contents.Outlines...)
	e.editStopList(contents.StopWords)
	*stateOf[api.OpenedWorkspace](e) = api.OpenedWorkspace{IsOpened: true, Page: contents.Page, StopWords: contents.StopWords, Version: e.dataVersion()}
	return report, nil
}
