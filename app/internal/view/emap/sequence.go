package emap

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/engine/api"
)

// journey is that of the picked author, once it has come.
func (v *view) journey() api.Journey {
	if journeys := v.state().journey.Reply; len(journeys) == 1 && journeys[0].Author == v.pickedAuthor() {
		return journeys[0]
	}
	return api.Journey{}
}

// sequenceDrawer shows the cities that the picked author visited, in their order.
func (v *view) sequenceDrawer() app.UI {
	journey, drawer := v.journey(), app.Div().Class("emap-sequence")
	if journey.Author == "" {
		return drawer.Hidden(true)
	}
	summary := counted(len(journey.Visits), "visit") + ", in order. Height is posts."
	if len(journey.Visits) == 0 {
		summary = "No selected post of their own is in a city."
	} else if len(journey.Visits) <= journey.Moves {
		summary = fmt.Sprintf("The first %d of %s. Height is posts.", len(journey.Visits), counted(journey.Moves+1, "visit"))
	}
	visits := []app.UI{v.sequence.UI()}
	for _, visit := range journey.Visits {
		description := visit.Name + ": " + counted(visit.Posts, "post") + ", " + v.describeSpan(visit.Span)
		clause := v.clauseOf(api.EMapPick{Keyword: visit.Keyword, Span: visit.Span})
		visits = append(visits, v.clauseButton(clause).Title(description).Aria("label", description).Body(app.Span().Text(visit.Name)))
	}
	return drawer.Body(
		app.Div().Body(app.Strong().Text(journey.Author), note(summary)),
		app.Div().Class("emap-scroll").Body(app.Div().Class("emap-visits").Role("group").Aria("label", "Visits").Body(visits...)),
	)
}
