package atlas

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) relationsBody() []app.UI {
	relations, titles := v.state().relations.Reply, []string{"Parents", "Selected", "Children"}
	help := "Reposts flow from left to right. Pick a city or an area for the middle."
	if v.state().relations.HasReply && len(relations.Parents)+len(relations.Children) == 0 {
		help = "No repost or reply leads to or from these keywords."
	}
	columns := []app.UI{v.relations.UI()}
	for column, relatives := range drawing.Columns(relations) {
		columns = append(columns, app.Ul().Aria("label", titles[column]).Body(app.Range(relatives).Slice(func(i int) app.UI {
			keyword := relatives[i].Keyword
			description := keyword + ": " + counted(relatives[i].Posts, "post")
			return app.Li().Body(v.clauseButton(v.clauseOf(api.AtlasPick{Keyword: keyword})).Title(description).Aria("label", description).Body(app.Span().Text(keyword)))
		})))
	}
	return []app.UI{
		note(help),
		app.Div().Class("atlas-headings").Body(app.Range(titles).Slice(func(i int) app.UI { return app.H3().Text(titles[i]) })),
		app.Div().Class("atlas-scroll").Body(app.Div().Class("atlas-relations").Body(columns...)),
	}
}
