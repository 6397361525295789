package emap

import (
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// maxStages leaves each small map room for its words.
const maxStages = 8

// stageDrawer lays a slider over each cut of the strip, and a button over each small map.
func (v *view) stageDrawer() app.UI {
	emap, drawer := v.emap(), app.Div().Class("emap-stages")
	if !v.looks().ShowsStages || len(emap.Stages) == 0 {
		return drawer.Hidden(true)
	}
	var cuts, cards []app.UI
	for i, stage := range emap.Stages {
		lines := drawing.StageLines(stage, v.store.Zone)
		cards = append(cards, v.clauseButton(v.timeClause(stage.Span)).Title(strings.Join(lines[:], "\n")).
			Aria("label", "Stage "+strconv.Itoa(i+1)+". "+strings.Join(lines[:], ". ")))
		if i > 0 {
			cuts = append(cuts, app.Input().Type("range").Min(0).Max(len(emap.Scale)-1).Value(stage.FirstSlot).
				Aria("label", "Start of stage "+strconv.Itoa(i+1)).Aria("valuetext", lines[2]).
				OnChange(func(ctx app.Context, _ app.Event) { v.moveCut(i-1, ctx.JSSrc().Get("valueAsNumber").Int()) }))
		}
	}
	return drawer.Body(
		app.Div().Class("emap-strip").Body(v.strip.UI(), app.Div().Class("emap-cuts").Body(cuts...), app.Div().Class("emap-cards").Body(cards...)),
		app.Div().Class("emap-stage-tools").Body(
			note("Drag a handle to move it, or onto another to join stages."),
			ui.Button("Add a stage", v.addCut).Disabled(len(emap.Stages) >= maxStages),
			ui.Button("Reset stages", func() { v.setCuts(nil) }).Disabled(store.EMapSettings(v.store).Cuts == nil),
		),
	)
}

// cuts returns the times between the stages that are shown.
func (v *view) cuts() (times []int64) {
	for _, stage := range v.emap().Stages[1:] {
		times = append(times, stage.Span.From)
	}
	return times
}

func (v *view) setCuts(times []int64) {
	store.EMapSettings(v.store).Cuts = times
	v.refresh()
}

func (v *view) moveCut(cut, slot int) {
	if times := v.cuts(); cut < len(times) {
		times[cut] = v.emap().Scale[slot]
		v.setCuts(times)
	}
}

// addCut halves the stage with the most posts.
func (v *view) addCut() {
	emap := v.emap()
	middle, widest, end := 0, 0, len(emap.Scale)-1
	for _, stage := range slices.Backward(emap.Stages) {
		if end-stage.FirstSlot > widest {
			middle, widest = (stage.FirstSlot+end)/2, end-stage.FirstSlot
		}
		end = stage.FirstSlot
	}
	v.setCuts(append(v.cuts(), emap.Scale[middle]))
}
