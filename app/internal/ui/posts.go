package ui

import (
	"net/url"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// PostBody returns a post's author, text and particulars. Its sentiment is among them, since colour alone
// does not reach everyone.
func PostBody(s *store.Store, post api.Post) []app.UI {
	notes := []string{s.Time(post.Time).Format("2 Jan 2006 15:04 MST"), post.Mood.String()}
	if post.Kind != "post" {
		notes = append(notes, post.Kind)
	}
	if post.Reposts > 0 {
		notes = append(notes, "↻ "+Number(post.Reposts))
	}
	if post.Copies > post.Reposts+1 {
		notes = append(notes, Number(post.Copies)+" copies")
	}
	for _, count := range post.Counts {
		if count.Value != 0 {
			notes = append(notes, Count(count.Value, count.Metric))
		}
	}
	particulars := []app.UI{app.Text(strings.Join(notes, " · "))}
	if address := post.Attribute("url"); IsWebAddress(address) {
		particulars = append(particulars, app.Text(" · "), Link("original", address).Title("%s", address))
	}
	var fields []string
	for _, field := range post.Fields {
		fields = append(fields, field.Name+": "+field.Value)
	}
	return []app.UI{
		app.Strong().Text(post.Author), app.P().Dir("auto").Text(post.Text + post.ParentText),
		app.Small().Title("%s", strings.Join(fields, "\n")).Body(particulars...),
	}
}

// Count writes a number with its metric, as in "1 like" or "1,200 views", and keeps them on one line.
func Count(value int64, metric string) string {
	if value == 1 {
		metric = strings.TrimSuffix(metric, "s")
	}
	return humanize.Comma(value) + "\u00a0" + metric
}

// IsWebAddress reports whether an address from a file is safe to link to.
func IsWebAddress(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && parsed.Host != "" && (parsed.Scheme == "http" || parsed.Scheme == "https")
}

// Link opens a web address in a new tab, and tells its site nothing of this page.
func Link(label, address string) app.HTMLA {
	return app.A().Attr("href", address).Target("_blank").Rel("noopener noreferrer").Text(label)
}
