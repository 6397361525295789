// Package sentiment scores posts as negative, neutral or positive, and estimates the positive share of
// a selection from those verdicts and from the labels that a user gives to a random sample.
package sentiment

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

//go:generate go run ./train -check -modules "$NODE_MODULES" -out ../../../../web/assets

// English is the only language that has the paper's model too.
const English = "en"

// Languages holds the ISO 639-1 codes of the languages that have a model.
var Languages = [...]string{English, "de", "es", "fr", "it", "pt"}

// Asset names the file of a language's model.
func Asset(language string) string { return "sentiment-" + language + ".bin.gz" }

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
	// valence is a word's rating in a word list, and valenceCheck the check of that word's key.
	valence
	valenceCheck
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

// SetValence gives a word or a stem its rating, from -4 to 4.
func (m *Model) SetValence(key Key, rating float64) {
	row := &m.Table[key.Bucket()]
	row[valence] = Quantize(rating)
	row[valenceCheck] = key.check()
}

// Quantize returns a weight as it is stored.
func Quantize(weight float64) int8 { return int8(max(-127, min(127, math.Round(weight*WeightScale)))) }
