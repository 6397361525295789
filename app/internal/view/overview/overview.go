// Package overview is the first tab: where the selected posts are, and which terms they use most.
package overview

import (
	"regexp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const cloudTerms, listedTerms = 120, 40

// settings are saved with a workspace.
type settings struct {
	Picture picture `json:"picture,omitempty"`
	// Center and Scale are those of the map once the user has moved it. Until then it follows the data.
	Center figure.Point `json:"center,omitzero"`
	Scale  float64      `json:"scale,omitempty"`
}

func settingsOf(store *page.Store) *settings { return page.Saved[settings](store, "overview") }

// picture is what the user has chosen to see. Without a choice it is heat or dots, by the zoom.
type picture string

const (
	dots  picture = "Dots"
	heat  picture = "Heat"
	words picture = "Term cloud"
)

// state outlasts the tab.
type state struct {
	terms page.Lane[[]api.TermWeight]
	// whole is the extent of all posts, and selected that of the selection.
	whole, selected page.Lane[api.Extent]
	mapState
}

func (s *state) hasPositions() bool { return s.whole.Reply.Located > 0 }

type view struct {
	app.Compo
	store *page.Store
	posts *postMap
	cloud *termCloud
}

// New returns the view.
func New(store *page.Store) app.UI {
	return &view{store: store, posts: newPostMap(store), cloud: newTermCloud(store)}
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) showsMap() bool {
	return page.Kept[state](v.store).hasPositions() && settingsOf(v.store).Picture != words
}

func (v *view) refresh() {
	store, s := v.store, page.Kept[state](v.store)
	s.terms.Ask(store, api.TopTermsRequest{Selection: store.Selection, Most: cloudTerms}, func([]api.TermWeight) { v.cloud.surface.Repaint() })
	s.whole.Ask(store, api.ExtentRequest{}, func(api.Extent) { v.refresh() })
	if v.showsMap() {
		v.posts.refresh()
		s.selected.Ask(store, api.ExtentRequest{Selection: store.Selection}, nil)
	}
	v.cloud.surface.Repaint()
}

func (v *view) Render() app.UI {
	s := page.Kept[state](v.store)
	surface := v.cloud.surface
	if v.showsMap() {
		surface = v.posts.surface
	}
	return app.Div().Class("overview").Body(
		app.Div().Class("overview-bar").Body(app.P().Text(v.caption(s)), v.controls(s)),
		app.Div().Class("overview-picture").Body(
			app.Div().Class("overview-canvas").TabIndex(0).Role("group").Aria("label", "Picture; on the map, arrows pan and plus and minus zoom").
				OnKeyDown(v.pressKey).Body(surface.UI()),
			v.posts.card(v.showsMap()),
		),
		v.ranking(s.terms.Reply),
		page.Explanation(v.whyEmpty(s)),
	)
}

func (v *view) pressKey(_ app.Context, event app.Event) {
	if v.showsMap() && !page.HasModifier(event) && v.posts.pressKey(event.Get("key").String()) {
		event.PreventDefault()
	}
}

func (v *view) whyEmpty(s *state) string {
	summary := v.store.Summary
	switch {
	case summary.Posts == 0:
		return "The overview shows posts, and none are loaded. Open a file with a time and a text for each post. Tables of measurements are shown under Patterns."
	case summary.Selected == 0 && (!v.showsMap() || !v.posts.isFiltering()):
		return "No post matches the selection. Remove a filter to see more."
	case s.terms.HasReply && len(s.terms.Reply) == 0 && !s.hasPositions():
		return "The selected posts have no positions and no words but stop words, so there is neither a map nor a term cloud."
	}
	return ""
}

func (v *view) caption(s *state) string {
	selected := s.selected.Reply
	switch {
	case !s.whole.HasReply:
		return ""
	case !s.hasPositions():
		return "There is no map because no post has coordinates or names a known place. Larger terms are in more posts."
	case !v.showsMap():
		return "Larger terms are in more posts. The five most used are in colour."
	case !s.selected.HasReply:
		return ""
	case v.store.Summary.Selected == 0:
		return "No selected post is in view."
	case selected.Located == 0:
		return "None of the selected posts has a position."
	}
	caption := "Every selected post has a position"
	if all := v.store.Summary.Selected; selected.Located < all {
		caption = "Positions for " + page.Number(selected.Located) + " of the " + page.Number(all) + " selected"
	}
	if selected.Approximate > 0 {
		caption += "; " + page.Number(selected.Approximate) + " approximate, from a place or profile"
	}
	return caption + "."
}

func (v *view) controls(s *state) app.UI {
	shown := words
	if v.showsMap() {
		shown = v.posts.picture()
	}
	choice := func(chosen picture) app.UI {
		return page.Toggle(string(chosen), chosen == shown, func() {
			settingsOf(v.store).Picture = chosen
			v.store.Changed()
		})
	}
	return app.Div().Class("overview-controls").Hidden(!s.hasPositions()).Body(
		page.Toggle("Filter to view", v.posts.isFiltering(), func() { v.posts.filter(!v.posts.isFiltering()) }).
			Title("Select only the posts inside the map, as it is moved").Disabled(shown == words),
		page.Button("Fit", v.posts.fitSelection).Title("Fit the map to the selected posts").Disabled(shown == words),
		page.Button("Read", v.posts.readView).Title("Step through the posts in view").Aria("label", "Read the posts in view").Disabled(shown == words),
		choice(dots), choice(heat), choice(words),
	)
}

func (v *view) ranking(terms []api.TermWeight) app.UI {
	terms = terms[:min(len(terms), listedTerms)]
	return app.Section().Class("overview-terms").Aria("label", "Top terms").Body(
		app.H2().Body(app.Span().Text("Top terms"), app.Small().Text("posts")),
		app.Ol().Body(app.Range(terms).Slice(func(i int) app.UI {
			term := terms[i]
			return app.Li().Body(app.Button().Type("button").Title("Add “"+term.Term+"” to the search").
				OnClick(page.On(func() { v.store.Search(narrowed(v.store.Query(), term.Term)) }), app.EventScope(term.Term)).
				Body(
					app.Span().Text(term.Term), app.Small().Text(page.Number(term.Posts)),
					app.Progress().Max(terms[0].Posts).Value(term.Posts).Aria("hidden", "true"),
				))
		})),
	)
}

var groups = regexp.MustCompile(`\([^()]*\)|"[^"]*"`)

// narrowed returns a search that also requires a term.
func narrowed(query, term string) string {
	if strings.ContainsAny(term, " :()*") || strings.HasPrefix(term, "-") {
		term = `"` + term + `"`
	}
	// What lies inside brackets or quotation marks neither binds loosely nor is required as it stands.
	outside := query
	for groups.MatchString(outside) {
		outside = groups.ReplaceAllString(outside, " ")
	}
	switch parts := strings.Fields(outside); {
	case slices.Contains(parts, "OR"):
		return "(" + query + ") " + term
	case slices.Contains(parts, term):
		return query
	}
	return strings.TrimSpace(query + " " + term)
}
