package geomap

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// flownReaches is how many times the detector's reach the map spans after flying to an anomaly.
const flownReaches = 4

func (v *view) list() app.UI {
	pick, note := v.pick(), v.listNote()
	return app.Section().Class("geomap-list").Aria("label", "Anomalies").Body(
		app.H3().Text("Unusual here and then"),
		app.P().Text(note),
		app.Ol().Body(app.Range(v.incidents).Slice(func(i int) app.UI {
			terms := v.incidents[i]
			return app.Li().Body(
				app.Div().Body(app.Range(terms).Slice(func(j int) app.UI {
					anomaly := terms[j]
					return page.Toggle(anomaly.Term, isPicked(pick, terms[j:j+1]), func() { v.visit(i, j) }).
						Title(fmt.Sprintf("%s posts, score %.1f", page.Number(anomaly.Posts), anomaly.Score))
				})),
				app.Small().Text(fmt.Sprintf("%s · %s people", v.when(terms[0]), page.Number(terms[0].Authors))),
			)
		})),
	)
}

func (v *view) listNote() string {
	switch {
	case v.anomalies.IsStopped:
		return "The search for anomalies was stopped."
	case !v.anomalies.HasReply:
		return "Looking for anomalies…"
	case len(v.incidents) > 0:
		return "The larger a word on the map, the more it stands out."
	case v.anomalies.Reply.Witnesses == 0:
		return "No original post has coordinates of its own. Under Options you can also use places and profiles."
	}
	return fmt.Sprintf("No term stands out in this selection; %s original posts have a usable position. "+
		"Select more, or widen the reach under Options.", page.Number(v.anomalies.Reply.Witnesses))
}

func (v *view) when(anomaly api.Anomaly) string {
	return v.store.Time(anomaly.Time).Format("2 Jan 15:04 MST")
}

// visit flies to a term of an incident and selects its posts. It goes by place in the list, since a
// button's handler outlives the list that it was made for.
func (v *view) visit(row, term int) {
	if row >= len(v.incidents) || term >= len(v.incidents[row]) {
		return
	}
	anomaly, target := v.incidents[row][term], v.viewport
	x, y := anomaly.Position.Mercator()
	target.Center = figure.Point{X: x, Y: y}
	wanted := min(target.Width, target.Height) / (flownReaches * v.settings().detector().Kilometres)
	v.moveTo(basemap.Zoom(target, v.middle(), max(1, wanted/pixelsAKilometre(target.Scale, anomaly.Position))))
	v.togglePick([]api.Anomaly{anomaly})
}
