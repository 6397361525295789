package main

import (
	"embed"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

// The labelled sets take much bad news for negative. These examples teach that a report is neutral.

//go:embed facts
var factFiles embed.FS

var (
	trainingCrises = []string{
		"australia-bushfire", "boston-bombings", "colorado-floods", "glasgow-helicopter-crash", "manila-floods", "singapore-haze", "typhoon-yolanda",
	}
	checkCrises = []string{"la-airport-shootings", "philippines-floods", "queensland-floods"}
	// creditOrLink is dropped, or a link alone would come to mean neutral.
	creditOrLink = regexp.MustCompile(`^RT @\w+: |https?:\S*`)
)

// inventedFacts are a few model-written headlines. They weigh more, since each stands for a kind of news.
func inventedFacts(language string) (examples []example) {
	const weight = 3
	for line := range strings.Lines(string(must(factFiles.ReadFile("facts/" + language + ".txt")))) {
		e := exampleOf(line, language, api.Neutral)
		e.weight = weight
		examples = append(examples, e)
	}
	return examples
}

// newsReports are the distinct posts that CrisisLex's crowd workers took for information from the media or
// the government, less those that express sympathy or exclaim.
func newsReports(data, language string, crises ...string) (examples []example) {
	const textColumn, sourceColumn, typeColumn, informativenessColumn = 1, 2, 3, 4
	isSeen := map[string]bool{}
	for _, crisis := range crises {
		for _, row := range readCSV(filepath.Join(data, "crises", crisis+".csv.gz")) {
			if len(row) <= informativenessColumn || row[informativenessColumn] != "Related and informative" {
				continue
			}
			body := creditOrLink.ReplaceAllString(row[textColumn], "")
			isOfficial := row[sourceColumn] == "Media" || row[sourceColumn] == "Government"
			if isOfficial && row[typeColumn] != "Sympathy and support" && !strings.Contains(body, "!") && !isSeen[body] {
				isSeen[body] = true
				examples = append(examples, exampleOf(body, language, api.Neutral))
			}
		}
	}
	return examples
}
