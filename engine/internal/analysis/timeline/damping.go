package timeline

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/query"
)

// searchesOf returns the searches that every post of a selection satisfies. The selection must have
// been matched already, which rejects a wrong search.
func (a *Analysis) searchesOf(selection api.Selection) (searches []*query.Query) {
	for filters := selection.Filter().All; len(filters) > 0; {
		if search, _ := query.Parse(filters[0].Query, a.Data.Corpus.Fields()...); search != nil {
			searches = append(searches, search)
		}
		filters = slices.Concat(filters[1:], filters[0].All)
	}
	return searches
}

// keywordWeight returns what a post counts for when popular keywords are damped: the inverse document
// frequency of its rarest keyword, as a share of the highest. It returns nil unless keywords compete.
func (a *Analysis) keywordWeight(selection api.Selection) func(corpus.PostID) float64 {
	type keyword struct {
		posts  corpus.Set
		rarity float64
	}
	var keywords []keyword
	for _, search := range a.searchesOf(selection) {
		for _, word := range search.Keywords() {
			posts := word.Match(a.Data.Corpus)
			if uses := len(posts.Filter(a.Data.Corpus.ByTime())); uses > 0 {
				keywords = append(keywords, keyword{posts, math.Log(float64(a.Data.Corpus.Count()+1) / float64(uses))})
			}
		}
	}
	if len(keywords) < 2 {
		return nil
	}
	slices.SortFunc(keywords, func(a, b keyword) int { return cmp.Compare(b.rarity, a.rarity) })
	return func(id corpus.PostID) float64 {
		for _, keyword := range keywords {
			if keyword.posts.Has(id) {
				return keyword.rarity / keywords[0].rarity
			}
		}
		return 1
	}
}
