// Package sentiment scores English posts as negative, neutral or positive.
package sentiment

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

//go:generate go run ./train -check ../../../../shared/data ../../../web/assets/sentiment.bin.gz

// Asset names the built-in model.
const Asset = "sentiment.bin.gz"

// WeightScale is what a stored weight of 1.0 is.
const WeightScale = 32

// Method is a way to score.
type Method int

// The methods.
const (
	// Regression is the default: logistic regression on labelled posts.
	Regression Method = iota
	// Bayes is TwitInfo's Naive Bayes on posts with emoticons.
	Bayes
	MethodCount
)

// MethodOf returns the paper's method or the default.
func MethodOf(asPublished bool) Method {
	if asPublished {
		return Bayes
	}
	return Regression
}

// The columns of Model.Table.
const (
	// NegativeWeight and PositiveWeight are logits against neutral.
	NegativeWeight = iota
	PositiveWeight
	// EmoticonOdds is the log odds of a happy against a sad emoticon.
	EmoticonOdds
	// Language is English or Foreign for a word that tells, else 0.
	Language
	columns
)

// Model is stored gzipped: the table column by column, which packs best, and then the parameters.
type Model struct {
	// Table keeps all that is known of a bucket together, so that a feature costs one cache miss.
	Table [Buckets][columns]int8
	Parameters
}

// Parameters is the part of a model that belongs to no bucket.
type Parameters struct {
	// Dense holds the negative and then the positive weights of DenseFeatures.
	Dense [2][DenseCount]float32
	// Thresholds are the paper's cuts on BayesScore: below the first is negative, above the second positive.
	Thresholds  [2]float32
	Corrections [MethodCount]Correction
}

// Pack returns the contents of a model's file.
func (m *Model) Pack() ([]byte, error) {
	plain := make([]byte, 0, Buckets*columns)
	for column := range columns {
		for bucket := range m.Table {
			plain = append(plain, byte(m.Table[bucket][column]))
		}
	}
	plain, err := binary.Append(plain, binary.LittleEndian, m.Parameters)
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write(plain); err != nil {
		return nil, err
	}
	err = packer.Close()
	return packed.Bytes(), err
}

// Parse is the inverse of Pack.
func Parse(packed []byte) (*Model, error) {
	model, plain := new(Model), make([]byte, Buckets*columns)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		_, err = io.ReadFull(unpacked, plain)
	}
	if err == nil {
		err = binary.Read(unpacked, binary.LittleEndian, &model.Parameters)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the sentiment model: %w", err)
	}
	for i, value := range plain {
		model.Table[i%Buckets][i/Buckets] = int8(value)
	}
	return model, nil
}

// BayesScore is the paper's: the sum of the unigrams' log odds.
func (m *Model) BayesScore(f *Features) float32 {
	sum := 0
	for _, word := range f.Words {
		sum += int(m.Table[word.Bucket][EmoticonOdds])
	}
	return float32(sum) / WeightScale
}

// DenseCount is the length of DenseFeatures.
const DenseCount = 8

// DenseFeatures are a bias, the length, and what the emoticon odds say: of the whole text on each
// side of zero, and of its saddest and happiest words, singly and summed.
func (m *Model) DenseFeatures(f *Features) [DenseCount]float32 {
	const leastTelling = WeightScale / 2
	var all, saddest, happiest, sad, happy int
	for _, word := range f.Words {
		odds := int(m.Table[word.Bucket][EmoticonOdds])
		if all += odds; !word.IsNegated {
			saddest, happiest = min(saddest, odds), max(happiest, odds)
			sad, happy = sad+max(0, -odds-leastTelling), happy+max(0, odds-leastTelling)
		}
	}
	for _, bucket := range f.Others {
		all += int(m.Table[bucket][EmoticonOdds])
	}
	scaled := func(odds int, unit float32) float32 { return max(0, min(2, float32(odds)/WeightScale/unit)) }
	return [...]float32{
		1, min(2, float32(len(f.Words))/20), scaled(all, 10), scaled(-all, 10),
		scaled(-saddest, 2), scaled(happiest, 2), scaled(sad, 3), scaled(happy, 3),
	}
}

// Emphasis is the value of each hashed feature: a word says more in a short text than in a long one.
func (f *Features) Emphasis() float32 {
	const usualWords, softening = 18, 4
	return float32(math.Sqrt((usualWords + softening) / float64(len(f.Words)+softening)))
}

// Score classifies a text, whatever its language.
func (m *Model) Score(f *Features, method Method) api.Mood {
	var negative, positive float32
	if method == Bayes {
		score := m.BayesScore(f)
		negative, positive = m.Thresholds[0]-score, score-m.Thresholds[1]
	} else {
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

func (m *Model) logits(f *Features) (negative, positive float32) {
	var sad, happy int
	for _, word := range f.Words {
		row := &m.Table[word.Bucket]
		sad, happy = sad+int(row[NegativeWeight]), happy+int(row[PositiveWeight])
	}
	for _, bucket := range f.Others {
		row := &m.Table[bucket]
		sad, happy = sad+int(row[NegativeWeight]), happy+int(row[PositiveWeight])
	}
	unit := f.Emphasis() / WeightScale
	negative, positive = float32(sad)*unit, float32(happy)*unit
	for i, value := range m.DenseFeatures(f) {
		negative, positive = negative+value*m.Dense[0][i], positive+value*m.Dense[1][i]
	}
	return negative, positive
}
