package query

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// wordPattern is one token of a search. It ignores Latin accents, and a plain word also finds the
// tag of the same spelling.
type wordPattern struct {
	word     string
	class    text.Class
	isPrefix bool
}

func (q *Query) tokens(c *corpus.Corpus) (patterns []wordPattern) {
	c.Tokenizer.Each(q.value, func(token string, class text.Class) {
		patterns = append(patterns, wordPattern{word: strings.Clone(text.Unaccented(token)), class: class})
	})
	if q.operator == prefix && len(patterns) > 0 {
		patterns[len(patterns)-1].isPrefix = true
	}
	return patterns
}

func (w wordPattern) matches(term string) bool {
	if w.class != text.Tag && term[0] == '#' && len(term) > 1 {
		term = term[1:]
	}
	// Most terms fail on their first letter, which spares looking for accents.
	if first := term[0]; first != w.word[0] && first < 0x80 {
		return false
	}
	term = text.Unaccented(term)
	return term == w.word || w.isPrefix && strings.HasPrefix(term, w.word)
}

func (w wordPattern) mark(v *text.Vocabulary, byTerm []bool) {
	for id := range v.Alike(w.word) {
		if w.matches(v.Term(id)) {
			byTerm[id] = true
		}
	}
}

func (q *Query) matchWords(c *corpus.Corpus, s *scan) corpus.Set {
	patterns := q.tokens(c)
	if len(patterns) == 1 && patterns[0].class == text.Link {
		return c.Where(func(id corpus.PostID) bool {
			return strings.Contains(c.Name(c.Links[id]), q.value) || strings.Contains(c.Text(c.Texts[id]), q.value)
		})
	}
	var texts []bool
	if len(patterns) == 0 || text.IsUnspaced(q.value) {
		texts = textsContaining(c, s, q.value)
	} else {
		texts = textsWithPhrase(c, s, patterns)
	}
	set := c.NewSet()
	for id, voice := range c.Voices() {
		if texts[voice] || texts[c.Texts[id]] {
			set.Add(corpus.PostID(id))
		}
	}
	if len(patterns) == 1 && patterns[0].class == text.Mention {
		credited := authorsNamed(c, wordPattern{word: patterns[0].word[1:], isPrefix: patterns[0].isPrefix})
		set.Unite(c.Where(func(id corpus.PostID) bool { return credited[c.RTAuthor(id)] }))
	}
	return set
}

func textsContaining(c *corpus.Corpus, s *scan, characters string) []bool {
	lower := strings.ToLower(characters)
	hasCase := lower != strings.ToUpper(characters)
	found := slices.Repeat([]bool{true}, c.TextCount())
	s.keep(found, func(id corpus.TextID) bool {
		body := c.Text(id)
		if hasCase {
			body = strings.ToLower(body)
		}
		return strings.Contains(body, lower)
	})
	return found
}

// textsWithPhrase narrows down by the stored terms, and reads only the texts that are left to check
// the order of the words.
func textsWithPhrase(c *corpus.Corpus, s *scan, patterns []wordPattern) []bool {
	found := slices.Repeat([]bool{true}, c.TextCount())
	for _, pattern := range patterns {
		if pattern.class == text.Link {
			continue
		}
		wanted := make([]bool, c.Vocabulary.Len())
		pattern.mark(c.Vocabulary, wanted)
		s.keep(found, func(id corpus.TextID) bool { return usesAny(c.Tokens(id), wanted) })
	}
	if len(patterns) > 1 {
		s.keep(found, func(id corpus.TextID) bool { return holdsInOrder(c.Tokenizer, c.Text(id), patterns) })
	}
	return found
}

func usesAny(terms []text.TermID, wanted []bool) bool {
	for _, term := range terms {
		if wanted[term] {
			return true
		}
	}
	return false
}

func holdsInOrder(tokenizer *text.Tokenizer, body string, patterns []wordPattern) (holds bool) {
	// endsWith[n] tells whether the tokens so far end with the first n patterns.
	endsWith := make([]bool, len(patterns)+1)
	endsWith[0] = true
	tokenizer.Each(body, func(token string, _ text.Class) {
		for n := len(patterns); n > 0; n-- {
			endsWith[n] = endsWith[n-1] && patterns[n-1].matches(token)
		}
		holds = holds || endsWith[len(patterns)]
	})
	return holds
}
