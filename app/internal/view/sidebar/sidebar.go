// Package sidebar shows the sentiment of the selection, and lists its posts, links and people.
package sidebar

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	postList, linkList, peopleList = "Posts", "Links", "People"
	mostLeaders                    = 50
)

var (
	lists  = []string{postList, linkList, peopleList}
	orders = []string{string(api.MostRelevant), string(api.MostReposted), string(api.Earliest), string(api.Latest)}
)

// settings are saved with a workspace.
type settings struct {
	List  string `json:"list"`
	Order string `json:"order"`
}

type sidebar struct {
	app.Compo
	store     *page.Store
	pie       *page.Surface
	sentiment page.Lane[api.Sentiment]
	posts     page.Lane[api.PostList]
	links     page.Lane[[]api.TermWeight]
	people    page.Lane[[]api.Player]
	// listed tells what the list is of. It is rewound when that changes, and never for new data.
	listed string
	scroll scroll
}

// New returns the panel.
func New(store *page.Store) app.UI {
	s := &sidebar{store: store}
	s.pie = &page.Surface{Store: store, Label: "Sentiment pie", Draw: s.drawPie}
	return s
}

func (s *sidebar) settings() *settings {
	saved := page.Saved[settings](s.store, "sidebar")
	saved.List, saved.Order = lists[max(0, slices.Index(lists, saved.List))], orders[max(0, slices.Index(orders, saved.Order))]
	return saved
}

func (s *sidebar) OnMount(ctx app.Context) {
	s.scroll.ctx = ctx
	s.store.WatchEarly(ctx, s.refresh)
}

func (s *sidebar) refresh() {
	store, settings := s.store, s.settings()
	if listed := settings.List + settings.Order + store.Selection.Key(); listed != s.listed {
		s.listed = listed
		s.rewind()
	}
	switch settings.List {
	case linkList:
		s.links.Ask(store, api.LinksRequest{Selection: store.Selection, Most: mostLeaders}, nil)
	case peopleList:
		s.people.Ask(store, api.PeopleRequest{Selection: store.Selection, Most: mostLeaders}, nil)
	default:
		s.askPosts()
	}
	request := api.SentimentRequest{Selection: store.Selection.Without(api.ByMood), AsPublished: page.Sentiment(store).AsPublished}
	s.sentiment.Ask(store, request, func(api.Sentiment) { s.pie.Repaint() })
	s.pie.Repaint()
}

func (s *sidebar) Render() app.UI {
	settings := s.settings()
	var entries []app.UI
	var hasReply bool
	switch settings.List {
	case linkList:
		entries, hasReply = s.linkEntries(), s.links.HasReply
	case peopleList:
		entries, hasReply = s.peopleEntries(), s.people.HasReply
	default:
		entries, hasReply = s.postEntries(), s.posts.HasReply
	}
	if len(entries) == 0 && hasReply {
		entries = append(entries, app.Li().Body(app.Small().Text("No "+strings.ToLower(settings.List)+" in this selection.")))
	}
	return app.Div().Class("sidebar").Body(s.sentimentPanel(), s.controls(settings), s.list(settings.List, entries))
}

func (s *sidebar) controls(shown *settings) app.UI {
	return app.Div().Class("sidebar-controls").Body(
		app.Range(lists).Slice(func(i int) app.UI {
			return page.Toggle(lists[i], lists[i] == shown.List, func() {
				s.settings().List = lists[i]
				s.refresh()
			})
		}),
		app.Span().Class("spacer"),
		app.Div().Hidden(shown.List != postList).Body(page.Choice("Order", "", orders, shown.Order, func(order string) {
			s.settings().Order = order
			s.refresh()
		})),
	)
}
