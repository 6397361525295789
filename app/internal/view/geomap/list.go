package geomap

import (
	"fmt"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const termsAnIncident = 6

func (v *view) list() app.UI {
	reply, pick := v.anomalies.Reply, v.pick()
	incidents := reply.Incidents[:min(len(reply.Incidents), api.HeadlinedIncidents)]
	return app.Section().Class("geomap-list").Aria("label", "Anomalies").Body(
		app.Header().Body(
			ui.Button("Hide term", v.hidePicked).Class("quiet").Title("Leave the selected term out of the map and this list").Hidden(pick.Term == ""),
		),
		app.P().Text(v.listNote()),
		app.P().Hidden(len(reply.Undecided) == 0).Text(reply.UndecidedNote()),
		app.Ol().Body(app.Range(incidents).Slice(func(row int) app.UI {
			terms, best := incidents[row][:min(len(incidents[row]), termsAnIncident)], reply.Anomalies[incidents[row][0]]
			return app.Li().Body(
				app.Div().Class("geomap-terms").Body(app.Range(terms).Slice(func(i int) app.UI {
					anomaly := reply.Anomalies[terms[i]]
					return ui.Toggle(anomaly.Label(), isPicked(pick, []api.Anomaly{anomaly}), func() { v.visit(row, i) }).
						Title(fmt.Sprintf("%s posts from %s people, score %.1f", ui.Number(anomaly.Posts), ui.Number(anomaly.Authors), anomaly.Score))
				})),
				app.If(best.Headline != nil, func() app.UI {
					return app.P().Class("geomap-headline").Dir("auto").Text(ui.Excerpt(best.Headline.Text))
				}),
				app.Small().Text(strings.TrimPrefix(best.Town+" · "+v.when(best.Time), " · ")),
			)
		})),
	)
}

func (v *view) listNote() string {
	switch reply := v.anomalies.Reply; {
	case v.anomalies.IsStopped:
		return "The search for anomalies was stopped."
	case !v.anomalies.HasReply:
		return "Looking for anomalies…"
	case len(reply.Incidents) > 0:
		return "The larger a word, the more unusual it is there and then."
	case len(reply.Undecided) > 0:
		return "Nothing stands out at one place."
	case reply.Witnesses == 0:
		return "No original post has coordinates of its own. Under Options you can also use places and profiles."
	default:
		return fmt.Sprintf("No term stands out in this selection; %s original posts have a usable position. "+
			"Select more, or change the reach or the score under Options.", ui.Number(reply.Witnesses))
	}
}

func (v *view) when(milliseconds int64) string {
	return v.store.Time(milliseconds).Format("2\u00a0Jan\u00a015:04\u00a0MST")
}

// visit flies to a term of an incident and selects its posts. It goes by place in the list, since a
// button's handler outlives the list that it was made for.
func (v *view) visit(row, term int) {
	reply := v.anomalies.Reply
	if row >= len(reply.Incidents) || term >= len(reply.Incidents[row]) {
		return
	}
	if anomaly := reply.Anomalies[reply.Incidents[row][term]]; v.togglePick([]api.Anomaly{anomaly}) {
		v.flyTo(anomaly.Position)
	}
}

// Tables offers the anomalies or the places for export.
func (v *view) Tables() []store.Table {
	if v.isNamed() {
		return v.placeTables()
	}
	reply := v.anomalies.Reply
	if len(reply.Anomalies) == 0 {
		return nil
	}
	return []store.Table{{Label: "Anomalies", Rows: func() [][]any {
		rows := [][]any{{"term", "lat", "lon", "time", "posts", "authors", "significance", "score", "incident"}}
		for _, a := range reply.Anomalies {
			rows = append(rows, []any{a.Term, a.Position.Lat, a.Position.Lon, time.Unix(a.Time/1000, 0), a.Posts, a.Authors, a.Significance, a.Score, ""})
		}
		for rank, incident := range reply.Incidents {
			for _, at := range incident {
				rows[at+1][len(rows[0])-1] = rank + 1
			}
		}
		return rows
	}}}
}
