package geomap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// shelf is what the user has chosen in the panel of named selections: the names of two to combine.
type shelf struct{ first, second string }

type operation struct {
	name, sign, help string
	combine          func(first, second api.Filter) api.Filter
}

var operations = [...]operation{
	{"Union", "∪", "Posts in either", func(a, b api.Filter) api.Filter { return api.Filter{Any: []api.Filter{a, b}} }},
	{"Intersection", "∩", "Posts in both", func(a, b api.Filter) api.Filter { return api.Filter{All: []api.Filter{a, b}} }},
	{"Difference", "−", "Posts in the first but not in the second", func(a, b api.Filter) api.Filter {
		return api.Filter{All: []api.Filter{a}, None: []api.Filter{b}}
	}},
}

func (v *view) named() *[]api.Named { return store.Settings[[]api.Named](v.store, api.SelectionsKey) }

func (v *view) indexOf(name string) int {
	return slices.IndexFunc(*v.named(), func(named api.Named) bool { return named.Name == name })
}

func (v *view) selections() app.UI {
	named, hasSelection := *v.named(), len(v.store.Selection) > 0
	help := "Select posts by area, term, time or search, and keep them under a name."
	if hasSelection {
		help = "Keeps all the conditions now in force. A name that is taken is replaced."
	}
	return ui.Group("Keep and combine selections", true,
		ui.Button("Select all in view", v.selectView),
		app.Form().Class("field").OnSubmit(v.keep).Body(
			app.Div().Class("geomap-row").Body(
				app.Input().Type("text").Aria("label", "Name of the selection").Placeholder(v.freeName()).MaxLength(60),
				app.Button().Type("submit").Text("Keep selection").Disabled(!hasSelection),
			),
			app.Small().Text(help),
		),
		app.Ul().Class("geomap-kept").Hidden(len(named) == 0).Body(app.Range(named).Slice(func(i int) app.UI {
			name := named[i].Name
			return app.Li().Class("geomap-row").Body(
				ui.Button(name, func() { v.recall(name) }).Title("Select these posts"),
				app.Button().Type("button").Class("quiet").Text("Delete").Aria("label", "Delete "+name).
					OnClick(ui.On(func() { v.forget(name) }), app.EventScope(name)),
			)
		})),
		v.combiner(),
	)
}

func (v *view) combiner() app.UI {
	panel := app.Div().Class("field").Role("group").Aria("label", "Combine selections")
	first, second, hasTwo := v.operands()
	if !hasTwo {
		return panel.Body(app.Small().Text("Keep two to combine them by union, intersection or difference."))
	}
	var names []string
	for _, named := range *v.named() {
		names = append(names, named.Name)
	}
	return panel.Body(
		ui.Choice("First", "", names, first.Name, func(name string) { v.shelf.first = name }),
		ui.Choice("Second", "", names, second.Name, func(name string) { v.shelf.second = name }),
		app.Div().Class("geomap-row").Body(app.Range(operations[:]).Slice(func(i int) app.UI {
			return ui.Button(operations[i].name, func() { v.combine(operations[i]) }).Title(operations[i].help)
		})),
		app.Small().Text("The result becomes the selection, which you can keep in its turn."),
	)
}

// operands are the first two selections until others are chosen.
func (v *view) operands() (first, second api.Named, hasTwo bool) {
	named := *v.named()
	if len(named) < 2 {
		return first, second, false
	}
	chosen := func(name string, otherwise int) api.Named {
		if at := v.indexOf(name); at >= 0 {
			return named[at]
		}
		return named[otherwise]
	}
	return chosen(v.shelf.first, 0), chosen(v.shelf.second, 1), true
}

func (v *view) freeName() string {
	for number := 1; ; number++ {
		if name := fmt.Sprint("Selection ", number); v.indexOf(name) < 0 {
			return name
		}
	}
}

func (v *view) keep(ctx app.Context, event app.Event) {
	event.PreventDefault()
	box, named := ctx.JSSrc().Call("querySelector", "input"), v.named()
	kept := api.Named{Name: cmp.Or(strings.TrimSpace(box.Get("value").String()), v.freeName()), Filter: v.store.Selection.Filter()}
	box.Set("value", "")
	if v.indexOf(kept.Name) >= 0 {
		(*named)[v.indexOf(kept.Name)] = kept
	} else {
		*named = append(*named, kept)
	}
	v.store.Changed()
}

func (v *view) forget(name string) {
	if at := v.indexOf(name); at >= 0 {
		*v.named() = slices.Delete(*v.named(), at, at+1)
		v.store.Changed()
	}
}

func (v *view) recall(name string) {
	if at := v.indexOf(name); at >= 0 {
		v.selectOnly(name, (*v.named())[at].Filter)
	}
}

func (v *view) combine(by operation) {
	if first, second, hasTwo := v.operands(); hasTwo {
		v.selectOnly(first.Name+" "+by.sign+" "+second.Name, by.combine(first.Filter, second.Filter))
	}
}

// selectOnly drops the other conditions, which would cut into what was kept.
func (v *view) selectOnly(label string, filter api.Filter) {
	v.store.Selection = nil
	v.store.Select(api.Clause{Owner: api.ByNamed, Label: label, Filter: filter})
}
