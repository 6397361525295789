package main

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"html"
	"io"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

type example struct {
	features *sentiment.Features
	mood     api.Mood
}

var (
	moods     = map[string]api.Mood{"negative": api.Negative, "neutral": api.Neutral, "positive": api.Positive, "0": api.Negative, "2": api.Neutral, "4": api.Positive}
	escapes   = strings.NewReplacer(`\u2019`, "'", `\u002c`, ",")
	emoticons = regexp.MustCompile(`[:;=]['-]? ?[()DP]`)
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func exampleOf(text string, mood api.Mood) example {
	features := new(sentiment.Features)
	features.Read(strings.ToValidUTF8(html.UnescapeString(escapes.Replace(text)), " "))
	return example{features, mood}
}

func read(path string) string {
	content := must(os.ReadFile(path))
	if strings.HasSuffix(path, ".gz") {
		content = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(content)))))
	}
	return string(content)
}

func emoticonExamples(data string) (examples []example) {
	for _, name := range []string{"negative", "positive"} {
		for _, path := range must(filepath.Glob(filepath.Join(data, "sentiment/emoticon/*-"+name+".txt.gz"))) {
			for line := range strings.Lines(read(path)) {
				examples = append(examples, exampleOf(emoticons.ReplaceAllString(line, " "), moods[name]))
			}
		}
	}
	return examples
}

// labelledExamples holds out the SemEval dev sets, whose topics the others do not share.
func labelledExamples(data string) (training, heldOut []example) {
	for _, path := range must(filepath.Glob(filepath.Join(data, "sentiment/semeval/*"))) {
		into := &training
		if name := filepath.Base(path); strings.Contains(name, "devtest") || strings.Contains(name, "2013dev") {
			into = &heldOut
		}
		for line := range strings.Lines(read(path)) {
			if cells := strings.Split(line, "\t"); len(cells) > 2 && moods[cells[1]] != api.Unscored {
				*into = append(*into, exampleOf(cells[2], moods[cells[1]]))
			}
		}
	}
	for line := range strings.Lines(read(filepath.Join(data, "sentiment/vader-rated-tweets.txt"))) {
		cells := strings.Split(line, "\t")
		mood := api.Neutral
		if rating := must(strconv.ParseFloat(cells[1], 64)); rating > 0.5 {
			mood = api.Positive
		} else if rating < -0.5 {
			mood = api.Negative
		}
		training = append(training, exampleOf(cells[2], mood))
	}
	return training, heldOut
}

// checkExamples reads a CSV whose columns are found by name or, without a header, are the first and last.
func checkExamples(path string) (examples []example) {
	table := csv.NewReader(strings.NewReader(read(path)))
	table.LazyQuotes, table.FieldsPerRecord = true, -1
	rows := must(table.ReadAll())
	label, text := slices.Index(rows[0], "sentiment"), slices.Index(rows[0], "text")
	if label < 0 {
		label, text = 0, len(rows[0])-1
	}
	for _, row := range slices.DeleteFunc(rows, func(row []string) bool { return len(row) <= max(label, text) }) {
		if mood := moods[strings.ToLower(row[label])]; mood != api.Unscored {
			examples = append(examples, exampleOf(row[text], mood))
		}
	}
	return examples
}
