package stories

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	curveBins    = 60
	maxTerms     = 5
	maxPlaces    = 3
	maxSpreaders = 3
)

// describe returns the story at a rank, without its places and the user's edits.
func (a *Analysis) describe(g *grouping, rank int) api.Story {
	c, s := g.corpus, g.stories[rank]
	choice := g.choice(rank)
	told := api.Story{
		Key: api.StoryKey(c.Fingerprint(choice.Post)), Title: choice.Title,
		Headline: a.Data.Headline(choice.Post), First: a.Data.Headline(g.chooser.Source(s.members[0])),
		Span: c.Span(s.members), Apex: apex(c, s.members), Curve: curve(c, s.members, g.bulk),
		Posts: len(s.members), Authors: countAuthors(c, s.members),
		Terms: labels.Keys(g.chooser.Terms(s.candidates, maxTerms)), Spreaders: spreaders(c, s.members),
	}
	told.Likes, told.Shares = g.platformCounts(s.members)
	if s.copied != corpus.NoPost {
		told.Copied = new(a.copiedText(g.copies, s.copied))
	}
	return told
}

// apex returns the start of the shortest stretch of time that holds a third of the posts.
func apex(c *corpus.Corpus, posts []corpus.PostID) int64 {
	third, first := len(posts)/3, 0
	length := func(from int) int64 { return c.Times[posts[from+third]] - c.Times[posts[from]] }
	for from := range len(posts) - third {
		if length(from) < length(first) {
			first = from
		}
	}
	return c.Times[posts[first]]
}

func curve(c *corpus.Corpus, posts []corpus.PostID, span api.TimeRange) []int32 {
	counts := make([]int32, curveBins)
	for _, id := range c.During(posts, span) {
		counts[(c.Times[id]-span.From)*curveBins/span.Duration()]++
	}
	return counts
}

func countAuthors(c *corpus.Corpus, posts []corpus.PostID) (count int) {
	isSeen := make([]bool, c.AuthorCount())
	isSeen[0] = true
	for _, id := range posts {
		if !isSeen[c.Authors[id]] {
			isSeen[c.Authors[id]] = true
			count++
		}
	}
	return count
}

// platformCounts counts each original once, whether it is among the posts or only reposted by them.
func (g *grouping) platformCounts(posts []corpus.PostID) (likes, shares int64) {
	isCounted := g.corpus.NewSet()
	for _, id := range posts {
		if source := g.chooser.Source(id); !isCounted.Has(source) && g.corpus.Kinds[source] != post.Repost {
			isCounted.Add(source)
			likes += g.corpus.Metric(source, post.Likes).Value
			shares += g.corpus.Metric(source, post.Shares).Value
		}
	}
	return likes, shares
}

func spreaders(c *corpus.Corpus, posts []corpus.PostID) (found []api.AuthorActivity) {
	const minTakenUp = 2
	takenUp := map[corpus.AuthorID]int{}
	parents := c.Parents()
	for _, id := range posts {
		author := c.RepostedAuthor(id)
		if author == 0 && parents[id] != corpus.NoPost {
			author = c.Authors[parents[id]]
		}
		if author != 0 && author != c.Authors[id] {
			takenUp[author]++
		}
	}
	maps.DeleteFunc(takenUp, func(_ corpus.AuthorID, count int) bool { return count < minTakenUp })
	authors := slices.SortedFunc(maps.Keys(takenUp), func(a, b corpus.AuthorID) int {
		if takenUp[a] != takenUp[b] {
			return cmp.Compare(takenUp[b], takenUp[a])
		}
		return strings.Compare(c.AuthorName(a), c.AuthorName(b))
	})
	authors = authors[:min(len(authors), maxSpreaders)]
	for _, author := range authors {
		found = append(found, api.AuthorActivity{Author: c.AuthorName(author), Reposted: takenUp[author]})
	}
	for _, id := range posts {
		if at := slices.Index(authors, c.Authors[id]); at >= 0 {
			found[at].Posts++
		}
	}
	return found
}
