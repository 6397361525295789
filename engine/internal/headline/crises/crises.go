// Package crises reads the labelled crises of CrisisLexT26, and fits the informativeness model to them.
// Only the trainer and tests use it.
package crises

import (
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/headline"
)

// Crisis is one file.
type Crisis struct {
	Path string
	// IsInformative is keyed by the id of a post.
	IsInformative map[string]bool
	// examples hold each distinct text once.
	examples []example
}

type example struct {
	shape headline.Shape
	// label is 1 for informative, and otherwise 0.
	label float64
}

// Read returns the crises of a folder, in the order of their names.
func Read(folder string) ([]Crisis, error) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.csv.gz"))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no crises", folder)
	}
	var crises []Crisis
	for _, path := range paths {
		rows, err := readRows(path)
		if err != nil {
			return nil, fmt.Errorf("reading %s: %w", path, err)
		}
		crises = append(crises, crisisOf(path, rows[1:]))
	}
	return crises, nil
}

func readRows(path string) ([][]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	return csv.NewReader(unpacked).ReadAll()
}

var credits = regexp.MustCompile(`^(RT @\w+:? )+`)

func crisisOf(path string, rows [][]string) Crisis {
	const idColumn, textColumn, labelColumn = 0, 1, 4
	crisis := Crisis{Path: path, IsInformative: map[string]bool{}}
	isSeen := map[string]bool{}
	for _, row := range rows {
		e := example{shape: headline.Measure(credits.ReplaceAllString(row[textColumn], ""))}
		if row[labelColumn] == "Related and informative" {
			crisis.IsInformative[row[idColumn]] = true
			e.label = 1
		}
		if words := strings.Join(e.shape.Words, " "); !isSeen[words] {
			isSeen[words] = true
			crisis.examples = append(crisis.examples, e)
		}
	}
	return crisis
}
