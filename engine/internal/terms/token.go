package terms

import "github.com/hubbub/hubbub/engine/internal/text"

// Token is what is known of a token apart from its text and from any phrase.
type Token struct {
	// Stem is the spelling that its variants share. It is empty for a mention, or a word that the user hid.
	Stem string
	// IsStop is set for a number too, and goes by the commonest language.
	IsStop bool
	// IsOffensive is never set if the user wants such words shown.
	IsOffensive bool
	// IsVague is as for Index.IsVague.
	IsVague bool
	// Frequency is its share of the running words of the language at large, or 0 for a rare word.
	Frequency float64
}

// Token describes a token of any text that the index has read.
func (x *Index) Token(token text.TermID) Token {
	w := x.words[token]
	if w.stem == 0 || x.has(w.stem, isHidden) {
		return Token{IsStop: true}
	}
	return Token{
		Stem: x.spelling(w.stem), IsStop: w.stopIn&1 != 0, IsOffensive: !x.IsContentWord(w.stem),
		IsVague: x.IsVague(w.stem), Frequency: float64(x.terms[w.stem].frequency),
	}
}
