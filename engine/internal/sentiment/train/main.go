// Command train builds the sentiment model, and then reports on the two check sets.
//
//	go run ./engine/internal/sentiment/train DATA-FOLDER MODEL-FILE
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

var sides = [2]api.Mood{api.Negative, api.Positive}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: train DATA-FOLDER MODEL-FILE")
	}
	data, model := os.Args[1], new(sentiment.Model)
	training, heldOut := labelledExamples(data)
	fitBayes(model, emoticonExamples(data))
	fitEnglish(model, training)
	fitRegression(model, training)
	fitThresholds(model, heldOut)
	for method := range model.Recall {
		recall, _ := evaluate(model, heldOut, method == 1)
		model.Recall[method] = [2]float32{float32(recall[api.Negative]), float32(recall[api.Positive])}
	}
	var packed bytes.Buffer
	packer := must(gzip.NewWriterLevel(&packed, gzip.BestCompression))
	if err := cmp.Or(binary.Write(packer, binary.LittleEndian, model), packer.Close(), os.WriteFile(os.Args[2], packed.Bytes(), 0o644)); err != nil {
		log.Fatal(err)
	}
	report(model, "held out", heldOut)
	for _, name := range []string{"formats/kaggle/testdata.manual.2009.06.14.csv", "events/debate-2015.csv.gz"} {
		report(model, name, checkExamples(filepath.Join(data, name)))
	}
}

func quantize(weight float64) int8 {
	return int8(max(-127, min(127, math.Round(weight*sentiment.WeightScale))))
}

func fitBayes(model *sentiment.Model, examples []example) {
	const smoothing = 5
	var uses [2][sentiment.Buckets]float64
	var totals [2]float64
	for _, e := range examples {
		side := slices.Index(sides[:], e.mood)
		for _, bucket := range slices.Concat(e.features.Words, e.features.Others) {
			uses[side][bucket]++
			totals[side]++
		}
	}
	for bucket := range model.Bayes {
		model.Bayes[bucket] = quantize(math.Log((uses[1][bucket]*totals[0]/totals[1] + smoothing) / (uses[0][bucket] + smoothing)))
	}
}

func fitEnglish(model *sentiment.Model, examples []example) {
	uses := map[uint32]int{}
	for _, e := range examples {
		for _, word := range e.features.Words {
			if uses[word]++; uses[word] > 1 {
				model.English[word/8] |= 1 << (word % 8)
			}
		}
	}
}

// fitRegression is class-balanced softmax regression by AdaGrad, which stops early in place of a penalty.
func fitRegression(model *sentiment.Model, examples []example) {
	const passes, rate, dense = 3, 0.1, sentiment.Buckets
	var weights, squares [2][dense + sentiment.DenseCount]float64
	counts := map[api.Mood]float64{}
	for _, e := range examples {
		counts[e.mood]++
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range passes {
		for _, i := range random.Perm(len(examples)) {
			e := examples[i]
			each := func(visit func(index int, value float64)) {
				for _, bucket := range slices.Concat(e.features.Words, e.features.Others) {
					visit(int(bucket), 1)
				}
				for j, value := range model.DenseFeatures(e.features) {
					visit(dense+j, float64(value))
				}
			}
			var logits [2]float64
			each(func(j int, value float64) { logits[0] += weights[0][j] * value; logits[1] += weights[1][j] * value })
			for side, mood := range sides {
				miss := math.Exp(logits[side]) / (1 + math.Exp(logits[0]) + math.Exp(logits[1]))
				if e.mood == mood {
					miss--
				}
				miss *= float64(len(examples)) / 3 / counts[e.mood]
				each(func(j int, value float64) {
					squares[side][j] += miss * miss * value * value
					weights[side][j] -= rate * miss * value / math.Sqrt(1+squares[side][j])
				})
			}
		}
	}
	for side := range sides {
		for bucket := range dense {
			model.Weights[side][bucket] = quantize(weights[side][bucket])
		}
		for j := range model.Dense[side] {
			model.Dense[side][j] = float32(weights[side][dense+j])
		}
	}
}

// fitThresholds takes, on each side, the loosest cut that still has the same precision.
func fitThresholds(model *sentiment.Model, examples []example) {
	const precision = 0.6
	ranked := slices.Clone(examples)
	slices.SortStableFunc(ranked, func(a, b example) int {
		return cmp.Compare(model.BayesScore(a.features.Words), model.BayesScore(b.features.Words))
	})
	for side, mood := range sides {
		right := 0.0
		for i, e := range ranked {
			if e.mood == mood {
				right++
			}
			if i == 0 || right/float64(i+1) >= precision {
				model.Thresholds[side] = model.BayesScore(e.features.Words)
			}
		}
		slices.Reverse(ranked)
	}
}

func evaluate(model *sentiment.Model, examples []example, asPublished bool) (recall [4]float64, said [4]int) {
	var truth [4]float64
	for _, e := range examples {
		mood := model.Score(e.features, asPublished)
		truth[e.mood]++
		if said[mood]++; mood == e.mood {
			recall[mood]++
		}
	}
	for mood := range recall {
		recall[mood] /= max(1, truth[mood])
	}
	return recall, said
}

func report(model *sentiment.Model, name string, examples []example) {
	var truth [4]float64
	for _, e := range examples {
		truth[e.mood]++
	}
	for _, asPublished := range []bool{false, true} {
		recall, said := evaluate(model, examples, asPublished)
		share, _, _ := model.PositiveShare(said[api.Negative], said[api.Positive], asPublished)
		fmt.Printf("%s, as published %t: macro recall %.3f, positive share %.2f (truly %.2f)\n", name, asPublished,
			(recall[api.Negative]+recall[api.Neutral]+recall[api.Positive])/3, share, truth[api.Positive]/(truth[api.Positive]+truth[api.Negative]))
	}
}
