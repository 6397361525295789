package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"math"
	"strconv"
	"strings"
)

// Cost is how rare a word is: tenths of the negative logarithm of its share of all running words.
type Cost uint8

// CostOf returns the cost of a share above zero.
func CostOf(frequency float64) Cost {
	return Cost(min(math.MaxUint8, max(1, math.Round(-10*math.Log(frequency)))))
}

// Frequency is the inverse of CostOf.
func (c Cost) Frequency() float64 { return frequencies[c] }

var frequencies = func() (table [math.MaxUint8 + 1]float64) {
	for cost := range table {
		table[cost] = math.Exp(-float64(cost) / 10)
	}
	return table
}()

// ReadWordList reads the format of every word list: gzipped lines that each hold a cost, with a label
// and a colon in front if the list has labels, and then the words that have that label and cost.
func ReadWordList(packed []byte, visit func(label string, cost Cost, word string)) error {
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(unpacked)
	lines.Buffer(nil, 1<<23)
	for lines.Scan() {
		head, words, _ := strings.Cut(lines.Text(), " ")
		colon := strings.IndexByte(head, ':')
		cost, err := strconv.ParseUint(head[colon+1:], 10, 8)
		if err != nil {
			return err
		}
		label := strings.Clone(head[:max(0, colon)])
		for word := range strings.SplitSeq(words, " ") {
			visit(label, Cost(cost), word)
		}
	}
	return lines.Err()
}
