package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

// term is one non-zero input of the regression. The dense features follow the buckets.
type term struct {
	index int
	value float64
}

// weight holds both sides' weights for one input, and the sums of their squared slopes.
type weight struct{ value, squares [2]float64 }

// schedule is how a regression learns. The dense features' inputs are multiplied by denseBoost.
type schedule struct {
	passes                int
	firstRate, denseBoost float64
}

// fitRegression is class-balanced softmax regression by AdaGrad, which stops early in place of a penalty.
// The extra examples are left out of the balance, so that they do not thin out the labelled ones.
func fitRegression(model *sentiment.Model, labelled, extra []example, plan schedule) {
	counts := map[api.SentimentClass]float64{}
	for _, e := range labelled {
		counts[e.class]++
	}
	examples := slices.Concat(labelled, extra)
	for i, e := range labelled {
		examples[i].weight *= float64(len(labelled)) / 3 / counts[e.class]
	}
	weights, random := make([]weight, sentiment.Buckets+sentiment.DenseCount), rand.New(rand.NewPCG(1, 1))
	var terms []term
	for pass := range plan.passes {
		for seen, i := range random.Perm(len(examples)) {
			e := examples[i]
			terms = terms[:0]
			for _, bucket := range bucketsOf(e.features) {
				terms = append(terms, term{int(bucket), float64(e.features.Emphasis())})
			}
			for _, bucket := range e.features.Subwords {
				terms = append(terms, term{int(bucket), sentiment.SubwordValue * float64(e.features.Emphasis())})
			}
			for j, value := range model.DenseFeatures(e.features) {
				terms = append(terms, term{sentiment.Buckets + j, plan.denseBoost * float64(value)})
			}
			// The rate falls to nothing, so that the last few examples do not sway the result.
			rate := plan.firstRate * (1 - float64(pass*len(examples)+seen)/float64(plan.passes*len(examples)))
			learn(weights, terms, e.class, e.weight, rate)
		}
	}
	for side := range sides {
		for bucket := range model.Table {
			model.Table[bucket][side] = sentiment.Quantize(weights[bucket].value[side])
		}
		for j := range model.Dense[side] {
			model.Dense[side][j] = float32(plan.denseBoost * weights[sentiment.Buckets+j].value[side])
		}
	}
}

func learn(weights []weight, terms []term, class api.SentimentClass, importance, rate float64) {
	// damping keeps a word that is seen once from taking a full step.
	const damping = 10
	var logits, misses [2]float64
	for _, t := range terms {
		logits[0] += weights[t.index].value[0] * t.value
		logits[1] += weights[t.index].value[1] * t.value
	}
	for side := range sides {
		misses[side] = math.Exp(logits[side]) / (1 + math.Exp(logits[0]) + math.Exp(logits[1]))
		if class == sides[side] {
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
