package atlas

import (
	"strings"
	"unicode"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) toolbar() app.UI {
	s, atlas := v.state(), v.atlas()
	layer := func(label string, isHidden *bool) app.UI {
		return page.Switch(label, !*isHidden, func(isOn bool) {
			*isHidden = !isOn
			v.surface.Repaint()
		})
	}
	return app.Div().Class("atlas-tools").Body(
		layer("Cities", &s.layers.HidesCities), layer("Towns", &s.layers.HidesTowns), layer("Rivers", &s.layers.HidesRivers),
		layer("Borders", &s.layers.HidesBorders), layer("Relief", &s.layers.HidesRelief),
		app.Small().Class("spacer").Hidden(!s.lane.HasReply).Text(page.Number(atlas.Placed)+" of "+page.Number(atlas.Posts)+" in a city"),
		page.Toggle("Rebuild from selection", s.isFocused, v.toggleFocus).
			Disabled(!s.isFocused && len(v.store.Selection) == 0).
			Title("Choose keywords and positions from the selected posts alone. Press again for the whole map."),
		page.Disclosure("Keywords",
			v.wordsField("Pin", "These words become cities if any post uses them.", &s.plan.Pinned),
			v.wordsField("Drop", "These words never become cities.", &s.plan.Dropped),
		),
	)
}

func (v *view) toggleFocus() {
	s := v.state()
	s.isFocused, s.plan.Ground = !s.isFocused, v.store.Selection
	v.replan()
}

// replan drops the pick and the camera, which both refer to the old map.
func (v *view) replan() {
	v.state().camera = figure.Viewport{}
	v.store.Deselect(api.ByAtlas)
}

func (v *view) wordsField(label, help string, words *[]string) app.UI {
	change := func(ctx app.Context, _ app.Event) {
		*words = strings.FieldsFunc(ctx.JSSrc().Get("value").String(), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
		v.replan()
	}
	return page.Field(label, help, app.Input().Type("text").Value(strings.Join(*words, " ")).OnChange(change, app.EventScope(label)))
}

func (v *view) zoomButtons() app.UI {
	const step = 1.6
	zoomBy := func(factor float64) func() {
		return func() {
			viewport := v.scene().View
			v.zoom(viewport.ToScreen(viewport.Center), factor)
		}
	}
	return app.Div().Class("atlas-zoom").Body(
		page.Button("+", zoomBy(step)).Aria("label", "Zoom in"),
		page.Button("−", zoomBy(1/step)).Aria("label", "Zoom out"),
		page.Button("Fit", func() { v.look(figure.Viewport{}) }).Title("Show the whole map"),
	)
}
