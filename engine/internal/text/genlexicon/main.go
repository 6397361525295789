// Command genlexicon trims the frequency dictionary of Debian's python3-jieba (MIT) to the word
// list that the tokeniser loads.
package main

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func main() {
	source := flag.String("dictionary", "/usr/lib/python3/dist-packages/jieba/dict.txt", "lines of word, count and part of speech")
	flag.Parse()
	dictionary, err := os.ReadFile(*source)
	if err != nil {
		log.Fatal(err)
	}
	var packed bytes.Buffer
	out, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	byCost := wordsByCost(string(dictionary))
	for _, cost := range slices.Sorted(maps.Keys(byCost)) {
		slices.Sort(byCost[cost])
		_, _ = fmt.Fprintln(out, cost, strings.Join(byCost[cost], " "))
	}
	if err := out.Close(); err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(flag.Arg(0), packed.Bytes(), 0o644); err != nil {
		log.Fatal(err)
	}
}

func wordsByCost(dictionary string) map[int][]string {
	counts, total := map[string]float64{}, 0.0
	for line := range strings.Lines(dictionary) {
		var word string
		var count float64
		if _, err := fmt.Sscan(line, &word, &count); err == nil {
			counts[word] = count
			total += count
		}
	}
	byCost := map[int][]string{}
	for word, count := range counts {
		// Rare long entries are mostly phrases, which read better as their parts.
		length := utf8.RuneCountInString(word)
		isCommon := length <= 2 && count >= 3 || length == 3 && count >= 10 || length == 4 && count >= 30
		if isCommon && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.Is(unicode.Han, r) }) {
			cost := int(math.Round(-10 * math.Log(count/total)))
			byCost[cost] = append(byCost[cost], word)
		}
	}
	return byCost
}
