// Package overview is the first tab: where the selected posts are, and which terms they use most.
package overview

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const cloudTerms, listedTerms = 120, 40

// state outlasts the tab.
type state struct {
	terms page.Lane[[]api.TermWeight]
	// whole is the extent of all posts, and selected that of the selection.
	whole, selected page.Lane[api.Extent]
	mapState
	prefersCloud bool
}

func (s *state) hasPositions() bool { return s.whole.Reply.Located > 0 }

func (s *state) showsMap() bool { return s.hasPositions() && !s.prefersCloud }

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

func (v *view) refresh() {
	store, s := v.store, page.Kept[state](v.store)
	s.whole.Ask(store, api.ExtentRequest{}, func(api.Extent) { v.refresh() })
	s.selected.Ask(store, api.ExtentRequest{Selection: store.Selection}, nil)
	s.terms.Ask(store, api.TopTermsRequest{Selection: store.Selection, Most: cloudTerms}, func([]api.TermWeight) { v.cloud.surface.Repaint() })
	if s.showsMap() {
		v.posts.refresh()
	}
	v.cloud.surface.Repaint()
}

func (v *view) Render() app.UI {
	s := page.Kept[state](v.store)
	picture := v.cloud.surface
	if s.showsMap() {
		picture = v.posts.surface
	}
	return app.Div().Class("overview").Body(
		app.Div().Class("overview-bar").Body(app.P().Text(v.caption(s)), v.controls(s)),
		app.Div().Class("overview-picture").Body(picture.UI()),
		v.ranking(s.terms.Reply),
		page.Explanation(v.whyEmpty(s)),
	)
}

func (v *view) whyEmpty(s *state) string {
	summary := v.store.Summary
	switch {
	case summary.Posts == 0:
		return "The overview shows posts, and none are loaded. Open a file with a time and a text for each post. Tables of measurements are shown under Patterns."
	case summary.Selected == 0 && (!s.showsMap() || !v.posts.isFiltering()):
		return "No post matches the selection. Remove a filter to see more."
	case s.terms.HasReply && len(s.terms.Reply) == 0 && !s.hasPositions():
		return "The selected posts have no positions and no words but stop words, so there is neither a map nor a term cloud."
	}
	return ""
}

func (v *view) caption(s *state) string {
	selected := s.selected.Reply
	switch {
	case !s.whole.HasReply || !s.selected.HasReply:
		return ""
	case !s.hasPositions():
		return "There is no map because no post has coordinates or names a known place. Larger terms are in more posts."
	case s.prefersCloud:
		return "Larger terms are in more posts. The five most used are in colour."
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
	choice := func(label string, isChosen, prefersCloud bool, chosen marks) app.UI {
		return page.Toggle(label, isChosen, func() {
			s := page.Kept[state](v.store)
			s.prefersCloud, s.marks = prefersCloud, chosen
			v.refresh()
		})
	}
	return app.Div().Class("overview-controls").Hidden(!s.hasPositions()).Body(
		page.Toggle("Filter to view", v.posts.isFiltering(), func() { v.posts.filter(!v.posts.isFiltering()) }).
			Title("Select only the posts inside the map, as it is moved").Disabled(s.prefersCloud),
		page.Button("Fit", v.posts.fitSelection).Title("Fit the map to the selected posts").Disabled(s.prefersCloud),
		choice("Dots", s.showsMap() && !s.isHeat(), false, dots),
		choice("Heat", s.showsMap() && s.isHeat(), false, heat),
		choice("Term cloud", s.prefersCloud, true, marksByZoom),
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

// narrowed returns a search that also requires a term.
func narrowed(query, term string) string {
	if strings.ContainsAny(term, " :()*") || strings.HasPrefix(term, "-") {
		term = `"` + term + `"`
	}
	words := strings.Fields(query)
	switch {
	case slices.Contains(words, "OR"):
		return "(" + query + ") " + term
	case slices.Contains(words, term):
		return query
	}
	return strings.TrimSpace(query + " " + term)
}
