package query

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Reading is what was learned from the posts. Without Languages, lang: goes by the marks alone. Without
// Terms, term: looks for the words.
type Reading struct {
	Languages *language.Guesses
	Terms     *terms.Index
}

// NeedsLanguages reports whether the search depends on Reading.Languages.
func (q *Query) NeedsLanguages() bool { return q.uses(lang) }

// NeedsTerms reports whether the search depends on Reading.Terms.
func (q *Query) NeedsTerms() bool { return q.uses(term) }

func (q *Query) uses(wanted operator) bool {
	return q.operator == wanted || slices.ContainsFunc(q.parts, func(part *Query) bool { return part.uses(wanted) })
}

// matchLanguage takes a mark with a region, or one that names no language, to mean that mark alone.
func (q *Query) matchLanguage(c *corpus.Corpus, guesses *language.Guesses) corpus.Set {
	value := strings.ReplaceAll(q.value, "_", "-")
	code := language.Code(value)
	if strings.Contains(value, "-") {
		code = ""
	}
	isMarked := corpus.NewNameCache(func(mark string) bool {
		mark = strings.ToLower(strings.ReplaceAll(mark, "_", "-"))
		return mark == value || strings.HasPrefix(mark, value+"-") || code != "" && language.Code(mark) == code
	})
	return c.Where(func(id corpus.PostID) bool {
		return isMarked.Of(c, c.Lang(id)) || code != "" && guesses != nil && guesses.OfPost(id) == code
	})
}

// matchTerm finds the posts that a label counted for a term. One that is no term is searched for.
func (q *Query) matchTerm(c *corpus.Corpus, s *scan) corpus.Set {
	if index := s.Terms; index != nil {
		if wanted, isKnown := index.Find(q.value); isKnown {
			found := c.Where(func(id corpus.PostID) bool { return slices.Contains(index.OfPost(id), wanted) })
			if len(found.Filter(c.ByTime())) > 0 {
				return found
			}
		}
	}
	return q.matchWords(c, s)
}

// MarkOwnTerms marks, by terms.ID, the terms that hold nothing but what the search asks for. Labels leave them out.
func (q *Query) MarkOwnTerms(index *terms.Index, own []bool) {
	c := index.Corpus()
	keywords := q.Keywords()
	if len(keywords) == 0 {
		return
	}
	isSought := make([]bool, c.Vocabulary.Len())
	for _, keyword := range keywords {
		for _, token := range keyword.tokens(c) {
			token.mark(c.Vocabulary, isSought)
		}
		if id, isKnown := index.Find(keyword.value); isKnown {
			own[id] = true
		}
	}
	for token, isMarked := range isSought {
		if isMarked {
			own[index.Stem(text.TermID(token))] = true
		}
	}
	for id := range terms.ID(len(own)) {
		if words := index.WordsOf(id); len(words) > 1 && !slices.ContainsFunc(words, func(word terms.ID) bool { return !own[word] }) {
			own[id] = true
		}
	}
}
