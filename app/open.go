package app

import (
	"cmp"
	"slices"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) welcome() goapp.UI {
	return goapp.Div().Class("welcome").Body(
		goapp.H2().Text("See what happened, where, who spread it and what recurs, from the posts about an event."),
		goapp.Label().Class("drop-zone").For("open").Body(
			goapp.Strong().Text("Drop files here, or click to choose"),
			goapp.Span().Text("Posts as JSON, CSV or Excel, plain or packed, or a saved workspace. Several at once are merged."),
		),
		goapp.Div().Class("chips").Body(page.Button("Try the sample", r.trySample).Class("primary"), page.Button("Play the sample live", r.playSample)),
		goapp.P().Text("For a live websocket feed, use Connect above."),
		goapp.P().Text("Nothing leaves this device: your files are analysed in this tab."),
	)
}

func (r *root) chooser() goapp.UI {
	return goapp.Label().Class("button").Body(
		goapp.Text("Open"),
		goapp.Input().ID("open").Class("unseen").Type("file").Multiple(true).DataSet("testid", "open").
			OnChange(func(ctx goapp.Context, _ goapp.Event) {
				r.open(ctx.JSSrc().Get("files"))
				ctx.JSSrc().Set("value", "") // So that the same file can be chosen again.
			}),
	)
}

func (r *root) acceptDrops() {
	open := page.Callback(func(args []goapp.Value) { r.open(args[0]) })
	goapp.Window().Call("hubbubAcceptDrops", open)
}

// source is a file that was opened. It is kept so that it can be read again with other options.
type source struct {
	file    goapp.Value
	options api.ImportOptions
	report  api.FileReport
}

func (r *root) open(fileList goapp.Value) {
	var added []*source
	for i := range fileList.Length() {
		added = append(added, &source{file: fileList.Index(i)})
	}
	// An archive's account and notes must be read before its tweets, and browsers list files in any order.
	slices.SortStableFunc(added, func(a, b *source) int {
		return strings.Compare(a.file.Get("name").String(), b.file.Get("name").String())
	})
	r.store.Failure = ""
	r.read(added)
}

// read loads sources that share their options, and adds them to the report.
func (r *root) read(sources []*source) {
	if len(sources) == 0 {
		return
	}
	files := goapp.Window().Get("Array").New()
	for _, opened := range sources {
		files.Call("push", opened.file)
	}
	r.store.Load(files, sources[0].options, func(report api.ImportReport) {
		const mostAlerts = 5
		var failures []string
		isAnyUsable := slices.ContainsFunc(report.Files, func(file api.FileReport) bool { return file.Failure == "" })
		for i, file := range report.Files {
			sources[i].report, r.sources = file, append(r.sources, sources[i])
			if isExpected := file.IsCompanion && isAnyUsable; file.Failure != "" && !isExpected && len(failures) < mostAlerts {
				failures = append(failures, file.Name+": "+file.Failure)
			}
			if isInDoubt := file.IsUnsure || file.Failure != "" && len(file.Header) > 1; isInDoubt && len(sources) == 1 {
				r.offered = sources[i]
			}
		}
		if report.Halt != "" {
			failures = []string{"Loading stopped, and the posts read so far are kept: " + report.Halt + "."}
		}
		r.store.Fail(cmp.Or(strings.Join(failures, "\n"), r.store.Failure))
		r.restoreWorkspace()
	})
}

// applyMapper reads the file again. Posts cannot be told apart by their file once they are merged,
// so if it had given any, everything is read again.
func (r *root) applyMapper() {
	changed, options := r.mapper.source, r.mapper.options
	isMerged := changed.report.Failure == ""
	if _, err := time.LoadLocation(options.Zone); err != nil {
		r.store.Fail(notAZone(options.Zone))
		return
	}
	if isMerged && r.feed.status.Posts > 0 {
		r.store.Fail("Reading this file again would lose the feed's posts. Save a workspace, close the data and open both.")
		return
	}
	changed.options, r.mapper, r.offered, r.store.Failure = options, nil, nil, ""
	r.sources = slices.DeleteFunc(r.sources, func(other *source) bool { return other == changed })
	if isMerged {
		r.readAllAgain()
	}
	r.read([]*source{changed})
}

func (r *root) readAllAgain() {
	sources := r.sources
	r.sources = nil
	r.store.ClearPosts()
	if r.isSample {
		r.trySample()
	}
	var automatic []*source
	for _, opened := range sources {
		if opened.options.Zone+opened.options.DateOrder+opened.options.Encoding == "" && len(opened.options.Columns) == 0 {
			automatic = append(automatic, opened)
		} else {
			r.read([]*source{opened})
		}
	}
	r.read(automatic)
}

func (r *root) trySample() {
	page.Send(r.store, api.SampleRequest{}, func(api.Done) {
		r.isSample = true
		r.store.DataChanged()
	})
}

func (r *root) closeData() {
	r.sources, r.offered, r.isSample, r.tab = nil, nil, false, overviewTab
	r.forgetFeed()
	r.store.Clear()
}
