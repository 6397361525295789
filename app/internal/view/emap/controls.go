package emap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

var help = []string{
	"This is a map of the conversation, and not of the earth. Each city is a keyword, and keywords that are used together lie close. " +
		"The more posts, the more land.",
	"The towns around a city are its posts at different times. Rivers show reposts and replies that lead from one keyword to another.",
	"Click a city, town or river to read its posts. Drag to move the map, and scroll or pinch to zoom.",
}

func (v *view) tools() []app.UI {
	return []app.UI{
		v.growButton(),
		ui.Toggle("Stages", v.looks().ShowsStages, func() { v.change(func(l *looks) { l.ShowsStages = !l.ShowsStages }) }).Title("Show a small map of each stage"),
		ui.Toggle("Lasso", v.isLassoing, func() { v.isLassoing = !v.isLassoing }).Title("Drag around towns to see their words. Holding Shift does the same."),
	}
}

func (v *view) options() []app.UI {
	// A layer's flag is set when it differs from the usual. It is looked up anew, since opening a
	// workspace replaces the settings.
	layer := func(label string, isUsual bool, flag func(*drawing.Layers) *bool) app.UI {
		return ui.Switch(label, isUsual != *flag(&v.looks().Layers), func(isOn bool) {
			*flag(&v.looks().Layers) = isOn != isUsual
			v.surface.Repaint()
		})
	}
	layers := app.Div().Class("emap-layers").Body(
		layer("Cities", true, func(l *drawing.Layers) *bool { return &l.HidesCities }),
		layer("Towns", true, func(l *drawing.Layers) *bool { return &l.HidesTowns }),
		layer("Rivers", true, func(l *drawing.Layers) *bool { return &l.HidesRivers }),
		layer("Borders", true, func(l *drawing.Layers) *bool { return &l.HidesBorders }),
		layer("Relief", true, func(l *drawing.Layers) *bool { return &l.HidesRelief }),
		layer("Density", false, func(l *drawing.Layers) *bool { return &l.ShowsDensity }),
	)
	routes := slices.Concat(
		v.routeFields("Trajectories", "Curves from an author's post to their next.", "moves", func(l *looks) *api.RouteFilter { return &l.Trajectories }),
		v.routeFields("Connections", "Straight lines from a post to its reposts and replies.", "reposts", func(l *looks) *api.RouteFilter { return &l.Connections }),
		[]app.UI{app.Small().Text("Aggregated routes join cities, and individual ones towns. Pick a city, town or area to keep only the routes that touch it.")},
	)
	return []app.UI{
		ui.Group("Show", true, layers),
		ui.Group("How people and posts travel", true, routes...),
		ui.Group("What the map is made of", true, v.keywordFields()...),
	}
}

const noRoutes = "off"

// usable fills in what the user has not set.
func usable(filter api.RouteFilter) api.RouteFilter {
	defaultLimit := 30
	if filter.Mode == api.Individual {
		// Each individual trajectory has many legs.
		defaultLimit = 10
	}
	return api.RouteFilter{Mode: filter.Mode, Least: max(1, filter.Least), Most: cmp.Or(filter.Most, defaultLimit)}
}

func (v *view) routeFields(name, help, unit string, filterOf func(*looks) *api.RouteFilter) []app.UI {
	filter := usable(*filterOf(v.looks()))
	number := func(label string, value int, options []int, set func(*api.RouteFilter, int)) app.UI {
		written := make([]string, len(options))
		for i, option := range options {
			written[i] = strconv.Itoa(option)
		}
		return app.Div().Class("emap-filter").Hidden(filter.Mode == "").Body(ui.Choice(label, "", written, strconv.Itoa(value), func(chosen string) {
			v.change(func(l *looks) { set(filterOf(l), options[slices.Index(written, chosen)]) })
		}))
	}
	return []app.UI{
		ui.Choice(name, help, []string{noRoutes, string(api.Aggregated), string(api.Individual)}, string(filter.Mode), func(mode string) {
			v.change(func(l *looks) { filterOf(l).Mode = api.RouteMode(strings.TrimPrefix(mode, noRoutes)) })
		}),
		number("Most "+strings.ToLower(name), filter.Most, []int{5, 10, 30, 60, 100}, func(f *api.RouteFilter, limit int) { f.Most = limit }),
		number("Fewest "+unit, filter.Least, []int{1, 2, 3, 5, 10, 20, 50, 100, 500}, func(f *api.RouteFilter, minimum int) { f.Least = minimum }),
	}
}

// routes leaves out those of a kind that has been switched off since the last reply.
func (v *view) routes() api.Routes {
	routes, l := v.state().routes.Reply, v.looks()
	if l.Trajectories.Mode == "" {
		routes.Trajectories = nil
	}
	if l.Connections.Mode == "" {
		routes.Connections = nil
	}
	return routes
}

func (v *view) keywordFields() []app.UI {
	const automatic = "automatic"
	choices, emap := store.EMapSettings(v.store), v.emap()
	return []app.UI{
		v.wordsField("Pin", "These words become cities if any post uses them.", func(plan *api.EMapPlan) *[]string { return &plan.Pinned }),
		v.wordsField("Drop", "These words never become cities.", func(plan *api.EMapPlan) *[]string { return &plan.Dropped }),
		ui.Choice("Rivers from", "Worded: reposts and replies with a new keyword. Implied: plain reposts too, to their other keywords.",
			[]string{automatic, string(api.WordedRivers), string(api.ImpliedRivers)}, string(choices.Plan.Rivers), func(rule string) {
				v.replan(func(c *api.EMapSettings) { c.Plan.Rivers = api.RiverRule(strings.TrimPrefix(rule, automatic)) })
			}),
		app.Div().Class("field").Body(
			ui.Toggle("Rebuild from the selection", choices.IsFocused, func() {
				v.replan(func(c *api.EMapSettings) { c.IsFocused, c.Plan.Ground, c.Cuts = !c.IsFocused, v.store.Selection, nil })
			}).Disabled(!choices.IsFocused && len(v.store.Selection) == 0),
			app.Small().Text("Chooses keywords and positions from the selected posts alone. Press again for the whole map."),
		),
		app.Div().Class("field").Hidden(!emap.IsGrowing).Body(
			ui.Button("Lay out afresh", func() { v.replan(func(c *api.EMapSettings) { c.Plan.Edition++ }) }),
			app.Small().Text("Under a feed, cities stay where they were founded. This moves them to suit all that has come."),
		),
		app.Small().Text(ui.Number(emap.Placed) + " of " + ui.Number(emap.Posts) + " selected posts belong to a city."),
	}
}

// replan drops the pick and the camera, which both refer to the old map.
func (v *view) replan(change func(*api.EMapSettings)) {
	change(store.EMapSettings(v.store))
	v.looks().Scale = 0
	v.store.Deselect(api.ByEMap)
}

func (v *view) wordsField(label, help string, wordsOf func(*api.EMapPlan) *[]string) app.UI {
	change := func(ctx app.Context, _ app.Event) {
		words := strings.FieldsFunc(ctx.JSSrc().Get("value").String(), func(r rune) bool { return strings.ContainsRune(",，、", r) || unicode.IsSpace(r) })
		v.replan(func(c *api.EMapSettings) { *wordsOf(&c.Plan) = words })
	}
	// Value("") would not clear the box.
	written := strings.Join(*wordsOf(&store.EMapSettings(v.store).Plan), " ")
	return ui.Field(label, help, app.Input().Type("text").Value(cmp.Or(written, " ")).OnChange(change, app.EventScope(label)))
}
