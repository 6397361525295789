package main

import (
	"math"
	"math/rand/v2"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

// term is one non-zero input of the regression. The dense features follow the buckets.
type term struct {
	index int
	value float64
}

// weight holds both sides' weights for one input, and the sums of their squared slopes.
type weight struct{ value, squares [2]float64 }

// fitRegression is class-balanced softmax regression by AdaGrad, which stops early in place of a penalty.
func fitRegression(model *sentiment.Model, examples []example) {
	// The dense features learn faster than words, because they carry over to other topics better.
	const passes, firstRate, denseBoost = 4, 0.08, 3
	counts := map[api.Mood]float64{}
	for _, e := range examples {
		counts[e.mood]++
	}
	weights, random := make([]weight, sentiment.Buckets+sentiment.DenseCount), rand.New(rand.NewPCG(1, 1))
	var terms []term
	for pass := range passes {
		for seen, i := range random.Perm(len(examples)) {
			e := examples[i]
			terms = terms[:0]
			for _, bucket := range bucketsOf(e.features) {
				terms = append(terms, term{int(bucket), float64(e.features.Emphasis())})
			}
			for j, value := range model.DenseFeatures(e.features) {
				terms = append(terms, term{sentiment.Buckets + j, denseBoost * float64(value)})
			}
			// The rate falls to nothing, so that the last few examples do not sway the result.
			rate := firstRate * (1 - float64(pass*len(examples)+seen)/float64(passes*len(examples)))
			learn(weights, terms, e.mood, float64(len(examples))/3/counts[e.mood], rate)
		}
	}
	for side := range sides {
		for bucket := range model.Table {
			model.Table[bucket][side] = quantize(weights[bucket].value[side])
		}
		for j := range model.Dense[side] {
			model.Dense[side][j] = float32(denseBoost * weights[sentiment.Buckets+j].value[side])
		}
	}
}

func learn(weights []weight, terms []term, mood api.Mood, importance, rate float64) {
	// damping keeps a word that is seen once from taking a full step.
	const damping = 10
	var logits, misses [2]float64
	for _, t := range terms {
		logits[0] += weights[t.index].value[0] * t.value
		logits[1] += weights[t.index].value[1] * t.value
	}
	for side := range sides {
		if misses[side] = math.Exp(logits[side]) / (1 + math.Exp(logits[0]) + math.Exp(logits[1])); mood == sides[side] {
			misses[side]--
		}
	}
	for _, t := range terms {
		w := &weights[t.index]
		for side, miss := range misses {
			slope := miss * importance * t.value
			w.squares[side] += slope * slope
			w.value[side] -= rate * slope / math.Sqrt(damping+w.squares[side])
		}
	}
}
