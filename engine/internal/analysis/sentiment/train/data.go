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
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

type example struct {
	features *sentiment.Features
	class    api.SentimentClass
	weight   float64
}

// group is labelled posts whose topics no other group shares.
type group struct {
	name     string
	examples []example
}

var (
	classes   = map[string]api.SentimentClass{"negative": api.Negative, "neutral": api.Neutral, "positive": api.Positive, "0": api.Negative, "2": api.Neutral, "4": api.Positive}
	escapes   = strings.NewReplacer(`\u2019`, "'", `\u002c`, ",")
	emoticons = regexp.MustCompile(`[:;=]['-]? ?[()DP]`)
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func exampleOf(text, language string, class api.SentimentClass) example {
	features := new(sentiment.Features)
	features.Read(strings.ToValidUTF8(html.UnescapeString(escapes.Replace(text)), " "), language)
	return example{features: features, class: class, weight: 1}
}

// read joins the files that match a pattern.
func read(pattern string) string {
	paths := must(filepath.Glob(pattern))
	if len(paths) == 0 {
		log.Fatalf("no file matches %s", pattern)
	}
	var joined []byte
	for _, path := range paths {
		content := must(os.ReadFile(path))
		if strings.HasSuffix(path, ".gz") {
			content = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(content)))))
		}
		joined = append(append(joined, bytes.TrimSpace(content)...), '\n')
	}
	return string(joined)
}

func readCSV(path string) [][]string {
	table := csv.NewReader(strings.NewReader(read(path)))
	table.LazyQuotes = true
	table.FieldsPerRecord = -1
	return must(table.ReadAll())
}

func emoticonExamples(data, source string) (examples []example) {
	for _, name := range []string{"negative", "positive"} {
		for line := range strings.Lines(read(filepath.Join(data, "sentiment/emoticon", source+"-"+name+".txt.gz"))) {
			examples = append(examples, exampleOf(emoticons.ReplaceAllString(line, " "), sentiment.English, classes[name]))
		}
	}
	return examples
}

// semEvalGroups keeps each year apart, and in 2016 each file. A post that two files hold counts once.
func semEvalGroups(data string) (groups []group) {
	isSeen := map[string]bool{}
	for _, name := range []string{"2013", "2014", "2015", "2016train-", "2016dev-", "2016devtest-", "2016test-"} {
		g := group{name: "SemEval " + strings.TrimSuffix(name, "-")}
		for line := range strings.Lines(read(filepath.Join(data, "sentiment/semeval/twitter-"+name+"*"))) {
			if cells := strings.Split(line, "\t"); len(cells) > 2 && classes[cells[1]] != api.Unscored && !isSeen[cells[0]] {
				isSeen[cells[0]] = true
				g.examples = append(g.examples, exampleOf(cells[2], sentiment.English, classes[cells[1]]))
			}
		}
		groups = append(groups, g)
	}
	return groups
}

func vaderGroup(data string) group {
	g := group{name: "VADER"}
	for line := range strings.Lines(read(filepath.Join(data, "sentiment/vader-rated-tweets.txt"))) {
		cells := strings.Split(line, "\t")
		class := api.Neutral
		if rating := must(strconv.ParseFloat(cells[1], 64)); rating > 0.5 {
			class = api.Positive
		} else if rating < -0.5 {
			class = api.Negative
		}
		g.examples = append(g.examples, exampleOf(cells[2], sentiment.English, class))
	}
	return g
}

// checkExamples reads a CSV whose columns are found by name or, without a header, are the first and last.
func checkExamples(path string) (examples []example) {
	rows := readCSV(path)
	label, text := slices.Index(rows[0], "sentiment"), slices.Index(rows[0], "text")
	if label < 0 {
		label, text = 0, len(rows[0])-1
	}
	for _, row := range slices.DeleteFunc(rows, func(row []string) bool { return len(row) <= max(label, text) }) {
		if class := classes[strings.ToLower(row[label])]; class != api.Unscored {
			examples = append(examples, exampleOf(row[text], sentiment.English, class))
		}
	}
	return examples
}
