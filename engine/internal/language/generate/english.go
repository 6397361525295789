package main

import (
	"strconv"
	"strings"
	"sync"
)

// wordClass counts the uses of a lemma in WordNet's tagged texts, plus a little for each class that it is listed in.
type wordClass struct{ noun, verb, other float64 }

type wordNet struct {
	lemmas map[string]wordClass
	// irregular has the lemma of each irregular form of a verb.
	irregular map[string]string
}

var readWordNet = sync.OnceValue(func() wordNet {
	net := wordNet{map[string]wordClass{}, map[string]string{}}
	count := func(lemma string, kind byte, uses float64) {
		class := net.lemmas[lemma]
		switch kind {
		case '1':
			class.noun += uses
		case '2':
			class.verb += uses
		default:
			class.other += uses
		}
		net.lemmas[lemma] = class
	}
	lines := func(name string, visit func(fields []string)) {
		for line := range strings.Lines(readText(*system, "share", "wordnet", name)) {
			if line[0] != ' ' {
				visit(strings.Fields(line))
			}
		}
	}
	for i, name := range []string{"noun", "verb", "adj", "adv"} {
		lines("index."+name, func(fields []string) { count(fields[0], '1'+byte(i), 0.5) })
	}
	lines("cntlist.rev", func(fields []string) {
		lemma, sense, _ := strings.Cut(fields[0], "%")
		uses, err := strconv.ParseFloat(fields[2], 64)
		check(err)
		count(lemma, sense[0], uses)
	})
	lines("verb.exc", func(fields []string) { net.irregular[fields[0]] = fields[1] })
	return net
})

// classOf adds to a word's own uses a part of those of the lemmas that it may be a form of.
func classOf(word string) wordClass {
	const formShare = 0.2
	net := readWordNet()
	class := net.lemmas[word]
	class.verb += formShare * net.lemmas[net.irregular[word]].verb
	for _, rule := range [][2]string{{"s", ""}, {"es", ""}, {"ies", "y"}, {"ed", ""}, {"ed", "e"}, {"ing", ""}, {"ing", "e"}, {"er", ""}, {"est", ""}, {"est", "e"}} {
		stem, hasEnding := strings.CutSuffix(word, rule[0])
		if !hasEnding || len(stem) < 2 {
			continue
		}
		switch lemma := net.lemmas[stem+rule[1]]; rule[0] {
		case "s", "es", "ies":
			class.noun += lemma.noun
			class.verb += formShare * lemma.verb
		case "ed", "ing":
			class.verb += formShare * lemma.verb
		default:
			class.other += formShare * lemma.other
		}
	}
	return class
}

func isEnglishDictionaryWord(word string) bool {
	class := classOf(word)
	return class.verb+class.other > 0 || class.noun > 3
}

func isEnglishNoun(word string) bool {
	class := classOf(word)
	return class.noun >= 2 && !isEnglishModifier(word)
}

// isEnglishModifier reports whether a word is mostly a verb, an adjective or an adverb.
func isEnglishModifier(word string) bool {
	class := classOf(word)
	// The counts are small, so a word that can be a noun has the benefit of the doubt.
	const doubt = 2
	if class.noun > 0 {
		class.noun += doubt
	}
	return class.verb+class.other > 2*class.noun
}
