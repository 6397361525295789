// Package sidebar shows the sentiment of the selection, and lists its posts, links, people and fields.
package sidebar

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	postList, linkList, authorList, fieldList = "Posts", "Links", "People", "Fields"
	maxListed                                 = 50
)

var basicOrders = []string{string(api.MostRelevant), string(api.MostReposted), string(api.Earliest), string(api.Latest)}

// settings are saved with a workspace.
type settings struct {
	List   string `json:"list"`
	Order  string `json:"order"`
	RankBy string `json:"rank_by,omitempty"`
	Field  string `json:"field,omitempty"`
}

type sidebar struct {
	app.Compo
	store     *store.Store
	checker   checker
	pie       *ui.Surface
	sentiment store.Query[api.Sentiment]
	posts     store.Query[api.PostList]
	links     store.Query[[]api.TermWeight]
	authors   store.Query[[]api.AuthorActivity]
	fields    store.Query[api.Fields]
	values    store.Query[api.FieldValues]
	// listed tells what the list is of. It is rewound when that changes, and never for new data.
	listed string
	scroll scroll
}

// New returns the panel.
func New(st *store.Store) app.UI {
	s := &sidebar{store: st, checker: checker{store: st}}
	s.pie = &ui.Surface{Store: st, Label: "Sentiment pie", Draw: s.drawPie}
	return s
}

func (s *sidebar) settings() *settings { return store.Settings[settings](s.store, "sidebar") }

// offered returns the choice if it is among the options, and else the first. A setting is kept while
// the data cannot serve it, since a workspace's settings may arrive before its fields are known.
func offered(options []string, choice string) string {
	return options[max(0, slices.Index(options, choice))]
}

func (s *sidebar) lists() []string {
	if len(s.fields.Reply.Fields) == 0 {
		return []string{postList, linkList, authorList}
	}
	return []string{postList, linkList, authorList, fieldList}
}

func (s *sidebar) shownList() string { return offered(s.lists(), s.settings().List) }

func (s *sidebar) orders() []string { return slices.Concat(basicOrders, s.fields.Reply.Metrics) }

func (s *sidebar) order() string { return offered(s.orders(), s.settings().Order) }

// rankBy is the metric that links and people are ranked by, or empty for their usual order.
func (s *sidebar) rankBy() string {
	return offered(append([]string{""}, s.fields.Reply.Metrics...), s.settings().RankBy)
}

func (s *sidebar) OnMount(ctx app.Context) {
	s.scroll.ctx = ctx
	s.store.WatchEarly(ctx, s.refresh)
}

func (s *sidebar) refresh() {
	s.fields.Ask(s.store, api.FieldsRequest{}, func(api.Fields) { s.askList() })
	s.askList()
	s.askSentiment()
}

func (s *sidebar) askList() {
	st := s.store
	selection, order := st.Selection, s.rankBy()
	switch s.shownList() {
	case postList:
		order = s.order()
	case fieldList:
		order = s.field()
		selection = selection.Without(api.ByField(s.field()))
	}
	if listed := s.shownList() + order + selection.Key(); listed != s.listed {
		s.listed = listed
		s.rewind()
	}
	switch s.shownList() {
	case linkList:
		s.links.AskAtRest(st, api.LinksRequest{Selection: selection, Most: maxListed, RankBy: s.rankBy()}, nil)
	case authorList:
		s.authors.AskAtRest(st, api.AuthorsRequest{Selection: selection, Most: maxListed, RankBy: s.rankBy()}, nil)
	case fieldList:
		s.values.AskAtRest(st, api.FieldValuesRequest{Selection: selection, Field: s.field(), Limit: maxListed}, nil)
	default:
		s.askPosts()
	}
}

func (s *sidebar) Render() app.UI {
	shown := s.shownList()
	var entries []app.UI
	var hasReply bool
	switch shown {
	case linkList:
		entries, hasReply = s.linkEntries(), s.links.HasReply
	case authorList:
		entries, hasReply = s.authorEntries(), s.authors.HasReply
	case fieldList:
		entries, hasReply = s.valueEntries(), s.values.HasReply
	default:
		entries, hasReply = s.postEntries(), s.posts.HasReply
	}
	if len(entries) == 0 && hasReply {
		entries = append(entries, app.Li().Body(app.Small().Text("No "+strings.ToLower(shown)+" in this selection.")))
	}
	return app.Div().Class("sidebar").Body(
		s.listNames(),
		app.Div().Class("sidebar-body").DataSet("shown", s.store.Summary.Posts > 0 && !s.store.ShowsViewList()).
			Body(s.sentimentPanel(), s.controls(), s.list(shown, entries)),
	)
}

// listNames offers the open view's list, which the view lays over this panel, and then the selection's.
func (s *sidebar) listNames() app.UI {
	viewList, showsViewList := s.store.ViewListName(), s.store.ShowsViewList()
	names := []app.UI{ui.Toggle(viewList, showsViewList, func() { s.store.ShowViewList(true) }).Hidden(viewList == "")}
	for _, name := range s.lists() {
		names = append(names, ui.Toggle(name, !showsViewList && name == s.shownList(), func() {
			s.settings().List = name
			s.askList()
			s.store.ShowViewList(false)
		}).Hidden(s.store.Summary.Posts == 0))
	}
	return app.Div().Class("list-names").Role("group").Aria("label", "What the side panel lists").Body(names...)
}

func (s *sidebar) controls() app.UI {
	shown := s.shownList()
	choice := func(isShown bool, label string, options []string, chosen string, set func(string)) app.UI {
		return app.Div().Class("list-choice").Hidden(!isShown).Body(ui.Choice(label, "", options, chosen, func(option string) {
			set(option)
			s.askList()
		}))
	}
	metrics, usualRank := s.fields.Reply.Metrics, "posts"
	if shown == authorList {
		usualRank = "reposted"
	}
	return app.Div().Class("sidebar-controls").Body(
		choice(shown == postList, "Order", s.orders(), s.order(), func(order string) { s.settings().Order = order }),
		choice((shown == linkList || shown == authorList) && len(metrics) > 0, "Rank", append([]string{usualRank}, metrics...),
			cmp.Or(s.rankBy(), usualRank), func(rank string) { s.settings().RankBy = rank }),
		choice(shown == fieldList, "Field", s.fieldNames(), s.field(), func(name string) { s.settings().Field = name }),
	)
}
