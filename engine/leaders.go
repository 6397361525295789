package engine

import (
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

func init() {
	handle(func(e *Engine, t *task, request api.LinksRequest) ([]api.TermWeight, error) {
		posts, err := e.selected(t, request.Selection)
		return popularLinks(e.corpus, posts, request.Most), err
	})
	handle(func(e *Engine, t *task, request api.PeopleRequest) ([]api.Player, error) {
		posts, err := e.selected(t, request.Selection)
		return keyPlayers(e.corpus, posts, request.Most), err
	})
}

// popularLinks returns the most shared links. Of equals, the first to be shared comes first.
func popularLinks(c *corpus.Corpus, posts []corpus.PostID, places int) (popular []api.TermWeight) {
	uses := make([]int32, c.NameCount())
	var lists []corpus.NameID
	for _, id := range posts {
		if list := c.Links[id]; list != 0 {
			if uses[list]++; uses[list] == 1 {
				lists = append(lists, list)
			}
		}
	}
	shares := make(map[string]int32, len(lists))
	var links []string
	for _, list := range lists {
		for link := range strings.SplitSeq(c.Name(list), " ") {
			if shares[link] += uses[list]; shares[link] == uses[list] {
				links = append(links, link)
			}
		}
	}
	for _, link := range highest(links, places, func(link string) int32 { return shares[link] }) {
		popular = append(popular, api.TermWeight{Term: link, Posts: int(shares[link])})
	}
	return popular
}

// keyPlayers returns the most reposted people and then the busiest. Of equals, the first to appear comes first.
func keyPlayers(c *corpus.Corpus, posts []corpus.PostID, places int) (players []api.Player) {
	type tally struct{ written, reposted int32 }
	tallies := make([]tally, c.AuthorCount())
	var people []corpus.AuthorID
	meet := func(author corpus.AuthorID) *tally {
		if author != 0 && tallies[author] == (tally{}) {
			people = append(people, author)
		}
		return &tallies[author]
	}
	for _, id := range posts {
		meet(c.Authors[id]).written++
		meet(c.RepostedAuthor(id)).reposted++
	}
	people = highest(people, len(people), func(author corpus.AuthorID) int32 { return tallies[author].written })
	for _, author := range highest(people, places, func(author corpus.AuthorID) int32 { return tallies[author].reposted }) {
		players = append(players, api.Player{Author: c.AuthorName(author), Posts: int(tallies[author].written), Reposted: int(tallies[author].reposted)})
	}
	return players
}
