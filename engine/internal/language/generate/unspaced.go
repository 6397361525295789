package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"

	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// dictionary has the words of a language that is written without spaces.
type dictionary struct {
	// weights are the frequencies that text is split by. Frequencies has those that were counted.
	weights, frequencies frequencies
	grades               map[string]language.Grade
	precision            text.Cost
}

func newDictionary(precision text.Cost) dictionary {
	return dictionary{frequencies{}, frequencies{}, map[string]language.Grade{}, precision}
}

func (d dictionary) write(name string) {
	list := wordList{}
	for word, weight := range d.weights {
		list.add("", word, weight, d.precision)
	}
	list.write(name)
}

func isAll(word string, scripts ...*unicode.RangeTable) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return !unicode.In(r, scripts...) })
}

// readChinese trims the dictionary of jieba. Its frequencies are of print, so those of speech are added.
func readChinese() dictionary {
	d := newDictionary(1)
	counts, tags, total := frequencies{}, map[string]string{}, 0.0
	for line := range strings.Lines(readText(*system, "lib", "python3", "dist-packages", "jieba", "dict.txt")) {
		var word, tag string
		var count float64
		if _, err := fmt.Sscan(line, &word, &count, &tag); err == nil {
			counts[word] = count
			tags[word] = tag
			total += count
		}
	}
	for word, count := range counts {
		// Rare long entries are mostly phrases, which read better as their parts.
		length := utf8.RuneCountInString(word)
		isCommon := length <= 2 && count >= 3 || length == 3 && count >= 10 || length == 4 && count >= 30
		if !isCommon || !isAll(word, unicode.Han) {
			continue
		}
		d.weights[word] = count / total
		d.frequencies[word] = count / total
		switch tag := tags[word]; {
		case strings.ContainsRune("cdefmopqrtuy", rune(tag[0])):
			d.grades[word] = language.Stop
		case tag != "vn" && strings.ContainsRune("abvz", rune(tag[0])) && count >= 100:
			d.grades[word] = language.Vague
		}
	}
	for rank, word := range subtitleWords("chinese") {
		if isAll(word, unicode.Han) {
			d.frequencies[word] = max(d.frequencies[word], rankFrequency(rank))
		}
	}
	return d
}

// ipadicGrades is keyed by the files of IPADIC that are used. Verbs and adjectives are listed there as stems,
// which would be fragments in a label.
var ipadicGrades = map[string]language.Grade{
	"Noun": language.Plain, "Noun.verbal": language.Plain, "Noun.place": language.Plain, "Noun.proper": language.Plain,
	"Noun.name": language.Plain, "Noun.org": language.Plain, "Noun.adjv": language.Vague, "Noun.nai": language.Vague,
	"Suffix": language.Vague, "Prefix": language.Vague, "Noun.adverbal": language.Stop, "Noun.demonst": language.Stop,
	"Noun.number": language.Stop, "Noun.others": language.Stop, "Verb": language.Stop, "Adj": language.Stop,
	"Adverb": language.Stop, "Adnominal": language.Stop, "Auxil": language.Stop, "Conjunction": language.Stop,
	"Interjection": language.Stop, "Postp": language.Stop, "Postp-col": language.Stop,
}

