package crises

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/headline"
)

const (
	epochs = 8
	// A word must occur in minCrises, so that the model learns no event's names.
	minCrises = 5
	minUses   = 10
	wordDecay = 0.02
)

// Fit trains by stochastic gradient descent: first the shape weights, and then the words on what is left.
func Fit(crises []Crisis) *headline.Model {
	var examples []example
	for _, crisis := range crises {
		examples = append(examples, crisis.examples...)
	}
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
	model := &headline.Model{}
	descend(model, examples, 0.03, func(e example, step, _ float64) {
		for i, feature := range e.shape.Features() {
			model.Shape[i] += step * feature
		}
	})
	model.Words = commonWords(crises)
	descend(model, examples, 0.06, func(e example, step, rate float64) {
		for _, word := range e.shape.Words {
			if weight, isKnown := model.Words[word]; isKnown {
				model.Words[word] = weight + step*e.shape.WordValue() - rate*wordDecay*weight
			}
		}
	})
	for word, weight := range model.Words {
		model.Words[word] = math.Round(10*weight) / 10
	}
	return model
}

func descend(model *headline.Model, examples []example, firstRate float64, update func(e example, step, rate float64)) {
	for epoch := range epochs {
		rate := firstRate / float64(1+epoch)
		for _, e := range examples {
			update(e, rate*(e.label-model.Informativeness(e.shape)), rate)
		}
	}
}

// commonWords returns zero weights.
func commonWords(crises []Crisis) map[string]float64 {
	uses, users := map[string]int{}, map[string][]int{}
	for i, crisis := range crises {
		for _, e := range crisis.examples {
			for _, word := range e.shape.Words {
				uses[word]++
				if !slices.Contains(users[word], i) {
					users[word] = append(users[word], i)
				}
			}
		}
	}
	words := map[string]float64{}
	for word, count := range uses {
		if count >= minUses && len(users[word]) >= minCrises && !strings.ContainsAny(word, "0123456789") {
			words[word] = 0
		}
	}
	return words
}
