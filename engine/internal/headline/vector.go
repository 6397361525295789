package headline

import (
	"cmp"
	"hash/fnv"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Stem is a hash of the start of a word, so that "crash", "crashed" and "#Crashes" count as one. It
// does not depend on the order of arrival. 0 stands for a word that says nothing.
type Stem uint32

// Entry is the weight of one stem.
type Entry struct {
	Stem   Stem
	Weight float32
}

// Vector is sorted by stem.
type Vector []Entry

// Dot returns the inner product.
func (v Vector) Dot(w Vector) float32 {
	var sum float32
	for i, j := 0, 0; i < len(v) && j < len(w); {
		switch {
		case v[i].Stem < w[j].Stem:
			i++
		case v[i].Stem > w[j].Stem:
			j++
		default:
			sum += v[i].Weight * w[j].Weight
			i++
			j++
		}
	}
	return sum
}

// Length returns the Euclidean norm.
func (v Vector) Length() float32 { return float32(math.Sqrt(float64(v.Dot(v)))) }

// Cosine returns the similarity, from 0 to 1.
func (v Vector) Cosine(w Vector) float32 {
	if dot := v.Dot(w); dot > 0 {
		return dot / (v.Length() * w.Length())
	}
	return 0
}

// Mix returns the sum of v and w, each times its share.
func Mix(v Vector, vShare float32, w Vector, wShare float32) Vector {
	sum := make(Vector, 0, len(v)+len(w))
	for len(v) > 0 || len(w) > 0 {
		switch {
		case len(w) == 0 || len(v) > 0 && v[0].Stem < w[0].Stem:
			sum = append(sum, Entry{v[0].Stem, v[0].Weight * vShare})
			v = v[1:]
		case len(v) == 0 || w[0].Stem < v[0].Stem:
			sum = append(sum, Entry{w[0].Stem, w[0].Weight * wShare})
			w = w[1:]
		default:
			sum = append(sum, Entry{v[0].Stem, v[0].Weight*vShare + w[0].Weight*wShare})
			v, w = v[1:], w[1:]
		}
	}
	return sum
}

// Heaviest returns the limit entries of most weight.
func (v Vector) Heaviest(limit int) Vector {
	if len(v) <= limit {
		return v
	}
	kept := slices.Clone(v)
	slices.SortFunc(kept, func(a, b Entry) int { return cmp.Or(cmp.Compare(b.Weight, a.Weight), byStem(a, b)) })
	kept = kept[:limit]
	slices.SortFunc(kept, byStem)
	return kept
}

func byStem(a, b Entry) int { return cmp.Compare(a.Stem, b.Stem) }

const (
	stemLetters = 5
	// maxTerms of a text are read: a long text says what it is about near its start.
	maxTerms = 120
	// noStem marks a term whose stem is known to be 0.
	noStem = ^Stem(0)
)

// StemOf returns that of a term.
func (ch *Chooser) StemOf(term text.TermID) Stem {
	if ch.stems[term] == 0 {
		ch.stems[term] = cmp.Or(ch.findStem(term), noStem)
	}
	if ch.stems[term] == noStem {
		return 0
	}
	return ch.stems[term]
}

func (ch *Chooser) findStem(term text.TermID) Stem {
	class, token := ch.Corpus.Vocabulary.Class(term), ch.terms.Token(term)
	spelling, written := token.Stem, text.TrimTag(ch.Corpus.Vocabulary.Term(term))
	switch {
	case class == text.Number:
		spelling = written
	case class == text.Word && numerals()[written] != "":
		spelling = numerals()[written]
	case class == text.Emoji || token.IsStop || newsLabels()[written]:
		return 0
	}
	if len(spelling) == 3 && spelling[1] == '-' && spelling[0] > spelling[2] {
		spelling = spelling[2:] + "-" + spelling[:1] // A score is told from either side.
	}
	if first, _ := utf8.DecodeRuneInString(spelling); class == text.Word && first >= utf8.RuneSelf && unicode.Is(unicode.Han, first) {
		spelling = firstLetters(spelling, 2)
	}
	// A long tag is several words, of which the first must not stand for all.
	if class == text.Word || class == text.Tag && utf8.RuneCountInString(spelling) <= 2*stemLetters {
		spelling = firstLetters(spelling, stemLetters)
	}
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(strings.TrimSuffix(spelling, "s")))
	return Stem(hash.Sum32())
}

