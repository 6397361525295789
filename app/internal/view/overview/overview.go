// Package overview is the first tab: the stories that the selected posts tell, beside their map and terms.
package overview

import (
	"regexp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/places"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const cloudTerms, listedTerms = 120, 15

// settings are saved with a workspace.
type settings struct {
	// IsByRank lists the stories by size, and not in time order.
	IsByRank bool `json:"by_rank,omitempty"`
	// IsEnlarged gives the picture most of the tab, and shows its controls.
	IsEnlarged bool    `json:"enlarged,omitempty"`
	Picture    picture `json:"picture,omitempty"`
	// Center and Scale are those of the map once the user has moved it. Until then it follows the data.
	Center figure.Point `json:"center,omitzero"`
	Scale  float64      `json:"scale,omitempty"`
}

func settingsOf(st *store.Store) *settings { return store.Settings[settings](st, "overview") }

// picture is what the user has chosen to see. Without a choice it is the places named if they tell
// more than the positions, and else heat or dots, by the zoom.
type picture string

const (
	named picture = "Places named"
	dots  picture = "Dots"
	heat  picture = "Heat"
	words picture = "Term cloud"
)

// state outlasts the tab.
type state struct {
	terms store.Query[[]api.TermWeight]
	// whole is the extent of all posts, and selected that of the selection.
	whole, selected store.Query[api.Extent]
	mapState
	placeState
	storyState
}

func (s *state) hasPositions() bool { return s.whole.Reply.Located > 0 }

type view struct {
	app.Compo
	ctx    app.Context
	store  *store.Store
	posts  *postMap
	places *placeMap
	cloud  *termCloud
}

// New returns the view.
func New(st *store.Store) app.UI {
	return &view{store: st, posts: newPostMap(st), places: newPlaceMap(st), cloud: newTermCloud(st)}
}

func (v *view) OnMount(ctx app.Context) {
	v.ctx = ctx
	v.store.Watch(ctx, v.refresh)
}

func (v *view) state() *state { return store.ViewState[state](v.store) }

func (v *view) showsMap() bool {
	return v.state().hasPositions() && settingsOf(v.store).Picture != words && !v.showsPlaces()
}

func (v *view) showsPlaces() bool {
	chosen := settingsOf(v.store).Picture
	return chosen == named || chosen == "" && v.state().tellsMore()
}

func (v *view) refresh() {
	st, s := v.store, v.state()
	s.terms.Ask(st, api.TopTermsRequest{Selection: st.Selection, Most: cloudTerms}, func([]api.TermWeight) { v.cloud.surface.Repaint() })
	s.whole.Ask(st, api.ExtentRequest{}, func(api.Extent) { v.refresh() })
	if s.whole.HasReply && s.whole.Reply.MayTellLess(st.Summary.Posts) {
		s.allPlaces.Ask(st, api.PlacesRequest{Most: places.MaxPlaces}, func(api.Places) { v.refresh() })
	}
	if v.showsPlaces() {
		v.places.refresh()
	}
	if v.showsMap() {
		v.posts.refresh()
		s.selected.Ask(st, api.ExtentRequest{Selection: st.Selection}, nil)
	}
	v.askStories()
	v.cloud.surface.Repaint()
}

func (v *view) Render() app.UI {
	s := v.state()
	surface := v.cloud.surface
	if v.showsMap() {
		surface = v.posts.surface
	} else if v.showsPlaces() {
		surface = v.places.surface
	}
	return ui.View{
		Class: "overview", Tools: []app.UI{v.enlarger(s), v.pictureChoice(s)}, Options: v.mapOptions(), Help: help,
		Body: []app.UI{
			v.storyList(),
			app.Div().Class("overview-aside").Body(
				app.Div().Class("overview-picture").Body(
					app.Div().Class("overview-canvas").TabIndex(0).Role("group").Aria("label", "Picture; on the map, arrows pan and plus and minus zoom").
						OnKeyDown(v.pressKey).Body(surface.UI()),
					v.posts.card(v.showsMap()),
				),
				app.P().Class("overview-bar").Text(v.caption(s)),
			),
			ui.Explanation(v.whyEmpty()),
		},
		List: []app.UI{v.ranking(s.terms.Reply)},
	}.Render(v.store).DataSet("picture", v.pictureSize(s))
}

var help = []string{
	"Each row is a story: a group of posts that say much the same thing. Its title and quotation come from those posts, " +
		"and its small chart shows when they were written.",
	"A letter beside the time is that of a peak on the timeline. Click a story to read its posts.",
	"Being repeated does not make a story true.",
}

// ListName implements store.Lister.
func (v *view) ListName() string {
	if v.store.Summary.Posts == 0 {
		return ""
	}
	return "Terms"
}

// pictureSize gives the map room by the share of the posts that it shows. The style sheet has the sizes.
func (v *view) pictureSize(s *state) string {
	located := float64(s.whole.Reply.Located) / float64(max(1, v.store.Summary.Posts))
	minShare := 0.02
	if v.showsPlaces() && s.allPlaces.HasReply {
		located = float64(s.allPlaces.Reply.Placed) / float64(max(1, v.store.Summary.Posts))
		// Talk about anything names a place now and then.
		minShare = 0.1
	}
	switch {
	case settingsOf(v.store).IsEnlarged:
		return "enlarged"
	case !v.showsMap() && !v.showsPlaces() || located < minShare:
		return "none"
	case located < 0.3:
		return "small"
	}
	return "large"
}

func (v *view) enlarger(s *state) app.UI {
	label, hasMap := "Term cloud", v.showsMap() || v.showsPlaces()
	switch {
	case settingsOf(v.store).IsEnlarged:
		label = "Make smaller"
	case hasMap && v.pictureSize(s) == "none":
		label = "Show the map"
	case hasMap:
		label = "Enlarge the map"
	}
	return ui.Button(label, func() {
		saved := settingsOf(v.store)
		saved.IsEnlarged = !saved.IsEnlarged
		if !saved.IsEnlarged && saved.Picture == words {
			saved.Picture = ""
		}
		v.store.Changed()
	})
}

func (v *view) pressKey(_ app.Context, event app.Event) {
	if v.showsMap() && !ui.HasModifier(event) && v.posts.pressKey(event.Get("key").String()) {
		event.PreventDefault()
	}
}

func (v *view) whyEmpty() string {
	summary := v.store.Summary
	switch {
	case summary.Posts == 0:
		return "The overview shows posts, and none are loaded. Open a file with a time and a text for each post. Tables of measurements are shown under Patterns."
	case summary.Selected == 0 && (!v.showsMap() || !v.posts.isFiltering()):
		return "No post matches the selection. Remove a filter to see more."
	}
	return ""
}

func (v *view) caption(s *state) string {
	selected := s.selected.Reply
	switch {
	case !s.whole.HasReply:
		return ""
	case v.showsPlaces():
		return v.places.caption()
	case !s.hasPositions() && !s.tellsMore():
		return "No post has a position."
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
		caption = "Positions for " + ui.Number(selected.Located) + " of the " + ui.Number(all) + " selected"
	}
	if selected.Approximate > 0 {
		caption += "; " + ui.Number(selected.Approximate) + " approximate, from a place or profile"
	}
	if !settingsOf(v.store).IsEnlarged && v.posts.picture() == dots {
		caption += ". Blue is positive, red negative and sand not scored"
	}
	return caption + "."
}

func (v *view) pictureChoice(s *state) app.UI {
	shown := words
	if v.showsMap() {
		shown = v.posts.picture()
	} else if v.showsPlaces() {
		shown = named
	}
	choice := func(chosen picture) app.HTMLButton {
		return ui.Toggle(string(chosen), chosen == shown, func() {
			settingsOf(v.store).Picture = chosen
			v.store.Changed()
		})
	}
	return ui.Segments("Picture", choice(named), choice(dots).Hidden(!s.hasPositions()), choice(heat).Hidden(!s.hasPositions()), choice(words)).
		Hidden(!s.hasPositions() && !s.tellsMore() || !settingsOf(v.store).IsEnlarged)
}

func (v *view) mapOptions() []app.UI {
	if !v.showsMap() || v.pictureSize(v.state()) == "none" {
		return nil
	}
	return []app.UI{ui.Group("The map", true,
		ui.Button("Fit the map to the selection", v.posts.fitSelection),
		ui.Button("Read the posts in view", v.posts.readView),
		ui.Toggle("Select only the posts in view", v.posts.isFiltering(), func() { v.posts.filter(!v.posts.isFiltering()) }),
	)}
}

func (v *view) ranking(terms []api.TermWeight) app.UI {
	terms = terms[:min(len(terms), listedTerms)]
	return app.Section().Class("overview-terms").Aria("label", "Top terms").Body(
		app.H2().Body(app.Span().Text("Top terms"), app.Small().Text("posts")),
		app.Ol().Body(app.Range(terms).Slice(func(i int) app.UI {
			term := terms[i]
			return app.Li().Body(app.Button().Type("button").Title("Add “"+term.Label()+"” to the search").
				OnClick(ui.On(func() { v.store.Search(narrowed(v.store.SearchText(), term.Search())) }), app.EventScope(term.Term)).
				Body(
					app.Span().Text(term.Label()), app.Small().Text(ui.Number(term.Posts)),
					app.Progress().Max(terms[0].Posts).Value(term.Posts).Aria("hidden", "true"),
				))
		})),
	)
}

var groups = regexp.MustCompile(`\([^()]*\)|"[^"]*"`)

// narrowed returns a search that also requires a term.
func narrowed(query, term string) string {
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
