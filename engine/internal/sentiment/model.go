// Package sentiment scores English posts as negative, neutral or positive.
package sentiment

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

//go:generate go run ./train ../../../../shared/data ../../../web/assets/sentiment.bin.gz

// Asset names the built-in model.
const Asset = "sentiment.bin.gz"

// WeightScale is what a stored weight of 1.0 is.
const WeightScale = 32

// Model is stored as it lies in memory, little-endian and gzipped.
type Model struct {
	// Bayes holds log odds of a happy against a sad emoticon.
	Bayes [Buckets]int8
	// Weights and Dense hold the logits of negative, then positive, against neutral.
	Weights [2][Buckets]int8
	Dense   [2][DenseCount]float32
	// English has a bit for each word that the labelled data uses more than once.
	English [Buckets / 8]uint8
	// Thresholds are the paper's cuts on the unigram Bayes score: below the first is negative, above the second positive.
	Thresholds [2]float32
	// Recall is that of negative and positive posts on held-out data, by default and then as published.
	Recall [2][2]float32
}

// DenseCount is the length of DenseFeatures.
const DenseCount = 5

// Parse reads a stored model.
func Parse(packed []byte) (*Model, error) {
	model := new(Model)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = binary.Read(unpacked, binary.LittleEndian, model)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the sentiment model: %w", err)
	}
	return model, nil
}

// BayesScore sums the emoticon log odds of some features.
func (m *Model) BayesScore(buckets []uint32) float32 {
	sum := 0
	for _, bucket := range buckets {
		sum += int(m.Bayes[bucket])
	}
	return float32(sum) / WeightScale
}

// DenseFeatures are a bias, the Bayes score on each side of zero, and the saddest and happiest word.
func (m *Model) DenseFeatures(f *Features) [DenseCount]float32 {
	var saddest, happiest int8
	for _, word := range f.Words {
		saddest, happiest = min(saddest, m.Bayes[word]), max(happiest, m.Bayes[word])
	}
	score := (m.BayesScore(f.Words) + m.BayesScore(f.Others)) / 8
	return [...]float32{1, min(2, max(0, score)), min(2, max(0, -score)), float32(saddest) / WeightScale / 2, float32(happiest) / WeightScale / 2}
}

// LooksEnglish reports whether most of a text's words are known. One without words or faces is not.
func (m *Model) LooksEnglish(f *Features) bool {
	known := 0
	for _, word := range f.Words {
		known += int(m.English[word/8] >> (word % 8) & 1)
	}
	return len(f.Others) > 0 && 2*known >= len(f.Words)
}

// Score classifies by logistic regression or, as published, by Naive Bayes on unigrams.
func (m *Model) Score(f *Features, asPublished bool) api.Mood {
	var logits [2]float32
	if asPublished {
		score := m.BayesScore(f.Words)
		logits = [2]float32{m.Thresholds[0] - score, score - m.Thresholds[1]}
	} else {
		dense := m.DenseFeatures(f)
		for side := range logits {
			sum := 0
			for _, buckets := range [...][]uint32{f.Words, f.Others} {
				for _, bucket := range buckets {
					sum += int(m.Weights[side][bucket])
				}
			}
			logits[side] = float32(sum) / WeightScale
			for i, value := range dense {
				logits[side] += value * m.Dense[side][i]
			}
		}
	}
	switch {
	case max(logits[0], logits[1]) <= 0:
		return api.Neutral
	case logits[0] > logits[1]:
		return api.Negative
	}
	return api.Positive
}

// topicError widens the interval, since recall differs from topic to topic.
const topicError = 0.1

// PositiveShare divides each count by its recall, as TwitInfo does, and gives an interval around the
// share that allows for sampling and for the topic. Without any such post it says a half, from 0 to 1.
func (m *Model) PositiveShare(negative, positive int, asPublished bool) (share, low, high float64) {
	if negative+positive == 0 {
		return 0.5, 0, 1
	}
	recall := m.Recall[0]
	if asPublished {
		recall = m.Recall[1]
	}
	sad, happy := float64(negative)/float64(recall[0]), float64(positive)/float64(recall[1])
	share = happy / (sad + happy)
	margin := math.Hypot(topicError, 1/math.Sqrt(float64(negative+positive)))
	return share, max(0, share-margin), min(1, share+margin)
}
