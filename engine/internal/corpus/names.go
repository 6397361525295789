package corpus

// Profile returns the free-text location of a post's author.
func (c *Corpus) Profile(id PostID) NameID { return c.profiles[id] }

// TextHasLink reports whether a web address is written in a text.
func (c *Corpus) TextHasLink(id TextID) bool { return c.texts.links[id] != 0 }

// NameQuestion is a question about names, such as languages, that is worked out once for each.
// It serves one corpus, and does not keep that alive.
type NameQuestion[T any] struct {
	ask        func(name string) T
	known      map[NameID]T
	last       NameID
	lastAnswer T
}

// NewNameQuestion returns a question that has no answers yet.
func NewNameQuestion[T any](ask func(name string) T) *NameQuestion[T] {
	return &NameQuestion[T]{ask: ask, known: map[NameID]T{}, last: ^NameID(0)}
}

// Of returns the answer for a name.
func (q *NameQuestion[T]) Of(c *Corpus, id NameID) T {
	if id != q.last {
		answer, isKnown := q.known[id]
		if !isKnown {
			answer = q.ask(c.Name(id))
			q.known[id] = answer
		}
		q.last, q.lastAnswer = id, answer
	}
	return q.lastAnswer
}
