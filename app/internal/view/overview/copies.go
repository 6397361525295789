package overview

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/stories"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// copies lists the most copied texts, with the switch that leaves all copies out.
func (v *view) copies() app.UI {
	told := v.state().stories.Reply
	_, areLeftOut := v.store.Selection.Clause(api.ByCopies)
	var rows []app.UI
	for _, copied := range told.Copies {
		rows = append(rows, app.Li().Body(
			app.Button().Type("button").Class("quiet").Text(stories.Copied(copied)).Title("Select these posts").
				OnClick(ui.On(func() { v.selectCopied(copied.Key) }), app.EventScope(copied.Key)),
			app.Small().Text(stories.Period(copied.Span, v.store.Zone)),
			app.P().Dir("auto").Text(stories.Quote(copied.Example)),
		))
	}
	return app.Section().Class("copies").Aria("label", "Copied text").Hidden(told.CopiedPosts == 0).Body(
		app.H3().Text("Copied text"),
		app.P().Text(stories.CopiedShare(told)),
		ui.Switch("Leave copies out of every view", areLeftOut, v.leaveOutCopies),
		app.Ul().Body(rows...),
	)
}

func (v *view) leaveOutCopies(isOn bool) {
	if isOn {
		v.store.Select(api.WithoutCopies)
	} else {
		v.store.Deselect(api.ByCopies)
	}
}

func (v *view) selectCopied(key api.StoryKey) {
	v.store.Selection = v.store.Selection.Without(api.ByCopies)
	v.store.Select(api.Clause{Owner: api.ByStory, Label: "One copied text", Filter: api.Picked(api.CopiedPick{Key: key})})
}
