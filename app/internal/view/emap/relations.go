package emap

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) relationsBody() []app.UI {
	relations, titles := v.state().relations.Reply, []string{"Comes from", "Selected", "Leads to"}
	help := "Reposts flow from left to right. Pick a city or an area for the middle."
	if v.state().relations.HasReply && len(relations.Parents)+len(relations.Children) == 0 {
		help = "No repost or reply leads to or from these keywords."
	}
	columns := []app.UI{v.relations.UI()}
	for column, relatives := range drawing.Columns(relations) {
		columns = append(columns, app.Ul().Aria("label", titles[column]).Body(app.Range(relatives).Slice(func(i int) app.UI {
			keyword, name := relatives[i].Keyword, relatives[i].Name
			description := name + ": " + counted(relatives[i].Posts, "post")
			return app.Li().Body(v.clauseButton(v.clauseOf(api.EMapPick{Keyword: keyword})).Title(description).Aria("label", description).Body(app.Span().Text(name)))
		})))
	}
	return []app.UI{
		note(help),
		app.Div().Class("emap-headings").Body(app.Range(titles).Slice(func(i int) app.UI { return app.H3().Text(titles[i]) })),
		app.Div().Class("emap-scroll").Body(app.Div().Class("emap-relations").Body(columns...)),
	}
}
