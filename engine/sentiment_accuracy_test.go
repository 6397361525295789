package engine

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/internal/realdata"
)

// These tests guard the figures that the product reaches, with no post marked with its language.
// Choose among models by cross-validation, never by them.

var classesByName = map[string]api.SentimentClass{
	"negative": api.Negative, "neutral": api.Neutral, "positive": api.Positive, "0": api.Negative, "2": api.Neutral, "4": api.Positive,
}

func sharedRows(t *testing.T, name string) [][]string {
	t.Helper()
	file, err := os.Open(realdata.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	var content io.Reader = file
	if strings.HasSuffix(name, ".gz") {
		if content, err = gzip.NewReader(file); err != nil {
			t.Fatal(err)
		}
	}
	table := csv.NewReader(content)
	table.LazyQuotes = true
	rows, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// classify scores some texts as one file.
func classify(t *testing.T, texts []string) (classes []api.SentimentClass) {
	t.Helper()
	e := engineWith()
	for i, text := range texts {
		e.data.Corpus.Add(&post.Post{ID: strconv.Itoa(i), Time: int64(i + 1), Text: text})
	}
	for _, listed := range ask(t, e, api.PostsRequest{Order: api.Earliest, Most: len(texts)}).Posts {
		classes = append(classes, listed.Mood)
	}
	return classes
}

// macroScores counts a post that is not scored as a miss.
func macroScores(t *testing.T, rows [][]string, labelColumn, textColumn int) (recall, f1 float64) {
	t.Helper()
	var texts []string
	for _, row := range rows {
		texts = append(texts, row[textColumn])
	}
	var truths, predictions, hits [4]float64
	for i, class := range classify(t, texts) {
		truth := classesByName[strings.ToLower(rows[i][labelColumn])]
		truths[truth]++
		predictions[class]++
		if class == truth {
			hits[class]++
		}
	}
	for class := api.Negative; class <= api.Positive; class++ {
		recall += hits[class] / truths[class] / 3
		f1 += 2 * hits[class] / (truths[class] + predictions[class]) / 3
	}
	return recall, f1
}

func TestEnglishRecallOnTheCheckSets(t *testing.T) {
	tweets, _ := macroScores(t, sharedRows(t, "formats/kaggle/testdata.manual.2009.06.14.csv"), 0, 5)
	debate, _ := macroScores(t, sharedRows(t, debateFile)[1:], debateLabelColumn, 15)
	t.Logf("macro recall is %.3f on Sentiment140 and %.3f on the debate", tweets, debate)
	if tweets < 0.764 || debate < 0.511 {
		t.Error("it has fallen")
	}
}

func TestMacroF1OfTheOtherLanguages(t *testing.T) {
	mean := 0.0
	for _, language := range []string{"de", "es", "fr", "it", "pt"} {
		var heldOut [][]string
		for _, row := range sharedRows(t, "sentiment/umsab/"+language+".csv.gz") {
			if row[0] == "val" {
				heldOut = append(heldOut, row)
			}
		}
		_, f1 := macroScores(t, heldOut, 1, 2)
		t.Logf("%s: %.3f", language, f1)
		mean += f1 / 5
	}
	t.Logf("mean: %.3f", mean)
	if mean < 0.58 {
		t.Error("the mean is too low")
	}
}

func TestPlainStatementsAreNeutral(t *testing.T) {
	content, err := os.ReadFile("../testdata/plain-statements.txt")
	if err != nil {
		t.Fatal(err)
	}
	neutral, all := 0, 0
	// Each paragraph is in one language.
	for paragraph := range strings.SplitSeq(strings.TrimSpace(string(content)), "\n\n") {
		texts := strings.Split(paragraph, "\n")
		all += len(texts)
		for i, class := range classify(t, texts) {
			if class == api.Neutral {
				neutral++
			} else {
				t.Logf("%s: %s", class, texts[i])
			}
		}
	}
	if 10*neutral < 9*all {
		t.Errorf("only %d of %d are neutral", neutral, all)
	}
}
