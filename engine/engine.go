// Package engine holds the data and answers the requests of package api. The page runs it in a Web
// Worker and the command line runs it natively, so both give the same answers.
//
// This package only loads files and routes requests. The tables in handlers.go lead to the rest.
package engine

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"reflect"
	"sync/atomic"
	_ "time/tzdata" // Browsers and Windows have no zone files.

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Host is what the engine needs from its surroundings. Only Asset is required.
type Host struct {
	// Asset returns a file of web/assets.
	Asset func(name string) ([]byte, error)
	// Yield lets a single-threaded host handle its events during long work.
	Yield func()
	// IsMemoryShort reports that no more posts should be taken in, if the views are to get that many bytes.
	IsMemoryShort func(toCome int) bool
	// Listen opens a websocket and passes on its frames until it closes or ctx ends. An error that
	// wraps errors.ErrUnsupported means that trying again cannot help.
	Listen func(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error
	// Unpack returns the contents of a "zstd" or "xz" stream, or the rows of a "parquet" file, which
	// is an *io.SectionReader, as JSON Lines. Only a browser needs it: elsewhere they are built in.
	Unpack func(format string, source io.Reader) (io.ReadCloser, error)
	// Assist passes a job to a function of NewAssistant on another thread, and waits for the result. Several
	// calls may wait at once. Without it, or after an error, the engine does all its work itself.
	Assist func(job []byte) ([]byte, error)
}

// Engine is safe for concurrent use. Requests run one at a time, in the order of their arrival.
type Engine struct {
	host  Host
	tasks *task.Runner
	// version is the data's version when a task last released the lock.
	version atomic.Int64

	// The lock of tasks guards the rest.
	data *dataset.Dataset
	analyses
	handlers []handler
	// builtViews is keyed by the type of the request.
	builtViews map[reflect.Type]builtView
	// opened is the state in a workspace that was loaded since the page last asked.
	opened api.OpenedWorkspace
}

// New returns an engine without data.
func New(host Host) *Engine {
	e := &Engine{host: host, builtViews: map[reflect.Type]builtView{}}
	e.tasks = task.NewRunner(e.yield, func() { e.version.Store(int64(e.data.Version())) })
	e.data = dataset.New(dataset.Host{Asset: e.asset, Yield: e.yield, IsMemoryShort: e.isMemoryShort, Assist: host.Assist})
	e.wire()
	return e
}

// Version changes whenever an answer might. It does not wait for the lock.
func (e *Engine) Version() int { return int(e.version.Load()) }

// Export answers an ExportRequest into a stream, without holding the file in memory.
func (e *Engine) Export(ctx context.Context, to io.Writer, request api.ExportRequest) error {
	buffered := bufio.NewWriter(to)
	err := e.tasks.Run(ctx, nil, func(t *task.Task) error { return e.export(t, buffered, request) })
	return cmp.Or(err, buffered.Flush())
}

func (e *Engine) export(t *task.Task, to io.Writer, request api.ExportRequest) error {
	answerer, routed, err := e.route(t, request)
	if err != nil {
		return err
	}
	return t.Restartable(func() error { return answerer.exporter.Write(t, to, routed.(api.ExportRequest)) })
}

func (e *Engine) asset(name string) ([]byte, error) { return e.host.Asset(name) }

func (e *Engine) yield() {
	if e.host.Yield != nil {
		e.host.Yield()
	}
}
