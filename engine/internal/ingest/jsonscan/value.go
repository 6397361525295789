package jsonscan

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Value is a place in a document. The zero value stands for one that is missing or null.
type Value struct {
	*Document
	at int32
}

// Parse returns the zero value for damaged text.
func Parse(text string) Value {
	d := &Document{}
	if _, err := d.Parse(text); err != nil {
		return Value{}
	}
	return Value{Document: d}
}

// Root returns the value that was last parsed.
func (d *Document) Root() Value { return Value{Document: d} }

// UnfinishedList finds the list in which an unfinished object breaks off, looking inside lists and
// the objects with the given keys. It returns where the list starts, its first item, which is
// whole, and the brackets that would close the object there.
func (d *Document) UnfinishedList(keys []string) (start int, first Value, closers string) {
	closers = "}"
	for at := int32(1); int(at)+1 < len(d.nodes); {
		switch n := d.nodes[at]; {
		case n.after != 0:
			at = n.after
		case d.text[n.start] == '[' && d.nodes[at+1].after != 0:
			return int(n.start), Value{d, at + 1}, "[]" + closers
		case d.text[n.start] == '[':
			closers = "]" + closers
			at++
		case n.keyStart == 0 || slices.Contains(keys, d.text[n.keyStart:n.keyEnd]):
			closers = "}" + closers
			at++
		default:
			return 0, Value{}, ""
		}
	}
	return 0, Value{}, ""
}

// HasListOfObjects looks for one at any depth.
func (v Value) HasListOfObjects() bool {
	if !v.Exists() {
		return false
	}
	for at := v.at + 1; at < v.nodes[v.at].after; at++ {
		if v.text[v.nodes[at].start] == '[' && v.nodes[at].after > at+1 && v.text[v.nodes[at+1].start] == '{' {
			return true
		}
	}
	return false
}

// HasKey is Has for one key, whose value may also be null.
func (v Value) HasKey(key string) bool {
	for member := range v.Items() {
		if member.Key() == key {
			return true
		}
	}
	return false
}

func (v Value) Exists() bool { return v.Document != nil }

func (v Value) Or(other Value) Value {
	if v.Exists() {
		return v
	}
	return other
}

// Raw returns the value as it was written.
func (v Value) Raw() string {
	if !v.Exists() {
		return ""
	}
	return v.text[v.nodes[v.at].start:v.nodes[v.at].end]
}

func (v Value) Key() string {
	return decodeString(v.text[v.nodes[v.at].keyStart:v.nodes[v.at].keyEnd])
}

func (v Value) IsObject() bool { return strings.HasPrefix(v.Raw(), "{") }

// IsTypedScalar recognises the objects in which MongoDB wraps dates and long numbers.
func (v Value) IsTypedScalar() bool {
	if !v.IsObject() || !v.First().Exists() {
		return false
	}
	key := v.First().Key()
	return key == "$date" || key == "$oid" || strings.HasPrefix(key, "$number")
}

func (v Value) IsArray() bool { return strings.HasPrefix(v.Raw(), "[") }

// Items yields the members of an object or an array.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if !v.Exists() {
			return
		}
		for at := v.at + 1; at < v.nodes[v.at].after && yield(Value{v.Document, at}); {
			at = v.nodes[at].after
		}
	}
}

func (v Value) First() Value {
	for item := range v.Items() {
		return item
	}
	return Value{}
}

// After returns the member that follows one of its own, or the zero value.
func (v Value) After(member Value) Value {
	if at := v.nodes[member.at].after; at < v.nodes[v.at].after {
		return Value{v.Document, at}
	}
	return Value{}
}

// Get follows a path of keys.
func (v Value) Get(path ...string) Value {
	for _, key := range path {
		if !v.Exists() || v.nodes[v.at].keys&keyBit(key) == 0 {
			return Value{}
		}
		nodes, text := v.nodes, v.text
		at, after := v.at+1, nodes[v.at].after
		for at < after {
			member := &nodes[at]
			if int(member.keyEnd-member.keyStart) == len(key) && text[member.keyStart:member.keyEnd] == key {
				break
			}
			at = member.after
		}
		if at == after || text[nodes[at].start] == 'n' {
			return Value{}
		}
		v.at = at
	}
	return v
}

func (v Value) Has(path ...string) bool { return v.Get(path...).Exists() }

// Text returns a string, or a number as it was written, so that no id passes through a float.
func (v Value) Text(path ...string) string {
	v = v.Get(path...)
	switch raw := v.Raw(); {
	case raw == "":
		return ""
	case raw[0] == '"':
		return decodeString(raw[1 : len(raw)-1])
	case v.IsTypedScalar():
		return v.First().Text()
	case raw == "null" || raw[0] == '{' || raw[0] == '[':
		return ""
	default:
		return raw
	}
}

// Numbers returns all the numbers at any depth below a path, even those written as strings.
func (v Value) Numbers(path ...string) (numbers []float64) {
	v = v.Get(path...)
	if !v.Exists() {
		return nil
	}
	for at := v.at; at < v.nodes[v.at].after; at++ {
		if number, ok := parse.Number(Value{v.Document, at}.Text()); ok {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func decodeString(escaped string) string {
	if parse.IsPlain(escaped, '\\', '\\') {
		return escaped
	}
	escaped = parse.ValidUTF8(escaped)
	if !strings.Contains(escaped, `\`) {
		return escaped
	}
	if plain, err := jsonparser.Unescape([]byte(escaped), nil); err == nil {
		return parse.ValidUTF8(intern.View(plain))
	}
	// The slower decoder accepts half a surrogate pair, which is what a cut emoji leaves.
	plain := escaped
	_ = json.Unmarshal([]byte(`"`+escaped+`"`), &plain)
	return plain
}