// readJapanese takes words and their classes from IPADIC, and frequencies from subtitles. IPADIC's own costs
// are given the class of a word, so they only choose between the classes of one spelling.
func readJapanese() dictionary {
	const plainWeight, nameWeight, grammarWeight, nounBonus, namePenalty = 1e-6, 1e-7, 1e-4, 1500, 4000
	d := newDictionary(10)
	for rank, word := range subtitleWords("japanese") {
		d.frequencies[word] = rankFrequency(rank)
	}
	costs := map[string]int{}
	for _, file := range slices.Sorted(maps.Keys(ipadicGrades)) {
		content, err := os.ReadFile(filepath.Join(*system, "share", "mecab", "dic", "ipadic", file+".csv"))
		check(err)
		content, err = japanese.EUCJP.NewDecoder().Bytes(content)
		check(err)
		grade := ipadicGrades[file]
		isName := strings.Contains("Noun.place Noun.proper Noun.name Noun.org", file) && file != "Noun"
		for line := range strings.Lines(string(content)) {
			fields := strings.Split(line, ",")
			word := fields[0]
			if !isUsefulJapanese(word, file, fields[9], isName, d.frequencies[word] > 0) {
				continue
			}
			cost, err := strconv.Atoi(fields[3])
			check(err)
			weight := plainWeight
			switch {
			case isName:
				weight = nameWeight
				cost += namePenalty
			case file == "Postp" || file == "Auxil":
				weight = grammarWeight
			case grade == language.Plain:
				cost -= nounBonus
			}
			d.weights[word] = max(d.weights[word], weight, d.frequencies[word])
			if best, isSeen := costs[word]; !isSeen || cost < best {
				costs[word] = cost
				d.grades[word] = grade
			}
		}
	}
	for word, grade := range d.grades {
		if grade == language.Plain || isAll(word, unicode.Hiragana) && d.frequencies[word] == 0 {
			delete(d.grades, word)
		}
	}
	for word := range d.frequencies {
		if d.weights[word] == 0 && !isKatakana(word) {
			delete(d.frequencies, word)
		}
	}
	return d
}

func isKatakana(word string) bool {
	return isAll(strings.ReplaceAll(word, "ー", ""), unicode.Katakana)
}

// isUsefulJapanese leaves out katakana, which is read run by run, rare forms, and long names, which are
// found again as phrases.
func isUsefulJapanese(word, file, form string, isName, isCommon bool) bool {
	length := utf8.RuneCountInString(word)
	switch {
	case isKatakana(word) || !isAll(strings.NewReplacer("ー", "", "々", "").Replace(word), unicode.Han, unicode.Hiragana, unicode.Katakana):
		return false
	case isCommon:
		return true
	case isName:
		return length >= 2 && length <= 3 && !isAll(word, unicode.Hiragana) && (length == 2 || file == "Noun.place")
	case file == "Verb" || file == "Adj":
		return length <= 4 && (form == "基本形" || form == "未然形" || strings.HasPrefix(form, "連用形") || strings.HasPrefix(form, "連用タ") || strings.HasPrefix(form, "連用テ"))
	default:
		return length <= 5
	}
}

// readThai takes the words of the Thai spelling dictionary. The subtitles' list has whole phrases, which
// are split to count their words.
func readThai() dictionary {
	const plainWeight = 2e-6
	d := newDictionary(10)
	for word := range strings.FieldsSeq(readText(*system, "share", "hunspell", "th_TH.dic")) {
		if isAll(word, unicode.Thai) && utf8.RuneCountInString(word) > 1 {
			d.weights[word] = plainWeight
		}
	}
	d.write(text.ThaiLexicon)
	packed, err := os.ReadFile(filepath.Join(*out, text.ThaiLexicon))
	check(err)
	lexicon, err := text.ParseLexicon(packed)
	check(err)
	tokenizer := text.Tokenizer{LoadLexicon: func(string) *text.Lexicon { return lexicon }}
	total := 0.0
	for rank, phrase := range subtitleWords("thai") {
		if strings.Contains(phrase, "เธ") && !strings.Contains(phrase, "เธอ") {
			continue // Much of the list was decoded wrongly, which gives this pair of letters.
		}
		weight := rankFrequency(rank + 100)
		tokenizer.Each(phrase, func(word string, _ text.Class) {
			if d.weights[word] > 0 {
				d.frequencies[strings.Clone(word)] += weight
				total += weight
			}
		})
	}
	for word := range d.frequencies {
		d.frequencies[word] /= total
		d.weights[word] = max(plainWeight, d.frequencies[word])
	}
	return d
}