func firstLetters(word string, count int) string {
	for at := range word {
		if count == 0 {
			return word[:at]
		}
		count--
	}
	return word
}

// stemsOf appends the distinct stems of a text.
func (ch *Chooser) stemsOf(stems []Stem, id corpus.TextID) []Stem {
	terms := ch.Corpus.Tokens(id)
	for _, term := range terms[:min(len(terms), maxTerms)] {
		if stem := ch.StemOf(term); stem != 0 {
			stems = append(stems, stem)
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

// usage counts the wordings that use a stem.
type usage struct {
	uses int32
	// pairs counts those pairs of them that lie in one period, and inPeriod those in the latest.
	pairs, period, inPeriod int32
	// frequency is that of its commonest word in the language at large.
	frequency float64
}

// periods is the number of equal parts into which the wordings are cut by time.
const periods = 24

// weighStems reads an even sample of the wordings. A stem weighs more if it is rare, here and in the
// language at large, and if it comes in bursts, as the words of news do. One that hardly recurs can join few texts, and weighs less.
func (ch *Chooser) weighStems() {
	sample := ch.sampleWordings()
	var usages intern.Map[Stem, usage]
	isLookedUp := make([]bool, len(ch.stems))
	var stems []Stem
	for i, id := range sample {
		period := int32(i * periods / len(sample))
		stems = ch.stemsOf(stems[:0], id)
		for _, stem := range stems {
			u := usages.At(stem)
			if u.period != period {
				u.period, u.inPeriod = period, 0
			}
			u.pairs += u.inPeriod
			u.inPeriod++
			u.uses++
		}
		for _, term := range ch.Corpus.Tokens(id) {
			if stem := ch.StemOf(term); stem != 0 && !isLookedUp[term] {
				isLookedUp[term] = true
				u := usages.At(stem)
				u.frequency = max(u.frequency, ch.terms.Token(term).Frequency)
			}
		}
	}
	weigh := func(u usage) float32 {
		const rareFrequency, commonFrequency = 2e-5, 0.02
		strength := math.Log(commonFrequency / max(rareFrequency, min(u.frequency, commonFrequency/2)))
		uses := float64(u.uses)
		rarity := math.Pow(math.Log(float64(len(sample)+8)/(uses+3)), 0.67)
		burstiness := (float64(u.pairs) + 1) / (uses*(uses-1)/2/periods + 1)
		return float32(strength * rarity * math.Pow(burstiness, 0.43) * uses / (uses + 0.65))
	}
	ch.unseenWeight = weigh(usage{uses: 1})
	ch.weights = &intern.Map[Stem, float32]{}
	for stem, u := range usages.All() {
		if u.uses > 0 {
			*ch.weights.At(stem) = weigh(u)
		}
	}
}

// sampleWordings returns a text for each wording of an even sample of the posts, in time order.
func (ch *Chooser) sampleWordings() (sample []corpus.TextID) {
	const maxSampled = 40_000
	posts := ch.Corpus.ByTime()
	isSeen := make([]bool, ch.Copies.WordingCount())
	for i := 0; i < len(posts); i += len(posts)/maxSampled + 1 {
		id := ch.Corpus.Texts[ch.Source(posts[i])]
		if wording := ch.Copies.Wording(id); !isSeen[wording] {
			isSeen[wording] = true
			sample = append(sample, id)
		}
	}
	return sample
}

// Weight is how much a stem says about which story a text tells.
func (ch *Chooser) Weight(stem Stem) float32 { return cmp.Or(ch.weights.Get(stem), ch.unseenWeight) }

// Vector returns the stems of a text, weighted, at a length of 1. It is empty for a text
// that says nothing.
func (ch *Chooser) Vector(id corpus.TextID) Vector {
	var room [maxTerms]Stem
	stems := ch.stemsOf(room[:0], id)
	vector := make(Vector, len(stems))
	for i, stem := range stems {
		vector[i] = Entry{stem, ch.Weight(stem)}
	}
	length := vector.Length()
	for i := range vector {
		vector[i].Weight /= length
	}
	return vector
}
