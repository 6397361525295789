package corpus

// Profile returns the free-text location of a post's author.
func (c *Corpus) Profile(id PostID) NameID { return c.profiles.at(int(id)) }

// Place returns the name of where a post was made.
func (c *Corpus) Place(id PostID) NameID { return c.places.at(int(id)) }

// Lang returns the language that a post is marked with.
func (c *Corpus) Lang(id PostID) NameID { return c.langs.at(int(id)) }

// TextHasLink reports whether a web address is written in a text.
func (c *Corpus) TextHasLink(id TextID) bool { return c.texts.links[id] != 0 }

// TextLinks returns the web addresses that are written in a text, separated by spaces.
func (c *Corpus) TextLinks(id TextID) string { return c.Name(c.texts.links[id]) }

// NameCache works out a function of a name, such as a language, once for each NameID.
// It serves one corpus, and does not keep that alive.
type NameCache[T any] struct {
	compute    func(name string) T
	known      map[NameID]T
	last       NameID
	lastAnswer T
}

// NewNameCache returns an empty cache.
func NewNameCache[T any](compute func(name string) T) *NameCache[T] {
	return &NameCache[T]{compute: compute, known: map[NameID]T{}, last: ^NameID(0)}
}

// Of returns the answer for a name.
func (cache *NameCache[T]) Of(c *Corpus, id NameID) T {
	if id != cache.last {
		answer, isKnown := cache.known[id]
		if !isKnown {
			answer = cache.compute(c.Name(id))
			cache.known[id] = answer
		}
		cache.last = id
		cache.lastAnswer = answer
	}
	return cache.lastAnswer
}
