package main

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

var methodNames = [sentiment.MethodCount]string{"Default", "As published"}

// The dense features learn faster than words, because they carry over to other topics better.
var englishSchedule = schedule{passes: 4, firstRate: 0.08, denseBoost: 3}

var checkSets = [][2]string{
	{"Sentiment140 test", "formats/kaggle/testdata.manual.2009.06.14.csv"},
	{"2015 debate", "events/debate-2015.csv.gz"},
}

type englishTrainer struct {
	// base holds what is learnt from emoticons and word lists alone.
	base   sentiment.Model
	groups []group
	facts  []example
}

func trainEnglish(from sources) *sentiment.Model {
	t := englishTrainer{
		groups: append(semEvalGroups(from.data), vaderGroup(from.data)),
		facts:  slices.Concat(inventedFacts(sentiment.English), newsReports(from.data, sentiment.English, trainingCrises...)),
	}
	fitBayes(&t.base, slices.Concat(emoticonExamples(from.data, "sentiment140"), emoticonExamples(from.data, "search")))
	addAFINN(&t.base, from.modules, sentiment.English)
	addVADER(&t.base, from.modules)
	model := t.fitWithout(-1)
	model.Corrections = t.crossValidate()
	return model
}

func (t *englishTrainer) examplesWithout(heldOut int) (examples []example) {
	for i, g := range t.groups {
		if i != heldOut {
			examples = append(examples, g.examples...)
		}
	}
	return examples
}

// fitWithout trains on all groups but one.
func (t *englishTrainer) fitWithout(heldOut int) *sentiment.Model {
	model, examples := t.base, t.examplesWithout(heldOut)
	fitRegression(&model, examples, t.facts, englishSchedule)
	fitThresholds(&model, examples)
	return &model
}

// crossValidate scores each group with a model that has not seen it, and fits the corrections to that.
func (t *englishTrainer) crossValidate() (corrections [sentiment.MethodCount]sentiment.Correction) {
	var byGroup, topics [sentiment.MethodCount][]predictions
	for i, g := range t.groups {
		model, members := t.fitWithout(i), findTopics(g.examples, t.examplesWithout(i))
		for method := range sentiment.MethodCount {
			judged := judge(model, method, g.examples)
			byGroup[method] = append(byGroup[method], judged)
			for _, positions := range members {
				topics[method] = append(topics[method], judged.at(positions))
			}
		}
	}
	for method := range sentiment.MethodCount {
		all := slices.Concat(byGroup[method]...)
		corrections[method] = fitCorrection(method, all, topics[method])
		fmt.Println(methodNames[method] + ", each group held out in turn:")
		for i, g := range t.groups {
			report(g.name, byGroup[method][i], corrections[method])
		}
		report("All", all, corrections[method])
		reportTopics(topics[method], corrections[method])
	}
	return corrections
}

func checkEnglish(model *sentiment.Model, data string) {
	for method := range sentiment.MethodCount {
		fmt.Println(methodNames[method] + ", on the check sets:")
		for _, set := range checkSets {
			report(set[0], judge(model, method, checkExamples(filepath.Join(data, set[1]))), model.Corrections[method])
		}
	}
	reports := judge(model, sentiment.Regression, newsReports(data, sentiment.English, checkCrises...))
	fmt.Printf("Of %d news reports on other crises, %.3f are neutral.\n", len(reports), reports.recall(api.Neutral))
}
