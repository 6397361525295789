package engine

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// players returns the authors whom posts pass on the most.
func atlasPlayers(c *corpus.Corpus, posts []corpus.PostID, mostPlayers int) (found []api.Player) {
	written, reposted := make([]int, c.AuthorCount()), make([]int, c.AuthorCount())
	for _, id := range posts {
		written[c.Authors[id]]++
		reposted[c.RepostedAuthor(id)]++
	}
	for author := 1; author < len(reposted); author++ {
		if reposted[author] > 0 {
			found = append(found, api.Player{Author: c.AuthorName(corpus.AuthorID(author)), Posts: written[author], Reposted: reposted[author]})
		}
	}
	slices.SortFunc(found, func(a, b api.Player) int {
		return cmp.Or(cmp.Compare(b.Reposted, a.Reposted), cmp.Compare(a.Author, b.Author))
	})
	return found[:min(mostPlayers, len(found))]
}
