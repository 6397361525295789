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
	case q.operator == phrase || q.operator == prefix || q.operator == term:
		keywords = append(keywords, q)
	default:
		for _, part := range q.parts {
			keywords = append(keywords, part.Keywords()...)
		}
	}
	return keywords
}

// Match returns the rows that satisfy the search, with an empty Reading.
func (q *Query) Match(c *corpus.Corpus) corpus.Set {
	set, _ := q.MatchWithCheckpoints(c, Reading{}, func(int, int) error { return nil })
	return set
}

// MatchWithCheckpoints is Match that reports its progress through the texts, and stops at the first
// error of checkpoint.
func (q *Query) MatchWithCheckpoints(c *corpus.Corpus, learned Reading, checkpoint func(done, total int) error) (corpus.Set, error) {
	s := &scan{Reading: learned, checkpoint: checkpoint}
	set := q.match(c, s)
	if s.err != nil {
		return nil, s.err
	}
	return set, nil
}

// scan makes the passes over the texts for one search. Once err is set, their results mean nothing.
type scan struct {
	Reading
	checkpoint func(done, total int) error
	err        error
}

// keep clears the candidates, indexed by TextID, that fail a test.
func (s *scan) keep(candidates []bool, passes func(corpus.TextID) bool) {
	const textsAtOnce = 4096
	for start := 0; start < len(candidates) && s.err == nil; start += textsAtOnce {
		for id := start; id < min(start+textsAtOnce, len(candidates)); id++ {
			candidates[id] = candidates[id] && passes(corpus.TextID(id))
		}
		s.err = s.checkpoint(start, len(candidates))
	}
}

func (q *Query) match(c *corpus.Corpus, s *scan) corpus.Set {
	switch q.operator {
	case allOf, anyOf, not:
		return q.combine(c, s)
	case from:
		wanted := authorsNamed(c, wordPattern{word: strings.TrimPrefix(q.value, "@")})
		return c.Where(func(id corpus.PostID) bool { return wanted[c.Authors[id]] })
	case lang:
		return q.matchLanguage(c, s.Languages)
	case term:
		return q.matchTerm(c, s)
	case is:
		if q.value == "copied" {
			return q.matchCopied(c)
		}
		kind := map[string]post.Kind{"repost": post.Repost, "retweet": post.Repost, "reply": post.Reply, "quote": post.Quote}[q.value]
		return c.Where(func(id corpus.PostID) bool { return c.Kinds[id] == kind })
	case has:
		return q.matchHas(c)
	case named:
		return q.matchNamed(c, s)
	case inField:
		return q.matchField(c)
	case atLeast, atMost:
		return q.matchLimit(c)
	default:
		return q.matchWords(c, s)
	}
}

func (q *Query) combine(c *corpus.Corpus, s *scan) corpus.Set {
	set := q.parts[0].match(c, s)
	for _, part := range q.parts[1:] {
		if q.operator == allOf {
			set.Intersect(part.match(c, s))
		} else {
			set.Unite(part.match(c, s))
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
