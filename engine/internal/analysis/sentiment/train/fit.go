package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

// sides is in the order of the weights' columns.
var sides = [2]api.SentimentClass{api.Negative, api.Positive}

func bucketsOf(f *sentiment.Features) []uint32 {
	buckets := slices.Clone(f.Others)
	for _, word := range f.Words {
		buckets = append(buckets, word.Key.Bucket())
	}
	return buckets
}

func fitBayes(model *sentiment.Model, examples []example) {
	const smoothing = 5
	var uses [2][sentiment.Buckets]float64
	var totals [2]float64
	for _, e := range examples {
		side := slices.Index(sides[:], e.class)
		for _, bucket := range bucketsOf(e.features) {
			uses[side][bucket]++
			totals[side]++
		}
	}
	for bucket := range model.Table {
		odds := (uses[1][bucket]*totals[0]/totals[1] + smoothing) / (uses[0][bucket] + smoothing)
		model.Table[bucket][sentiment.EmoticonOdds] = sentiment.Quantize(math.Log(odds))
	}
}

// fitThresholds takes, on each side, the loosest cut that still has the same precision.
func fitThresholds(model *sentiment.Model, examples []example) {
	const precision = 0.55
	type scored struct {
		score float32
		class api.SentimentClass
	}
	ranked := make([]scored, len(examples))
	for i, e := range examples {
		ranked[i] = scored{model.BayesScore(e.features), e.class}
	}
	slices.SortStableFunc(ranked, func(a, b scored) int { return cmp.Compare(a.score, b.score) })
	for side, class := range sides {
		right := 0.0
		for i, e := range ranked {
			if e.class == class {
				right++
			}
			if i == 0 || right/float64(i+1) >= precision {
				model.Thresholds[side] = e.score
			}
		}
		slices.Reverse(ranked)
	}
}
