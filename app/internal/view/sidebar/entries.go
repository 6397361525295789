package sidebar

import (
	"net/url"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *sidebar) postEntries() (entries []app.UI) {
	list := s.posts.Reply
	for i, post := range list.Posts {
		entries = append(entries, app.Li().DataSet("mood", post.Mood.String()).
			Aria("posinset", list.Offset+i+1).Aria("setsize", list.Total).Body(page.PostBody(s.store, post)...))
	}
	return entries
}

func (s *sidebar) linkEntries() (entries []app.UI) {
	for _, link := range s.links.Reply {
		var shown app.UI = app.Span().Text(link.Term)
		if parsed, err := url.Parse(link.Term); err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") {
			shown = app.A().Attr("href", link.Term).Target("_blank").Rel("noopener noreferrer").Text(link.Term)
		}
		entries = append(entries, app.Li().Body(app.P().Body(shown), app.Small().Text("Posts: "+page.Number(link.Posts))))
	}
	return entries
}

func (s *sidebar) peopleEntries() (entries []app.UI) {
	for _, person := range s.people.Reply {
		entries = append(entries, app.Li().Body(
			page.Button(person.Author, func() {
				s.store.Select(api.Clause{Owner: api.ByAuthor, Label: "By or from " + person.Author, Filter: api.Picked(api.PlayerPick{Author: person.Author})})
			}).Class("quiet"),
			app.Small().Text("Posts: "+page.Number(person.Posts)+" · reposted: "+page.Number(person.Reposted)),
		))
	}
	return entries
}
