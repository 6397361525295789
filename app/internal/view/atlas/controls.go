package atlas

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) toolbar() app.UI {
	s := v.settings()
	// A layer's flag is set when it differs from the usual. It is looked up anew, since opening a
	// workspace replaces the settings.
	layer := func(label string, isUsual bool, flag func(*drawing.Layers) *bool) app.UI {
		return page.Switch(label, isUsual != *flag(&s.Layers), func(isOn bool) {
			*flag(&v.settings().Layers) = isOn != isUsual
			v.surface.Repaint()
		})
	}
	return app.Div().Class("atlas-tools").Body(
		layer("Cities", true, func(l *drawing.Layers) *bool { return &l.HidesCities }),
		layer("Towns", true, func(l *drawing.Layers) *bool { return &l.HidesTowns }),
		layer("Rivers", true, func(l *drawing.Layers) *bool { return &l.HidesRivers }),
		layer("Borders", true, func(l *drawing.Layers) *bool { return &l.HidesBorders }),
		layer("Relief", true, func(l *drawing.Layers) *bool { return &l.HidesRelief }),
		layer("Links", false, func(l *drawing.Layers) *bool { return &l.ShowsLinks }),
		layer("Trajectories", false, func(l *drawing.Layers) *bool { return &l.ShowsMoves }),
		app.Small().Class("spacer").Text("Shift-drag for words"),
		page.Toggle("Rebuild", s.IsFocused, v.toggleFocus).
			Disabled(!s.IsFocused && len(v.store.Selection) == 0).
			Title("Choose keywords and positions from the selected posts alone. Press again for the whole map."),
		page.Disclosure("Keywords",
			v.wordsField("Pin", "These words become cities if any post uses them.", &s.Plan.Pinned),
			v.wordsField("Drop", "These words never become cities.", &s.Plan.Dropped),
			app.Small().Text(page.Number(v.atlas().Placed)+" of "+page.Number(v.atlas().Posts)+" selected posts belong to a city."),
		),
	)
}

func (v *view) toggleFocus() {
	s := v.settings()
	s.IsFocused, s.Plan.Ground = !s.IsFocused, v.store.Selection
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
	return page.Field(label, help, app.Input().Type("text").Value(strings.Join(*words, " ")).OnChange(change, app.EventScope(label, fmt.Sprintf("%p", words))))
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
