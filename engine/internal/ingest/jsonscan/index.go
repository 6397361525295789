// Package jsonscan indexes JSON in one pass, so that fields are found without decoding the rest.
package jsonscan

import (
	"errors"
	"io"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

const MaxNesting = 200

var (
	errSyntax  = errors.New("the JSON is damaged")
	ErrTooDeep = errors.New("the JSON is nested more than 200 deep")
)

// Document indexes one JSON value in a single pass, which also finds where the value ends. Looking
// up a field then scans no text, and the index is reused from record to record.
type Document struct {
	text  string
	nodes []node
	// LineEnds counts those between the tokens, which is all of them in a well-formed value.
	LineEnds int
}

// node is a value. Its children follow it, up to the node numbered after, which is 0 while it is unfinished.
type node struct {
	keyStart, keyEnd, start, end, after int32
	// keys has the keyBit of each member, so that most searches for a missing one end at once.
	keys uint64
}

func keyBit(key string) uint64 {
	if key == "" {
		return 1
	}
	return 1 << ((uint(len(key))*11 + uint(key[0]) + uint(key[len(key)/2])*5) % 64)
}

// expectation is what may come next. A comma before a closing bracket is forgiven.
type expectation uint8

const (
	wantsValue expectation = iota
	wantsItem
	wantsKey
	wantsColon
	wantsComma
)

var inBareValue = func() (table [256]bool) {
	for b := range byte(0x80) {
		table[b] = parse.IsDigit(b) || parse.IsLetter(b) || b == '+' || b == '-' || b == '.'
	}
	return table
}()

// Parse indexes the first value and returns its size, or io.ErrUnexpectedEOF if it is unfinished.
// It is one loop, since in WebAssembly a call costs more than scanning a short value.
func (d *Document) Parse(text string) (size int, err error) {
	d.text = text
	d.nodes = d.nodes[:0]
	d.LineEnds = 0
	var open [MaxNesting]int32
	var keyStart, keyEnd int32
	depth, wanted, inObject := 0, wantsValue, false
	for at := 0; at < len(text); {
		first, start := text[at], at
		at++
		switch {
		case first <= ' ':
			if first == '\n' {
				d.LineEnds++
			}
			continue
		case wanted == wantsColon:
			wanted = wantsValue
			if first != ':' {
				return start, errSyntax
			}
			continue
		case wanted == wantsComma && first == ',':
			wanted = wantsItem
			if inObject {
				wanted = wantsKey
			}
			continue
		case wanted != wantsValue && (first == '}' && inObject || first == ']' && !inObject):
			depth--
			d.nodes[open[depth]].end = int32(at)
			d.nodes[open[depth]].after = int32(len(d.nodes))
			if depth == 0 {
				return at, nil
			}
			wanted = wantsComma
			inObject = text[d.nodes[open[depth-1]].start] == '{'
			continue
		case wanted == wantsComma || wanted == wantsKey && first != '"':
			return start, errSyntax
		case first == '"':
			for at = parse.NextOf(text, at, '"', '\\', '\n'); at < len(text) && text[at] == '\\'; {
				at = parse.NextOf(text, at+2, '"', '\\', '\n')
			}
			if at == len(text) {
				return at, io.ErrUnexpectedEOF
			}
			if text[at] == '\n' {
				return at, errSyntax
			}
			at++
			if wanted == wantsKey {
				keyStart, keyEnd, wanted = int32(start+1), int32(at-1), wantsColon
				d.nodes[open[depth-1]].keys |= keyBit(text[keyStart:keyEnd])
				continue
			}
		case first == '{' || first == '[':
			if depth == MaxNesting {
				return at, ErrTooDeep
			}
			open[depth] = int32(len(d.nodes))
			d.nodes = append(d.nodes, node{keyStart: keyStart, keyEnd: keyEnd, start: int32(start)})
			depth, keyStart, keyEnd, wanted, inObject = depth+1, 0, 0, wantsItem, first == '{'
			if inObject {
				wanted = wantsKey
			}
			continue
		case inBareValue[first]:
			for at < len(text) && inBareValue[text[at]] {
				at++
			}
		default:
			return start, errSyntax
		}
		d.nodes = append(d.nodes, node{keyStart, keyEnd, int32(start), int32(at), int32(len(d.nodes) + 1), 0})
		keyStart, keyEnd, wanted = 0, 0, wantsComma
		if depth == 0 {
			return at, nil
		}
	}
	return len(text), io.ErrUnexpectedEOF
}
