package terms

import "math"

// How many times commoner than in the language at large a term must be to say anything.
const (
	minLiftOfName     = 3
	minLift           = 14
	minLiftOfDoubtful = 30
	minLiftOfVague    = 60
)

// Strength is from 0 to 1, and tells how far a term that uses of some posts hold stands out from the
// language at large. It is 0 for a weak word.
func (x *Index) Strength(id ID, uses, posts int) float64 {
	t := &x.terms[id]
	if t.frequency == 0 || t.flags&isKept != 0 {
		return 1
	}
	lift := float64(minLift)
	if t.flags&isName != 0 {
		lift = minLiftOfName
	} else if t.flags&isVague != 0 {
		lift = minLiftOfVague
	} else if x.IsDoubtful(id) {
		lift = minLiftOfDoubtful
	}
	// A word that a tenth of the posts use is their subject, however common it is.
	const maxRequiredShare = 0.1
	required := min(maxRequiredShare, lift*float64(t.frequency)*x.wordsPerText) * float64(posts)
	// A few uses may be chance.
	return max(0, 1-required/(float64(uses)-0.7*math.Sqrt(float64(uses))))
}

// IsWeak reports whether a term is hardly commoner among some posts than in the language at large.
func (x *Index) IsWeak(id ID, uses, posts int) bool {
	return uses == 0 || x.Strength(id, uses, posts) == 0
}

// IsDoubtful reports whether a term is a single word in lower case of which nothing shows that it is a noun.
func (x *Index) IsDoubtful(id ID) bool {
	return !x.has(id, isName|isClassed|isTag|isKept) && x.WordsOf(id) == nil
}

// IsVague reports whether a term is a verb, an adjective or the like, which says little on its own.
func (x *Index) IsVague(id ID) bool {
	return !x.has(id, isKept) && x.has(id, isVague) && !x.has(id, isName)
}
