package sentiment

import (
	"cmp"
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

// SubwordValue is what a subword counts for beside a word, which has many of them.
const SubwordValue = 0.4

// Score classifies a text that was read in the model's language.
func (m *Model) Score(f *Features, method Method) api.SentimentClass {
	var negative, positive float32
	switch {
	case f.IsEmpty():
		return api.Unscored
	case method == Bayes:
		score := m.BayesScore(f)
		negative, positive = m.Thresholds[0]-score, score-m.Thresholds[1]
	case m.mayHoldOpinion(f):
		negative, positive = m.logits(f)
	}
	switch {
	case max(negative, positive) <= 0:
		return api.Neutral
	case negative > positive:
		return api.Negative
	}
	return api.Positive
}

// mayHoldOpinion keeps plain statements neutral, where many faint weights would add up to a verdict.
// It asks for evidence in English only: the translated word lists miss too many words of opinion.
func (m *Model) mayHoldOpinion(f *Features) bool {
	if !f.isEnglish || f.isPersonal || f.Faces > 0 {
		return true
	}
	for _, word := range f.Words {
		if m.valenceOf(word.Key) != 0 {
			return true
		}
	}
	return false
}

func (m *Model) valenceOf(key Key) int {
	if row := &m.Table[key.Bucket()]; key != 0 && row[valenceCheck] == key.check() {
		return int(row[valence])
	}
	return 0
}

// BayesScore is the paper's: the sum of the unigrams' log odds.
func (m *Model) BayesScore(f *Features) float32 {
	sum := 0
	for _, word := range f.Words {
		sum += int(m.Table[word.Key.Bucket()][EmoticonOdds])
	}
	return float32(sum) / WeightScale
}

// DenseCount is the length of DenseFeatures.
const DenseCount = 12

// extremes gathers the lowest and the highest of some ratings, and their sums on each side of zero.
type extremes struct{ lowest, highest, below, above int }

// add leaves a margin around zero out of the sums.
func (e *extremes) add(rating, margin int) {
	e.lowest = min(e.lowest, rating)
	e.highest = max(e.highest, rating)
	e.below += max(0, -rating-margin)
	e.above += max(0, rating-margin)
}

// DenseFeatures are a bias, the length, the emoticon odds of the whole text on each side of zero,
// and the extremes of the words' emoticon odds and of their valences.
func (m *Model) DenseFeatures(f *Features) [DenseCount]float32 {
	var all int
	var odds, valences extremes
	for _, word := range f.Words {
		wordOdds := int(m.Table[word.Key.Bucket()][EmoticonOdds])
		rating := cmp.Or(m.valenceOf(word.Key), m.valenceOf(word.Stem))
		all += wordOdds
		if word.IsNegated {
			// "Not good" is milder than "bad".
			valences.add(-rating/2, 0)
		} else {
			valences.add(rating, 0)
			odds.add(wordOdds, WeightScale/2)
		}
	}
	for _, bucket := range f.Others {
		all += int(m.Table[bucket][EmoticonOdds])
	}
	scaled := func(sum int, unit float32) float32 { return max(0, min(2, float32(sum)/WeightScale/unit)) }
	return [...]float32{
		1, min(2, float32(len(f.Words))/20), scaled(all, 10), scaled(-all, 10),
		scaled(-odds.lowest, 2), scaled(odds.highest, 2), scaled(odds.below, 3), scaled(odds.above, 3),
		scaled(-valences.lowest, 2), scaled(valences.highest, 2), scaled(valences.below, 4), scaled(valences.above, 4),
	}
}

// Emphasis is the value of each hashed feature: a word says more in a short text than in a long one.
func (f *Features) Emphasis() float32 {
	const usualWords, softening = 18, 4
	return float32(math.Sqrt((usualWords + softening) / float64(len(f.Words)+softening)))
}

// weightSums adds up both sides' weights.
type weightSums struct{ negative, positive int }

func (s *weightSums) add(row *[columns]int8) {
	s.negative += int(row[NegativeWeight])
	s.positive += int(row[PositiveWeight])
}

func (m *Model) logits(f *Features) (negative, positive float32) {
	var whole, parts weightSums
	for _, word := range f.Words {
		whole.add(&m.Table[word.Key.Bucket()])
	}
	for _, bucket := range f.Others {
		whole.add(&m.Table[bucket])
	}
	for _, bucket := range f.Subwords {
		parts.add(&m.Table[bucket])
	}
	unit := f.Emphasis() / WeightScale
	negative = (float32(whole.negative) + SubwordValue*float32(parts.negative)) * unit
	positive = (float32(whole.positive) + SubwordValue*float32(parts.positive)) * unit
	for i, value := range m.DenseFeatures(f) {
		negative += value * m.Dense[0][i]
		positive += value * m.Dense[1][i]
	}
	return negative, positive
}
