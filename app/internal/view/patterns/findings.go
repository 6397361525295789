package patterns

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const qualityHelp = "Quantization error is the mean distance from a member to its cell’s prototype. " +
	"Topographic error is the share of members whose two best cells do not touch."

// ListName implements store.Lister.
func (v *view) ListName() string {
	if v.sheet() == nil {
		return ""
	}
	return "Findings"
}

// findings has a sentence for each cell, and does from the keyboard what the matrices do.
func (v *view) findings() []app.UI {
	sheet := v.sheet()
	if sheet == nil {
		return nil
	}
	var list, notes []app.UI
	for _, note := range v.notes() {
		notes = append(notes, app.P().Text(note))
	}
	for _, kind := range v.arrangement().kinds() {
		list = append(list, app.H3().Hidden(!v.arrangement().IsSideBySide).Text(sheet.Question(kind)))
		for _, finding := range sheet.SOM(kind).Findings {
			list = append(list, v.finding(sheet, kind, finding))
		}
		notes = append(notes, app.P().Title(qualityHelp).Text(fmt.Sprintf("Fit of the %ss. %s.", sheet.Noun(kind), sheet.Quality(kind))))
	}
	return []app.UI{app.Div().Class("patterns-findings").Body(list...), app.Div().Class("patterns-notes").Body(notes...)}
}

func (v *view) finding(sheet *draw.Sheet, kind draw.Kind, finding api.Finding) app.UI {
	const maxTerms = 4
	cell := draw.Cell{Kind: kind, Number: finding.Cell, IsSet: true}
	contents, scope := sheet.Contents(cell), app.EventScope(kind, cell.Number)
	about := sheet.Count(kind, len(contents.Members))
	if len(contents.Names) > 0 {
		about += " · " + strings.Join(contents.Names[:min(maxTerms, len(contents.Names))], ", ")
	}
	enter, leave := ui.On(func() { v.hover(cell.Mark()) }), ui.On(func() { v.hover(draw.Nothing) })
	return app.Button().Type("button").DataSet("kind", kindNames[kind]).Aria("pressed", strconv.FormatBool(cell == sheet.Selected)).
		OnClick(ui.On(func() { v.toggle(cell, true) }), scope).
		OnFocus(enter, scope).OnMouseEnter(enter, scope).OnBlur(leave, scope).OnMouseLeave(leave, scope).
		Body(
			swatch(contents.Color),
			app.Span().Body(app.Strong().Text(finding.Subject+":"), app.Text(" "+finding.Claim+". ")),
			app.Small().Text(about),
		)
}

// swatch is drawn in SVG, since the content policy allows no inline style.
func swatch(color uint32) app.UI {
	const svg = "http://www.w3.org/2000/svg"
	return app.Elem("svg").XMLNS(svg).Aria("hidden", "true").Body(
		app.Elem("rect").XMLNS(svg).Attr("width", "100%").Attr("height", "100%").Attr("fill", figure.RGB(color).Hex()))
}
