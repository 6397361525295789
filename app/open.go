package app

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) welcome() goapp.UI {
	return goapp.Div().Class("welcome").Body(
		goapp.H2().Text("See what happened, where, who spread it and what recurs, from the posts about an event."),
		goapp.Label().Class("drop-zone").For("open").Body(
			goapp.Strong().Text("Drop files here, or click to choose"),
			goapp.Span().Text("Posts as JSON Lines or CSV, plain or gzipped. Several at once are merged."),
		),
		page.Button("Try the sample", r.trySample).Class("primary"),
		goapp.P().Text("For a live websocket feed, use Connect above."),
		goapp.P().Text("Nothing leaves this device: your files are read and analysed in this browser tab."),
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
	accept := page.Callback(func(args []goapp.Value) {
		args[0].Call("preventDefault")
		if args[0].Get("type").String() == "drop" {
			r.open(args[0].Get("dataTransfer").Get("files"))
		}
	})
	for _, name := range []string{"dragover", "drop"} {
		goapp.Window().Call("addEventListener", name, accept)
	}
}

func (r *root) open(fileList goapp.Value) {
	if fileList.Length() == 0 {
		return
	}
	r.store.Failure = ""
	r.store.Load(goapp.Window().Get("Array").Call("from", fileList), api.ImportOptions{}, func(report api.ImportReport) {
		r.reports = append(r.reports, report.Files...)
		var failures []string
		for _, file := range report.Files {
			if file.Failure != "" {
				failures = append(failures, file.Name+": "+file.Failure)
			}
		}
		r.store.Fail(strings.Join(failures, "\n"))
		r.restoreWorkspace()
	})
}

func (r *root) trySample() {
	page.Send(r.store, api.SampleRequest{}, func(api.Done) {
		r.isSample = true
		r.store.DataChanged()
	})
}

func (r *root) closeData() {
	r.reports, r.isSample, r.tab, r.feed.status = nil, false, overviewTab, api.FeedStatus{}
	r.store.Clear()
}

func (r *root) importReport() goapp.UI {
	label, skipped := "Import report", 0
	var files []goapp.UI
	for _, file := range r.reports {
		skipped += file.Skipped
		outcome := file.Failure
		if outcome == "" {
			outcome = file.Format + ": " + page.Number(file.Posts) + " posts read, " + page.Number(file.Duplicates) +
				" repeats merged, " + page.Number(file.Skipped) + " skipped"
		}
		files = append(files, goapp.Div().Class("field").Body(
			goapp.Strong().Text(file.Name), goapp.Span().Text(outcome),
			goapp.Range(file.Warnings).Slice(func(i int) goapp.UI { return goapp.Small().Text(file.Warnings[i]) }),
		))
	}
	if skipped > 0 {
		label += ": " + page.Number(skipped) + " skipped"
	}
	return goapp.Div().Hidden(len(files) == 0).Body(page.Disclosure(label, files...))
}
