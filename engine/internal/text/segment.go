package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

//go:generate go run ./genlexicon ../../../web/assets/chinese.txt.gz

// LexiconAsset names the built-in Chinese word list.
const LexiconAsset = "chinese.txt.gz"

// Lexicon holds Chinese words with their costs: tenths of the negative log of their frequency.
type Lexicon struct {
	// words also holds every prefix of a word, at cost 0, so that a search can stop early.
	words *intern.Table
	costs []uint8
}

// unknownCost is the cost of a character that the lexicon lacks.
const unknownCost = 170

// ParseLexicon reads gzipped lines that each hold a cost and then the words that have it.
func ParseLexicon(packed []byte) (*Lexicon, error) {
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("reading the Chinese word list: %w", err)
	}
	lexicon := &Lexicon{words: intern.New(), costs: []uint8{0}}
	lines := bufio.NewScanner(unpacked)
	lines.Buffer(nil, 1<<22)
	for lines.Scan() {
		head, words, _ := strings.Cut(lines.Text(), " ")
		cost, err := strconv.ParseUint(head, 10, 8)
		if err != nil {
			return nil, fmt.Errorf("reading the Chinese word list: %w", err)
		}
		for word := range strings.FieldsSeq(words) {
			for end := range word {
				lexicon.entry(word[:end])
			}
			*lexicon.entry(word) = uint8(cost)
		}
	}
	return lexicon, lines.Err()
}

func (l *Lexicon) entry(word string) *uint8 {
	id, isNew := l.words.Add(word)
	if isNew {
		l.costs = append(l.costs, 0)
	}
	return &l.costs[id]
}

// step is the cheapest way to read on from one byte offset.
type step struct{ cost, next int }

func (t *Tokenizer) unspaced(run string, emit Emit) {
	if runLength(run, isHan) < len(run) {
		pairs(norm.NFKC.String(run), emit)
		return
	}
	if load := t.LoadLexicon; load != nil {
		t.lexicon, t.LoadLexicon = load(), nil
	}
	if t.lexicon == nil {
		pairs(run, emit)
		return
	}
	t.segment(run, emit)
}

// segment emits the most probable sequence of words, found from the end backwards.
func (t *Tokenizer) segment(run string, emit Emit) {
	t.route = append(t.route[:0], make([]step, len(run)+1)...)
	for start := len(run); start > 0; {
		_, size := utf8.DecodeLastRuneInString(run[:start])
		end := start
		start -= size
		best := step{unknownCost + t.route[end].cost, end}
		for {
			id, found := t.lexicon.words.Find(run[start:end])
			if !found {
				break
			}
			if cost := int(t.lexicon.costs[id]); cost > 0 && cost+t.route[end].cost <= best.cost {
				best = step{cost + t.route[end].cost, end}
			}
			if end == len(run) {
				break
			}
			_, size = utf8.DecodeRuneInString(run[end:])
			end += size
		}
		t.route[start] = best
	}
	for start := 0; start < len(run); start = t.route[start].next {
		emit(run[start:t.route[start].next], Word)
	}
}

// pairs emits each two neighbouring characters, keeping marks with their letters.
func pairs(run string, emit Emit) {
	beforeLast, last := -1, 0
	for i, r := range run {
		if i == 0 || unicode.IsMark(r) {
			continue
		}
		if beforeLast >= 0 {
			emit(run[beforeLast:i], Word)
		}
		beforeLast, last = last, i
	}
	emit(run[max(0, beforeLast):], Word)
}

// IsUnspaced reports whether s holds a script written without spaces, where the edges of words are
// a guess and a search should look for the characters instead.
func IsUnspaced(s string) bool { return strings.ContainsFunc(s, isUnspaced) }
