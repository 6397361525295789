package text

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// The assets that hold the lexicons.
const (
	ChineseLexicon  = "chinese.txt.gz"
	JapaneseLexicon = "japanese.txt.gz"
	ThaiLexicon     = "thai.txt.gz"
)

// Lexicon holds the words of a language that is written without spaces, with their costs.
type Lexicon struct {
	// edges is a trie: it gives each edge the number of the node that it leads to. Node 0 is the root.
	edges intern.Numbers
	// costs is indexed by node, and is 0 where no word ends.
	costs []Cost
}

func edge(node uint32, letter rune) uint64 { return uint64(node)<<32 | uint64(letter) }

// unknownCost is the cost of a character that the lexicon lacks.
const unknownCost = 170

// ParseLexicon reads a word list.
func ParseLexicon(packed []byte) (*Lexicon, error) {
	lexicon := &Lexicon{costs: []Cost{0}}
	const packedBytesPerNode = 3
	lexicon.edges.Reserve(len(packed) / packedBytesPerNode)
	err := ReadWordList(packed, func(_ string, cost Cost, word string) { lexicon.add(word, cost) })
	if err != nil {
		return nil, fmt.Errorf("reading a dictionary: %w", err)
	}
	return lexicon, nil
}

func (l *Lexicon) add(word string, cost Cost) {
	node := uint32(0)
	for _, letter := range word {
		next, isNew := l.edges.Add(edge(node, letter))
		if isNew {
			l.costs = append(l.costs, 0)
		}
		node = next
	}
	l.costs[node] = cost
}

func (t *Tokenizer) lexicon(asset string) *Lexicon {
	lexicon, isKnown := t.lexicons[asset]
	if !isKnown && t.LoadLexicon != nil {
		lexicon = t.LoadLexicon(asset)
		if t.lexicons == nil {
			t.lexicons = map[string]*Lexicon{}
		}
		t.lexicons[asset] = lexicon
	}
	t.lacksLexicon = t.lacksLexicon || lexicon == nil
	return lexicon
}

// LacksLexicon reports whether some text has been cut into pairs of characters for want of its lexicon.
func (t *Tokenizer) LacksLexicon() bool { return t.lacksLexicon }

// unspaced emits the words of the run of one unspaced script that starts s, and returns its length.
func (t *Tokenizer) unspaced(s string, at int, emit Emit) int {
	var lexicon *Lexicon
	var run string
	switch first, _ := decode(s); {
	case isThai(first):
		run = s[:runLength(s, isThai)]
		lexicon = t.lexicon(ThaiLexicon)
	case isHan(first) || isKana(first):
		run = s[:runLength(s, func(r rune) bool { return isHan(r) || isKana(r) })]
		if t.hanLexicon == "" {
			t.hanLexicon = hanLexiconOf(t.source)
		}
		lexicon = t.lexicon(t.hanLexicon)
	default:
		run = s[:runLength(s, func(r rune) bool { return isUnspaced(r) && !isThai(r) && !isHan(r) && !isKana(r) })]
	}
	if lexicon == nil {
		t.pairs(run, at, emit)
		return len(run)
	}
	t.findRoute(lexicon, run)
	for start := 0; start < len(run); start = t.route[start].next {
		t.emitUnspaced(run[start:t.route[start].next], at+start, emit)
	}
	return len(run)
}

// hanLexiconOf tells Japanese from Chinese, which borrows a kana now and then for ornament.
func hanLexiconOf(s string) string {
	const maxHanPerKana = 8
	var han, kana int
	for _, r := range s {
		if isHan(r) {
			han++
		} else if isKana(r) {
			kana++
		}
	}
	if kana*maxHanPerKana >= han {
		return JapaneseLexicon
	}
	return ChineseLexicon
}

// step is the cheapest way to read on from one byte offset.
type step struct{ cost, next int }

// findRoute finds the most probable sequence of words, from the end backwards.
func (t *Tokenizer) findRoute(lexicon *Lexicon, run string) {
	t.route = append(t.route[:0], make([]step, len(run)+1)...)
	// unknownEnd is where a word ends that the lexicon lacks: after a letter with its marks, or after
	// a whole run of katakana, which spells one foreign word.
	unknownEnd, following := len(run), rune(0)
	for start := len(run); start > 0; {
		r, size := utf8.DecodeLastRuneInString(run[:start])
		end := start
		start -= size
		isBound := isKatakana(following) && isKatakana(r) || isThai(following) && unicode.IsMark(following)
		if !isBound {
			unknownEnd = end
		}
		following = r
		best := step{unknownCost + t.route[unknownEnd].cost, unknownEnd}
		for node := lexicon.edges.Find(edge(0, r)); node != 0; {
			if cost := int(lexicon.costs[node]); cost > 0 && cost+t.route[end].cost <= best.cost {
				best = step{cost + t.route[end].cost, end}
			}
			if end == len(run) {
				break
			}
			next, size := utf8.DecodeRuneInString(run[end:])
			node = lexicon.edges.Find(edge(node, next))
			end += size
		}
		// No word begins with a mark, and few in the middle of katakana.
		if previous, _ := utf8.DecodeLastRuneInString(run[:start]); isKatakana(previous) && isKatakana(r) || isThai(r) && unicode.IsMark(r) {
			best.cost += unknownCost
		}
		t.route[start] = best
	}
}

// pairs emits each two neighbouring characters, keeping marks with their letters.
func (t *Tokenizer) pairs(run string, at int, emit Emit) {
	beforeLast, last := -1, 0
	for i, r := range run {
		if i == 0 || unicode.IsMark(r) {
			continue
		}
		if beforeLast >= 0 {
			t.emitUnspaced(run[beforeLast:i], at+beforeLast, emit)
		}
		beforeLast, last = last, i
	}
	start := max(0, beforeLast)
	t.emitUnspaced(run[start:], at+start, emit)
}

func (t *Tokenizer) emitUnspaced(written string, at int, emit Emit) {
	const halfWidthLead = 0xEF
	t.mark(at, len(written))
	if strings.IndexByte(written, halfWidthLead) >= 0 {
		written = Fold(written)
	}
	emit(written, Word)
}

// IsUnspaced reports whether s holds a script written without spaces, where the edges of words are
// a guess and a search should look for the characters instead.
func IsUnspaced(s string) bool { return strings.ContainsFunc(s, isUnspaced) }
