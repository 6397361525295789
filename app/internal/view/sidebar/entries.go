package sidebar

import (
	"github.com/dustin/go-humanize"
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *sidebar) postEntries() (entries []app.UI) {
	list := s.posts.Reply
	for i, post := range list.Posts {
		entries = append(entries, app.Li().DataSet("sentiment", post.Mood.String()).
			Aria("posinset", list.Offset+i+1).Aria("setsize", list.Total).Body(ui.PostBody(s.store, post)...))
	}
	return entries
}

func (s *sidebar) linkEntries() (entries []app.UI) {
	for _, link := range s.links.Reply {
		var shown app.UI = app.Span().Text(link.Term)
		if ui.IsWebAddress(link.Term) {
			shown = ui.Link(link.Term, link.Term)
		}
		entries = append(entries, app.Li().Body(app.P().Body(shown), app.Small().Text("Posts: "+ui.Number(link.Posts)+s.total(int64(link.Weight)))))
	}
	return entries
}

func (s *sidebar) authorEntries() (entries []app.UI) {
	for _, author := range s.authors.Reply {
		entries = append(entries, app.Li().Body(
			ui.Button(author.Author, func() {
				s.store.Select(api.Clause{Owner: api.ByAuthor, Label: "By or from " + author.Author, Filter: api.Picked(api.AuthorPick{Author: author.Author})})
			}).Class("quiet"),
			app.Small().Text("Posts: "+ui.Number(author.Posts)+" · reposted: "+ui.Number(author.Reposted)+s.total(author.Total)),
		))
	}
	return entries
}

// total writes the sum that an entry is ranked by, if the list is ranked by a count.
func (s *sidebar) total(sum int64) string {
	if s.rankBy() == "" {
		return ""
	}
	return " · " + s.rankBy() + ": " + humanize.Comma(sum)
}
