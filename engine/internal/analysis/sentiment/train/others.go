package main

import (
	"fmt"
	"path/filepath"
	"regexp"

	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

// otherSchedule was chosen by cross-validation inside UMSAB's training split.
var otherSchedule = schedule{passes: 6, firstRate: 0.08, denseBoost: 2}

// cutLink is what UMSAB leaves of a link.
var cutLink = regexp.MustCompile(`\bhttp\b\S*`)

// trainOther leaves the share uncorrected, and borrows the English errors: UMSAB has too few posts on
// any one topic to measure either.
func trainOther(from sources, language string, english sentiment.Correction) *sentiment.Model {
	model := new(sentiment.Model)
	model.Corrections[sentiment.Regression] = sentiment.Correction{
		Recall: [2]float32{1, 1}, Stretch: 1, TopicError: english.TopicError, PostError: english.PostError,
	}
	addAFINN(model, from.modules, language)
	invented := append(addOpinionWords(model, language), inventedFacts(language)...)
	fitRegression(model, umsabExamples(from.data, language, "train"), invented, otherSchedule)
	return model
}

func checkOther(model *sentiment.Model, data, language string) {
	judged := judge(model, sentiment.Regression, umsabExamples(data, language, "val"))
	fmt.Printf("  macro F1 %.3f on %d held-out posts\n", judged.macroF1(), len(judged))
}

func umsabExamples(data, language, split string) (examples []example) {
	for _, row := range readCSV(filepath.Join(data, "sentiment/umsab", language+".csv.gz")) {
		if row[0] == split {
			examples = append(examples, exampleOf(cutLink.ReplaceAllString(row[2], "http://link.example"), language, classes[row[1]]))
		}
	}
	return examples
}
