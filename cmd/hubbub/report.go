package main

import (
	"bytes"
	"cmp"
	_ "embed" // for the template
	"encoding/base64"
	"html/template"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/app"
	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

//go:embed briefing.html
var briefingSource string

var briefingTemplate = template.Must(template.New("").Funcs(template.FuncMap{
	"join": strings.Join,
	"time": func(milliseconds int64) string {
		return time.UnixMilli(milliseconds).UTC().Format("2 Jan 2006 15:04 MST")
	},
	"picture": func(reply any) template.URL {
		svg, _ := app.SVG(reply)
		return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
	},
}).Parse(briefingSource))

type briefing struct {
	Summary   api.Summary
	Timeline  api.Timeline
	PeakPosts [][]api.Post
	Atlas     api.Atlas
	Anomalies api.Anomalies
	Posts     api.PostList
}

func init() {
	commands["report"] = command{"write a briefing as one HTML file without scripts", func(flags *pflag.FlagSet) func(*call) error {
		in, path := defineInput(flags), flags.String("out", "", "write to `FILE` instead of standard output")
		return func(c *call) error {
			d, err := in.open(c)
			if err != nil {
				return err
			}
			findings, err := brief(c, d)
			if err != nil {
				return err
			}
			var document bytes.Buffer
			if err := briefingTemplate.Execute(&document, findings); err != nil {
				return err
			}
			if *path != "" {
				return os.WriteFile(*path, document.Bytes(), 0o644)
			}
			_, err = document.WriteTo(c.stdout)
			return err
		}
	}}
}

func askInto[R any](c *call, d *data, reply *R, request api.Request[R]) (err error) {
	*reply, err = engine.Ask(c.ctx, d.engine, request)
	return err
}

func brief(c *call, d *data) (b briefing, err error) {
	err = cmp.Or(
		askInto(c, d, &b.Summary, api.SummaryRequest{Selection: d.selection, OfSelection: true}),
		askInto(c, d, &b.Timeline, api.TimelineRequest{Selection: d.selection}),
		askInto(c, d, &b.Atlas, api.AtlasRequest{Plan: api.AtlasPlan{Ground: d.selection}, Selection: d.selection}),
		askInto(c, d, &b.Anomalies, api.AnomaliesRequest{Selection: d.selection, Settings: api.DefaultAnomalySettings}),
		askInto(c, d, &b.Posts, api.PostsRequest{Selection: d.selection, Order: api.MostReposted, Most: 10}),
	)
	for _, peak := range b.Timeline.Peaks {
		var list api.PostList
		during := d.selection.With(api.Clause{Owner: api.ByTime, Filter: api.Filter{Time: peak.Span}})
		err = cmp.Or(err, askInto(c, d, &list, api.PostsRequest{Selection: during, Order: api.MostRelevant, Most: 2}))
		b.PeakPosts = append(b.PeakPosts, list.Posts)
	}
	return b, err
}
