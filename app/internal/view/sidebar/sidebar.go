// Package sidebar lists the posts, links and people of the selection.
package sidebar

import (
	"net/url"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const pageLength = 40

var (
	lists  = []string{"Posts", "Links", "People"}
	orders = []string{string(api.MostRelevant), string(api.MostReposted), string(api.Earliest), string(api.Latest)}
)

type sidebar struct {
	app.Compo
	store     *page.Store
	list      string
	request   api.PostsRequest
	posts     page.Lane[api.PostList]
	pie       *page.Surface
	sentiment page.Lane[api.Sentiment]
	leaders   page.Lane[api.Leaders]
}

// New returns the panel.
func New(store *page.Store) app.UI {
	s := &sidebar{store: store, list: lists[0], request: api.PostsRequest{Order: api.MostRelevant, Most: pageLength}}
	s.pie = &page.Surface{Store: store, Label: "Sentiment pie", Draw: s.drawPie}
	return s
}

func (s *sidebar) OnMount(ctx app.Context) { s.store.Watch(ctx, s.refresh) }

func (s *sidebar) refresh() {
	if selection := s.store.Selection; selection.Key() != s.request.Selection.Key() {
		s.request.Selection = selection
		s.rewind()
	}
	if s.list == lists[0] {
		s.posts.Ask(s.store, s.request, nil)
	} else {
		s.leaders.Ask(s.store, api.LeadersRequest{Selection: s.store.Selection}, nil)
	}
	s.sentiment.Ask(s.store, api.SentimentRequest{Selection: s.store.Selection}, func(api.Sentiment) { s.pie.Repaint() })
	s.pie.Repaint()
}

func (s *sidebar) rewind() {
	s.request.Most = pageLength
	s.JSValue().Call("querySelector", "ol").Set("scrollTop", 0)
}

func (s *sidebar) scrolled(ctx app.Context, _ app.Event) {
	ctx.PreventUpdate()
	list := ctx.JSSrc()
	isNearEnd := list.Get("scrollHeight").Float()-list.Get("scrollTop").Float() < 2*list.Get("clientHeight").Float()
	if isNearEnd && len(s.posts.Reply.Posts) == s.request.Most {
		s.request.Most += pageLength
		s.refresh()
	}
}

func (s *sidebar) Render() app.UI {
	entries := map[string]func() []app.UI{"Posts": s.postEntries, "Links": s.linkEntries, "People": s.peopleEntries}[s.list]()
	if len(entries) == 0 && s.posts.HasReply {
		entries = append(entries, app.Li().Body(app.Small().Text("No "+strings.ToLower(s.list)+" in this selection.")))
	}
	return app.Div().Class("sidebar").Body(
		s.sentimentPanel(),
		app.Div().Class("sidebar-controls").Body(
			app.Range(lists).Slice(func(i int) app.UI {
				return page.Toggle(lists[i], lists[i] == s.list, func() {
					s.list = lists[i]
					s.rewind()
					s.refresh()
				})
			}),
			app.Span().Class("spacer"),
			app.Div().Hidden(s.list != lists[0]).Body(page.Choice("Order", "", orders, string(s.request.Order), func(order string) {
				s.request.Order = api.PostOrder(order)
				s.rewind()
				s.refresh()
			})),
		),
		app.Ol().Aria("label", s.list).TabIndex(0).OnScroll(s.scrolled).Body(entries...),
	)
}

func (s *sidebar) postEntries() (entries []app.UI) {
	for _, post := range s.posts.Reply.Posts {
		notes := []string{s.store.Time(post.Time).Format("2 Jan 2006 15:04 MST")}
		if post.Kind != "post" {
			notes = append(notes, post.Kind)
		}
		if post.Reposts > 0 {
			notes = append(notes, "↻ "+page.Number(post.Reposts))
		} else if post.Copies > 1 {
			notes = append(notes, page.Number(post.Copies)+" copies")
		}
		entries = append(entries, app.Li().DataSet("mood", post.Mood.String()).Body(
			app.Strong().Text(post.Author), app.P().Dir("auto").Text(post.Text+post.ParentText), app.Small().Text(strings.Join(notes, " · "))))
	}
	return entries
}

func (s *sidebar) linkEntries() (entries []app.UI) {
	for _, link := range s.leaders.Reply.Links {
		var shown app.UI = app.Span().Text(link.Term)
		if parsed, err := url.Parse(link.Term); err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") {
			shown = app.A().Attr("href", link.Term).Target("_blank").Rel("noopener noreferrer").Text(link.Term)
		}
		entries = append(entries, app.Li().Body(app.P().Body(shown), app.Small().Text("Posts: "+page.Number(link.Posts))))
	}
	return entries
}

func (s *sidebar) peopleEntries() (entries []app.UI) {
	for _, person := range s.leaders.Reply.People {
		entries = append(entries, app.Li().Body(
			page.Button(person.Author, func() {
				s.store.Select(api.Clause{Owner: api.ByAuthor, Label: "By or from " + person.Author, Filter: api.Picked(api.PlayerPick{Author: person.Author})})
			}).Class("quiet"),
			app.Small().Text("Posts: "+page.Number(person.Posts)+" · reposted: "+page.Number(person.Reposted)),
		))
	}
	return entries
}
