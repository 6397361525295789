package ingest

import (
	"encoding/json"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/internal/intern"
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
}

// node is a value. Its children follow it, up to the node numbered after.
type node struct{ keyStart, keyEnd, start, end, after int32 }

// value is a place in a document. The zero value stands for one that is missing or null.
type value struct {
	*document
	at int32
}

// parseJSON returns the zero value for damaged text.
func parseJSON(text string) value {
	d := &document{}
	if _, err := d.parse(text); err != nil {
		return value{}
	}
	return value{document: d}
}

// parse indexes the first value and returns its size, or io.ErrUnexpectedEOF if it is unfinished.
func (d *document) parse(text string) (int, error) {
	d.text, d.nodes = text, d.nodes[:0]
	return d.scan(d.skipSpace(0), node{}, 0)
}

func (d *document) skipSpace(at int) int {
	for at < len(d.text) && d.text[at] <= ' ' {
		at++
	}
	return at
}

func (d *document) scan(at int, n node, depth int) (end int, err error) {
	if at == len(d.text) {
		return at, io.ErrUnexpectedEOF
	}
	index := len(d.nodes)
	n.start = int32(at)
	d.nodes = append(d.nodes, n)
	switch first := d.text[at]; first {
	case '"':
		end, err = d.scanString(at)
	case '{', '[':
		end, err = d.scanChildren(at+1, first == '{', depth+1)
	default:
		for end = at; end < len(d.text) && (isDigit(d.text[end]) || isLetter(d.text[end]) || strings.IndexByte("+-.", d.text[end]) >= 0); {
			end++
		}
		if end == at {
			err = errSyntax
		}
	}
	if err == nil {
		d.nodes[index].end, d.nodes[index].after = int32(end), int32(len(d.nodes))
	}
	return end, err
}

func (d *document) scanString(at int) (int, error) {
	text := d.text
	for at++; at < len(text); at++ {
		switch text[at] {
		case '"':
			return at + 1, nil
		case '\\':
			at++
		case '\n':
			return at, errSyntax
		}
	}
	return len(text), io.ErrUnexpectedEOF
}

// expect passes over space, and checks that one of two marks follows.
func (d *document) expect(at int, one, other byte) (int, error) {
	if at = d.skipSpace(at); at == len(d.text) {
		return at, io.ErrUnexpectedEOF
	}
	if d.text[at] != one && d.text[at] != other {
		return at, errSyntax
	}
	return at, nil
}

func (d *document) scanChildren(at int, isObject bool, depth int) (_ int, err error) {
	if depth > maxNesting {
		return at, errTooDeep
	}
	closer := byte(']')
	if isObject {
		closer = '}'
	}
	for {
		if at = d.skipSpace(at); at < len(d.text) && d.text[at] == closer {
			return at + 1, nil
		}
		var child node
		if isObject {
			if at, err = d.scanKey(at, &child); err != nil {
				return at, err
			}
		}
		if at, err = d.scan(at, child, depth); err != nil {
			return at, err
		}
		if at, err = d.expect(at, ',', closer); err != nil {
			return at, err
		}
		if d.text[at] == ',' {
			at++
		}
	}
}

// scanKey returns where the key's value starts.
func (d *document) scanKey(at int, n *node) (_ int, err error) {
	if at, err = d.expect(at, '"', '"'); err != nil {
		return at, err
	}
	n.keyStart = int32(at + 1)
	if at, err = d.scanString(at); err != nil {
		return at, err
	}
	n.keyEnd = int32(at - 1)
	if at, err = d.expect(at, ':', ':'); err != nil {
		return at, err
	}
	return d.skipSpace(at + 1), nil
}

func (v value) exists() bool { return v.document != nil }

func (v value) or(other value) value {
	if v.exists() {
		return v
	}
	return other
}

// raw returns the value as it was written.
func (v value) raw() string {
	if !v.exists() {
		return ""
	}
	return v.document.text[v.nodes[v.at].start:v.nodes[v.at].end]
}

func (v value) key() string {
	return decodeString(v.document.text[v.nodes[v.at].keyStart:v.nodes[v.at].keyEnd])
}

func (v value) isObject() bool { return strings.HasPrefix(v.raw(), "{") }

// isTypedScalar recognises the objects in which MongoDB wraps dates and long numbers.
func (v value) isTypedScalar() bool {
	if !v.isObject() || !v.first().exists() {
		return false
	}
	key := v.first().key()
	return key == "$date" || key == "$oid" || strings.HasPrefix(key, "$number")
}

func (v value) isArray() bool { return strings.HasPrefix(v.raw(), "[") }

// items yields the members of an object or an array.
func (v value) items() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.exists() {
			return
		}
		for at := v.at + 1; at < v.nodes[v.at].after && yield(value{v.document, at}); {
			at = v.nodes[at].after
		}
	}
}

func (v value) first() value {
	for item := range v.items() {
		return item
	}
	return value{}
}

// get follows a path of keys.
func (v value) get(path ...string) value {
	for _, key := range path {
		if !v.exists() {
			break
		}
		nodes, text := v.nodes, v.document.text
		at, after := v.at+1, nodes[v.at].after
		for at < after && text[nodes[at].keyStart:nodes[at].keyEnd] != key {
			at = nodes[at].after
		}
		if at == after || text[nodes[at].start] == 'n' {
			return value{}
		}
		v.at = at
	}
	return v
}

func (v value) has(path ...string) bool { return v.get(path...).exists() }

// text returns a string, or a number as it was written, so that no id passes through a float.
func (v value) text(path ...string) string {
	v = v.get(path...)
	switch raw := v.raw(); {
	case v.isTypedScalar():
		return v.first().text()
	case raw == "" || raw == "null" || raw[0] == '{' || raw[0] == '[':
		return ""
	case raw[0] == '"':
		return decodeString(raw[1 : len(raw)-1])
	default:
		return raw
	}
}

// numbers returns all the numbers at any depth below a path, even those written as strings.
func (v value) numbers(path ...string) (numbers []float64) {
	if v = v.get(path...); !v.exists() {
		return nil
	}
	for at := v.at; at < v.nodes[v.at].after; at++ {
		if number, ok := parseNumber(value{v.document, at}.text()); ok {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func decodeString(escaped string) string {
	if escaped = repaired(escaped); !strings.Contains(escaped, `\`) {
		return escaped
	}
	if plain, err := jsonparser.Unescape([]byte(escaped), nil); err == nil {
		return repaired(intern.View(plain))
	}
	// The slower decoder accepts half a surrogate pair, which is what a cut emoji leaves.
	plain := escaped
	_ = json.Unmarshal([]byte(`"`+escaped+`"`), &plain)
	return plain
}
