package ingest

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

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
		if !v.exists() || v.nodes[v.at].keys&keyBit(key) == 0 {
			return value{}
		}
		nodes, text := v.nodes, v.document.text
		at, after := v.at+1, nodes[v.at].after
		for at < after {
			member := &nodes[at]
			if int(member.keyEnd-member.keyStart) == len(key) && text[member.keyStart:member.keyEnd] == key {
				break
			}
			at = member.after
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
	case raw == "":
		return ""
	case raw[0] == '"':
		return decodeString(raw[1 : len(raw)-1])
	case v.isTypedScalar():
		return v.first().text()
	case raw == "null" || raw[0] == '{' || raw[0] == '[':
		return ""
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
	if isPlain(escaped, '\\', '\\') {
		return escaped
	}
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
