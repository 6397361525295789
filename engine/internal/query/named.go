package query

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// FindNamed gives each named: operator the rows that name its place.
func (q *Query) FindNamed(find func(place string) (corpus.Set, error)) (err error) {
	if q.operator == named {
		q.naming, err = find(q.value)
	}
	for i := 0; err == nil && i < len(q.parts); i++ {
		err = q.parts[i].FindNamed(find)
	}
	return err
}

// matchNamed looks for the name as words where there is no gazetteer, as in a feed's keywords.
func (q *Query) matchNamed(c *corpus.Corpus, s *scan) corpus.Set {
	if q.naming == nil {
		return (&Query{operator: phrase, value: q.value}).match(c, s)
	}
	return slices.Clone(q.naming)
}
