package main

import (
	_ "embed" // for the lists of our own
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

var (
	//go:embed stopwords.txt
	moreStopWords string
	//go:embed inoffensive.txt
	inoffensiveWords string
	//go:embed offensive.txt
	moreOffensiveWords string
)

var ownStopWords = sync.OnceValue(func() map[string][]string {
	words := text.WordsByLanguage(moreStopWords)
	for code, builtIn := range text.StopWords() {
		words[code] = append(words[code], builtIn...)
	}
	return words
})

func noiseWords() []string { return ownStopWords()[text.AllLanguages] }

var isoLists = sync.OnceValue(func() map[string][]string {
	return readJSON[map[string][]string](*modules, "stopwords-iso", "stopwords-iso.json")
})

func isoStopWords(code string) (words []string) {
	for _, word := range isoLists()[code] {
		if !strings.ContainsAny(word, " .") {
			words = append(words, text.Fold(word))
		}
	}
	return words
}

// profileOf grades the words of a language. Known has the grades that a dictionary gave.
func profileOf(code string, sources []frequencies, known map[string]language.Grade) wordList {
	const precision, minFrequency = 5, 4e-6
	common := highest(sources)
	grades := maps.Clone(known)
	if code == "en" {
		for word, frequency := range common {
			if frequency >= minFrequency && isEnglishModifier(word) {
				grades[word] = language.Vague
			}
		}
	}
	for _, word := range isoStopWords(code) {
		if grade := gradeOfListed(code, word, common[word]); grade != language.Plain && grades[word] != language.Stop {
			grades[word] = grade
		}
	}
	for _, word := range slices.Concat(ownStopWords()[code], noiseWords()) {
		grades[word] = language.Stop
	}
	for _, word := range offensiveWords(code) {
		grades[word] = language.Offensive
	}
	// People often leave accents out. Where that gives another common word, it keeps its own grade.
	for _, word := range slices.Sorted(maps.Keys(grades)) {
		plain := text.Unaccented(word)
		if _, isGraded := grades[plain]; !isGraded && common[plain] <= common[word]/2 && code != "vi" {
			grades[plain] = grades[word]
		}
	}
	profile := wordList{}
	for word, frequency := range common {
		if _, isGraded := grades[word]; !isGraded && frequency >= minFrequency {
			grades[word] = language.Plain
		}
	}
	for word, grade := range grades {
		frequency := common[word]
		if frequency < minFrequency {
			frequency = 0
		}
		profile.add(string(grade), word, frequency, precision)
	}
	return profile
}

// gradeOfListed grades a word of stopwords-iso, which also lists nouns such as fire and government. Only a
// word that is very common or very short is taken at its word.
func gradeOfListed(code, word string, frequency float64) language.Grade {
	const minFrequency, maxLength = 3e-4, 3
	switch {
	case code == "en" && (isEnglishNoun(word) || len(word) <= maxLength && frequency < minFrequency):
		return language.Plain // The list has every country's domain, and so LA and UK.
	case code == "en" || frequency >= minFrequency || frequency == 0 || utf8.RuneCountInString(word) <= maxLength:
		return language.Stop
	default:
		return language.Vague
	}
}

var sureCussWord = regexp.MustCompile(`(?m)^  (\w+): 2,?$`)

// offensiveWords leaves out the plain words for sex, crime and much else that the sources list too.
func offensiveWords(code string) []string {
	words := text.WordsByLanguage(moreOffensiveWords)[code]
	list := filepath.Join(*modules, "naughty-words", strings.Replace(code, "tl", "fil", 1)+".json")
	if _, err := os.Stat(list); err == nil {
		for _, word := range readJSON[[]string](list) {
			words = append(words, text.Fold(word))
		}
	}
	if code == "en" {
		for _, match := range sureCussWord.FindAllStringSubmatch(readText(*modules, "cuss", "index.js"), -1) {
			words = append(words, match[1])
		}
	}
	inoffensive := text.WordsByLanguage(inoffensiveWords)
	return slices.DeleteFunc(words, func(word string) bool {
		isCharacter := utf8.RuneCountInString(word) < 2
		return isCharacter || strings.Contains(word, " ") || slices.Contains(inoffensive[code], word) || slices.Contains(inoffensive[text.AllLanguages], word)
	})
}
