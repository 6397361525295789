package ingest

import (
	"errors"
	"io"
)

const maxNesting = 200

var (
	errSyntax  = errors.New("the JSON is damaged")
	errTooDeep = errors.New("the JSON is nested more than 200 deep")
)

// document indexes one JSON value in a single pass, which also finds where the value ends. Looking
// up a field then scans no text, and the index is reused from record to record.
type document struct {
	text  string
	nodes []node
	// lineEnds counts those between the tokens, which is all of them in a well-formed value.
	lineEnds int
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
		table[b] = isDigit(b) || isLetter(b) || b == '+' || b == '-' || b == '.'
	}
	return table
}()

// parse indexes the first value and returns its size, or io.ErrUnexpectedEOF if it is unfinished.
// It is one loop, since in WebAssembly a call costs more than scanning a short value.
func (d *document) parse(text string) (size int, err error) {
	d.text, d.nodes, d.lineEnds = text, d.nodes[:0], 0
	var open [maxNesting]int32
	var keyStart, keyEnd int32
	depth, wanted, inObject := 0, wantsValue, false
	for at := 0; at < len(text); {
		first, start := text[at], at
		switch at++; {
		case first <= ' ':
			if first == '\n' {
				d.lineEnds++
			}
			continue
		case wanted == wantsColon:
			if wanted = wantsValue; first != ':' {
				return start, errSyntax
			}
			continue
		case wanted == wantsComma && first == ',':
			if wanted = wantsItem; inObject {
				wanted = wantsKey
			}
			continue
		case wanted != wantsValue && (first == '}' && inObject || first == ']' && !inObject):
			depth--
			d.nodes[open[depth]].end, d.nodes[open[depth]].after = int32(at), int32(len(d.nodes))
			if depth == 0 {
				return at, nil
			}
			wanted, inObject = wantsComma, text[d.nodes[open[depth-1]].start] == '{'
			continue
		case wanted == wantsComma || wanted == wantsKey && first != '"':
			return start, errSyntax
		case first == '"':
			for at = nextOf(text, at, '"', '\\', '\n'); at < len(text) && text[at] == '\\'; {
				at = nextOf(text, at+2, '"', '\\', '\n')
			}
			if at == len(text) {
				return at, io.ErrUnexpectedEOF
			}
			if text[at] == '\n' {
				return at, errSyntax
			}
			if at++; wanted == wantsKey {
				keyStart, keyEnd, wanted = int32(start+1), int32(at-1), wantsColon
				d.nodes[open[depth-1]].keys |= keyBit(text[keyStart:keyEnd])
				continue
			}
		case first == '{' || first == '[':
			if depth == maxNesting {
				return at, errTooDeep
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
		if keyStart, keyEnd, wanted = 0, 0, wantsComma; depth == 0 {
			return at, nil
		}
	}
	return len(text), io.ErrUnexpectedEOF
}
