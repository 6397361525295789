package atlas

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/page"
)

// mostStages leaves each small map room for its words.
const mostStages = 8

// stageDrawer lays a slider over each cut of the strip, and a button over each small map.
func (v *view) stageDrawer() app.UI {
	atlas, drawer := v.atlas(), app.Div().Class("atlas-stages")
	if !v.looks().ShowsStages || len(atlas.Stages) == 0 {
		return drawer.Hidden(true)
	}
	var cuts, cards []app.UI
	for i, stage := range atlas.Stages {
		lines := drawing.StageLines(stage, v.store.Zone)
		cards = append(cards, v.clauseButton(v.timeClause(stage.Span)).Title(strings.Join(lines[:], "\n")).
			Aria("label", "Stage "+strconv.Itoa(i+1)+". "+strings.Join(lines[:], ". ")))
		if i > 0 {
			cuts = append(cuts, app.Input().Type("range").Min(0).Max(len(atlas.Scale)-1).Value(stage.FirstSlot).
				Aria("label", "Start of stage "+strconv.Itoa(i+1)).Aria("valuetext", lines[2]).
				OnChange(func(ctx app.Context, _ app.Event) { v.moveCut(i-1, ctx.JSSrc().Get("valueAsNumber").Int()) }))
		}
	}
	return drawer.Body(
		app.Div().Class("atlas-strip").Body(v.strip.UI(), app.Div().Class("atlas-cuts").Body(cuts...), app.Div().Class("atlas-cards").Body(cards...)),
		app.Div().Class("atlas-stage-tools").Body(
			note("Drag a cut to move it, or onto another to remove it."),
			page.Button("Add a cut", v.addCut).Disabled(len(atlas.Stages) >= mostStages),
			page.Button("Find the cuts", func() { v.setCuts(nil) }).Disabled(page.ChosenAtlas(v.store).Cuts == nil),
		),
	)
}

// cuts returns the times between the stages that are shown.
func (v *view) cuts() (times []int64) {
	for _, stage := range v.atlas().Stages[1:] {
		times = append(times, stage.Span.From)
	}
	return times
}

func (v *view) setCuts(times []int64) {
	page.ChosenAtlas(v.store).Cuts = times
	v.refresh()
}

func (v *view) moveCut(cut, slot int) {
	if times := v.cuts(); cut < len(times) {
		times[cut] = v.atlas().Scale[slot]
		v.setCuts(times)
	}
}

// addCut halves the stage with the most posts.
func (v *view) addCut() {
	atlas := v.atlas()
	middle, widest, end := 0, 0, len(atlas.Scale)-1
	for _, stage := range slices.Backward(atlas.Stages) {
		if end-stage.FirstSlot > widest {
			middle, widest = (stage.FirstSlot+end)/2, end-stage.FirstSlot
		}
		end = stage.FirstSlot
	}
	v.setCuts(append(v.cuts(), atlas.Scale[middle]))
}
