package rank

import (
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Links returns the most shared links. Of equals, the first to be shared comes first.
func Links(c *corpus.Corpus, posts []corpus.PostID, limit int) (popular []api.TermWeight) {
	uses := make([]int32, c.NameCount())
	var lists []corpus.NameID
	for _, id := range posts {
		if list := c.Links[id]; list != 0 {
			uses[list]++
			if uses[list] == 1 {
				lists = append(lists, list)
			}
		}
	}
	shares := make(map[string]int32, len(lists))
	var links []string
	for _, list := range lists {
		for link := range strings.SplitSeq(c.Name(list), " ") {
			if shares[link] == 0 {
				links = append(links, link)
			}
			shares[link] += uses[list]
		}
	}
	for _, link := range Top(links, limit, func(link string) int32 { return shares[link] }) {
		popular = append(popular, api.TermWeight{Term: link, Posts: int(shares[link])})
	}
	return popular
}

// Authors returns the most reposted authors and then the busiest. Of equals, the first to appear comes first.
func Authors(c *corpus.Corpus, posts []corpus.PostID, limit int) (ranked []api.AuthorActivity) {
	type tally struct{ written, reposted int32 }
	tallies := make([]tally, c.AuthorCount())
	var authors []corpus.AuthorID
	meet := func(author corpus.AuthorID) *tally {
		if author != 0 && tallies[author] == (tally{}) {
			authors = append(authors, author)
		}
		return &tallies[author]
	}
	for _, id := range posts {
		meet(c.Authors[id]).written++
		meet(c.RepostedAuthor(id)).reposted++
	}
	authors = Top(authors, len(authors), func(author corpus.AuthorID) int32 { return tallies[author].written })
	for _, author := range Top(authors, limit, func(author corpus.AuthorID) int32 { return tallies[author].reposted }) {
		ranked = append(ranked, api.AuthorActivity{Author: c.AuthorName(author), Posts: int(tallies[author].written), Reposted: int(tallies[author].reposted)})
	}
	return ranked
}
