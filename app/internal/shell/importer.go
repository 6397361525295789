package shell

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// importer opens files and the sample, and reports how they were read.
type importer struct {
	store *store.Store
	feed  *feedBar
	link  *link
	// loaded runs after each load that was not cancelled.
	loaded  func()
	sources []*source
	// doubtful is a source whose columns the user is asked to check.
	doubtful *source
	mapper   *mapper
}

// source is a file that was opened. It is kept so that it can be read again with other options.
type source struct {
	file    app.Value
	options api.ImportOptions
	report  api.FileReport
	// isRestored is set for a workspace whose state has been applied.
	isRestored bool
}

func (im *importer) reset() {
	*im = importer{store: im.store, feed: im.feed, link: im.link, loaded: im.loaded}
}

func (im *importer) chooser() app.UI {
	return app.Label().Class("button").Body(
		app.Text("Open"),
		app.Input().ID("open").Class("unseen").Type("file").Multiple(true).DataSet("testid", "open").
			OnClick(func(app.Context, app.Event) { im.store.WarmUp() }).
			OnChange(func(ctx app.Context, _ app.Event) {
				im.open(ctx.JSSrc().Get("files"))
				ctx.JSSrc().Set("value", "") // So that the same file can be chosen again.
			}),
	)
}

func (im *importer) acceptDrops() {
	open := browser.Callback(func(args []app.Value) { im.open(args[0]) })
	app.Window().Call("hubbubAcceptDrops", open)
	listen(app.Window(), "dragenter", func(app.Value) { im.store.WarmUp() })
}

// open is for the user's own files.
func (im *importer) open(fileList app.Value) {
	if fileList.Length() > 0 {
		im.link.end()
	}
	im.add(fileList)
}

func (im *importer) add(fileList app.Value) {
	var added []*source
	for i := range fileList.Length() {
		added = append(added, &source{file: fileList.Index(i)})
	}
	// An archive's account and notes must be read before its tweets, and browsers list files in any order.
	slices.SortStableFunc(added, func(a, b *source) int {
		return strings.Compare(a.file.Get("name").String(), b.file.Get("name").String())
	})
	im.store.Failure = ""
	im.read(added)
}

// read loads sources that share their options, and adds them to the report.
func (im *importer) read(sources []*source) {
	if len(sources) == 0 {
		return
	}
	files := app.Window().Get("Array").New()
	for _, opened := range sources {
		files.Call("push", opened.file)
	}
	im.store.Load(files, sources[0].options, func(report api.ImportReport) {
		const maxAlerts = 5
		var failures []string
		isAnyUsable := slices.ContainsFunc(report.Files, func(file api.FileReport) bool { return file.Failure == "" })
		for i, file := range report.Files {
			sources[i].report = file
			im.sources = append(im.sources, sources[i])
			if isExpected := file.IsCompanion && isAnyUsable; file.Failure != "" && !isExpected && len(failures) < maxAlerts {
				failures = append(failures, file.Name+": "+file.Failure)
			}
			if isInDoubt := file.IsUnsure || file.Failure != "" && len(file.Header) > 1; isInDoubt && len(sources) == 1 {
				im.doubtful = sources[i]
			}
		}
		if report.Halt != "" {
			failures = []string{"Loading stopped, and the posts read so far are kept: " + report.Halt + "."}
		}
		im.store.Fail(cmp.Or(strings.Join(failures, "\n"), im.store.Failure))
		im.loaded()
	})
}

func (im *importer) readAllAgain() {
	sources := im.sources
	im.sources = nil
	im.store.ClearPosts()
	if im.store.IsSample {
		im.trySample()
	}
	var automatic []*source
	for _, opened := range sources {
		if opened.options.Zone+opened.options.DateOrder+opened.options.Encoding == "" && len(opened.options.Columns)+len(opened.options.Fields)+len(opened.options.SkipFields) == 0 {
			automatic = append(automatic, opened)
		} else {
			im.read([]*source{opened})
		}
	}
	im.read(automatic)
}

func (im *importer) trySample() {
	im.link.end()
	store.Send(im.store, api.SampleRequest{}, func(api.Done) {
		im.store.IsSample = true
		im.store.DataChanged()
	})
}

func (im *importer) doubtNotice() app.UI {
	return notice(im.doubtful != nil, "It is not certain how this file should be read.",
		ui.Button("Check the columns", func() { im.openMapper(im.doubtful) }), ui.Button("Not now", func() { im.doubtful = nil }))
}

// markRestored marks the workspaces among the sources, and reports whether any was new.
func (im *importer) markRestored() (isAnyNew bool) {
	for _, opened := range im.sources {
		if opened.report.Format == api.WorkspaceFormat && !opened.isRestored {
			opened.isRestored = true
			isAnyNew = true
		}
	}
	return isAnyNew
}
