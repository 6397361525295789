package query

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// NeedsPositions reports whether the search depends on approximate positions.
func (q *Query) NeedsPositions() bool {
	return q.operator == has && q.value == "geo" || slices.ContainsFunc(q.parts, (*Query).NeedsPositions)
}

// Keywords returns the words, phrases and prefixes that the search asks for, as searches of their
// own. Excluded ones are left out.
func (q *Query) Keywords() (keywords []*Query) {
	switch {
	case q == nil || q.operator == not:
	case q.operator == phrase || q.operator == prefix:
		keywords = append(keywords, q)
	default:
		for _, part := range q.parts {
			keywords = append(keywords, part.Keywords()...)
		}
	}
	return keywords
}

// MarkOwnTerms marks, by TermID, the terms that the search asks for. Labels leave them out.
func (q *Query) MarkOwnTerms(c *corpus.Corpus, own []bool) {
	for _, keyword := range q.Keywords() {
		for _, token := range keyword.tokens(c) {
			token.mark(c.Vocabulary, own)
		}
	}
}

// Match returns the rows that satisfy the search.
func (q *Query) Match(c *corpus.Corpus) corpus.Set {
	switch q.operator {
	case allOf, anyOf, not:
		return q.combine(c)
	case from:
		wanted := authorsNamed(c, wordPattern{word: strings.TrimPrefix(q.value, "@")})
		return c.Where(func(id corpus.PostID) bool { return wanted[c.Authors[id]] })
	case lang:
		isWanted := corpus.NewNameQuestion(func(code string) bool {
			general, _, _ := strings.Cut(code, "-")
			return strings.EqualFold(code, q.value) || strings.EqualFold(general, q.value)
		})
		return c.Where(func(id corpus.PostID) bool { return isWanted.Of(c, c.Langs[id]) })
	case is:
		kind := map[string]post.Kind{"repost": post.Repost, "retweet": post.Repost, "reply": post.Reply, "quote": post.Quote}[q.value]
		return c.Where(func(id corpus.PostID) bool { return c.Kinds[id] == kind })
	case has:
		return q.matchHas(c)
	default:
		return q.matchWords(c)
	}
}

func (q *Query) combine(c *corpus.Corpus) corpus.Set {
	set := q.parts[0].Match(c)
	for _, part := range q.parts[1:] {
		if q.operator == allOf {
			set.Intersect(part.Match(c))
		} else {
			set.Unite(part.Match(c))
		}
	}
	if q.operator == not {
		set.Invert()
	}
	return set
}

func (q *Query) matchHas(c *corpus.Corpus) corpus.Set {
	switch q.value {
	case "geo":
		return c.Where(func(id corpus.PostID) bool { return c.Locations[id] != post.Nowhere })
	case "point":
		return c.Where(func(id corpus.PostID) bool { return c.Locations[id] == post.AtPoint })
	default:
		return c.Where(func(id corpus.PostID) bool { return c.Links[id] != 0 })
	}
}

func authorsNamed(c *corpus.Corpus, name wordPattern) []bool {
	wanted := make([]bool, c.AuthorCount())
	for id := 1; id < len(wanted); id++ {
		handle := c.AuthorName(corpus.AuthorID(id))
		if name.isPrefix {
			handle = handle[:min(len(handle), len(name.word))]
		}
		wanted[id] = strings.EqualFold(handle, name.word)
	}
	return wanted
}
