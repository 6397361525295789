package headline

import (
	_ "embed" // for the model
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:generate go run ./train model.txt

// Model is a logistic regression for whether a post informs about an event. Its shape weights are
// fitted alone, so that they serve languages of which it knows no word.
type Model struct {
	Shape [FeatureCount]float64
	Words map[string]float64
}

// Informativeness returns a probability.
func (m *Model) Informativeness(s Shape) float64 {
	sum := 0.0
	for i, feature := range s.Features() {
		sum += m.Shape[i] * feature
	}
	for _, word := range s.Words {
		sum += m.Words[word] * s.WordValue()
	}
	return 1 / (1 + math.Exp(-sum))
}

// WordValue is the input of each of a text's words. It shrinks in texts longer than those of the training.
func (s Shape) WordValue() float64 { return min(1, 20/float64(len(s.Words))) }

// The model is a few kilobytes and the first screen needs it, so it is part of the program.
//
//go:embed model.txt
var modelText string

// String writes the shape weights on one line, and then a line for each word weight in tenths.
func (m *Model) String() string {
	var lines strings.Builder
	for _, weight := range m.Shape {
		fmt.Fprintf(&lines, "%.3f ", weight)
	}
	byTenths := map[int][]string{}
	for _, word := range slices.Sorted(maps.Keys(m.Words)) {
		tenths := int(math.Round(10 * m.Words[word]))
		byTenths[tenths] = append(byTenths[tenths], word)
	}
	delete(byTenths, 0)
	for _, tenths := range slices.Sorted(maps.Keys(byTenths)) {
		fmt.Fprintf(&lines, "\n%d %s", tenths, strings.Join(byTenths[tenths], " "))
	}
	return lines.String() + "\n"
}

var builtInModel = sync.OnceValue(func() *Model {
	model := &Model{Words: map[string]float64{}}
	shape, words, _ := strings.Cut(modelText, "\n")
	for i, field := range strings.Fields(shape) {
		model.Shape[i], _ = strconv.ParseFloat(field, 64)
	}
	for line := range strings.Lines(words) {
		fields := strings.Fields(line)
		tenths, _ := strconv.Atoi(fields[0])
		for _, word := range fields[1:] {
			model.Words[word] = float64(tenths) / 10
		}
	}
	return model
})
