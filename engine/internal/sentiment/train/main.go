// Command train builds the sentiment model, and reports how it does on topics that it has not seen.
//
//	go run ./engine/internal/sentiment/train [-check] DATA-FOLDER MODEL-FILE
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

var methodNames = [sentiment.MethodCount]string{"Default", "As published"}

// checkSets are read only after the model is written, and only on request, so that no choice rests on them.
var checkSets = [][2]string{
	{"Sentiment140 test", "formats/kaggle/testdata.manual.2009.06.14.csv"},
	{"2015 debate", "events/debate-2015.csv.gz"},
}

func main() {
	checks := flag.Bool("check", false, "also report on the two check sets")
	if flag.Parse(); flag.NArg() != 2 {
		log.Fatal("usage: train [-check] DATA-FOLDER MODEL-FILE")
	}
	data := flag.Arg(0)
	t := trainer{english: emoticonExamples(data, "sentiment140"), groups: append(semEvalGroups(data), vaderGroup(data))}
	// The posts found by searching for emoticons are in many languages.
	fitBayes(&t.base, slices.Concat(t.english, emoticonExamples(data, "search")))
	model := t.fitWithout(-1)
	model.Corrections = t.crossValidate()
	packed := must(model.Pack())
	if err := os.WriteFile(flag.Arg(1), packed, 0o644); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The model has %d bytes.\n", len(packed))
	if *checks {
		check(model, data)
	}
}

type trainer struct {
	// base holds what is learnt from emoticons alone.
	base    sentiment.Model
	english []example
	groups  []group
}

func (t *trainer) examplesWithout(heldOut int) (examples []example) {
	for i, g := range t.groups {
		if i != heldOut {
			examples = append(examples, g.examples...)
		}
	}
	return examples
}

// fitWithout trains on all groups but one.
func (t *trainer) fitWithout(heldOut int) *sentiment.Model {
	model, examples := t.base, t.examplesWithout(heldOut)
	fitLanguage(&model, slices.Concat(t.english, examples))
	fitRegression(&model, examples)
	fitThresholds(&model, examples)
	return &model
}

// crossValidate scores each group with a model that has not seen it, and fits the corrections to that.
func (t *trainer) crossValidate() (corrections [sentiment.MethodCount]sentiment.Correction) {
	var byGroup, topics [sentiment.MethodCount][]verdicts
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

func check(model *sentiment.Model, data string) {
	for method := range sentiment.MethodCount {
		fmt.Println(methodNames[method] + ", on the check sets:")
		for _, set := range checkSets {
			report(set[0], judge(model, method, checkExamples(filepath.Join(data, set[1]))), model.Corrections[method])
		}
	}
}
