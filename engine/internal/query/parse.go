// Package query is the search language: words, "phrases", OR, -exclusion, brackets, prefix*, #tag,
// @mention and the operators from:, lang:, is: and has:.
package query

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Query is a node of a parsed search.
type Query struct {
	operator operator
	// value is the operand of a leaf, and parts are the operands of the others.
	value string
	parts []*Query
}

type operator uint8

const (
	allOf operator = iota
	anyOf
	not
	phrase
	prefix
	from
	lang
	is
	has
)

var fields = map[string]struct {
	operator operator
	// values lists what may follow, unless anything may.
	values []string
}{
	"from": {operator: from},
	"lang": {operator: lang},
	"is":   {is, []string{"repost", "retweet", "reply", "quote", "post"}},
	"has":  {has, []string{"geo", "point", "link", "links"}},
}

// Error is a fault in a search.
type Error struct {
	Problem string
	// At is the byte offset of the fault in Source.
	At     int
	Source string
}

func (e *Error) Error() string {
	const shown = 16
	place := "at the end"
	if rest := []rune(e.Source[e.At:]); len(rest) > 0 {
		place = "at “" + string(rest[:min(shown, len(rest))]) + "”"
	}
	return fmt.Sprintf("%s (character %d, %s)", e.Problem, utf8.RuneCountInString(e.Source[:e.At])+1, place)
}

const deepestNesting = 50

type parser struct {
	source    string
	at, depth int
}

// Parse reads a search. It returns nil for a blank one, and an *Error for a wrong one.
func Parse(source string) (*Query, error) {
	if strings.TrimSpace(source) == "" {
		return nil, nil
	}
	p := &parser{source: source}
	query, err := p.alternatives()
	if err == nil && p.at < len(source) {
		return nil, p.fault(p.at, "this bracket closes nothing")
	}
	return query, err
}

func (p *parser) fault(at int, problem string) error {
	return &Error{Problem: problem, At: at, Source: p.source}
}

// peek skips spaces and returns what is left.
func (p *parser) peek() string {
	rest := strings.TrimLeftFunc(p.source[p.at:], unicode.IsSpace)
	p.at = len(p.source) - len(rest)
	return rest
}

func (p *parser) peekWord() string {
	rest := p.peek()
	if end := strings.IndexFunc(rest, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`()"“”`, r) }); end >= 0 {
		return rest[:end]
	}
	return rest
}

func (p *parser) alternatives() (*Query, error) {
	either := &Query{operator: anyOf}
	for {
		part, err := p.sequence()
		if err != nil {
			return nil, err
		}
		either.parts = append(either.parts, part)
		if p.peekWord() != "OR" {
			return either, nil
		}
		p.at += len("OR")
	}
}

func (p *parser) sequence() (*Query, error) {
	every := &Query{operator: allOf}
	for rest := p.peek(); rest != "" && rest[0] != ')' && p.peekWord() != "OR"; rest = p.peek() {
		if p.peekWord() == "AND" && len(every.parts) > 0 {
			p.at += len("AND")
			continue
		}
		part, err := p.operand()
		if err != nil {
			return nil, err
		}
		every.parts = append(every.parts, part)
	}
	if len(every.parts) == 0 {
		return nil, p.fault(p.at, "a word is missing here")
	}
	return every, nil
}

func (p *parser) operand() (*Query, error) {
	start := p.at
	if p.depth++; p.depth > deepestNesting {
		return nil, p.fault(start, "the search is nested too deeply")
	}
	defer func() { p.depth-- }()
	first, size := utf8.DecodeRuneInString(p.source[start:])
	switch first {
	case '-':
		p.at++
		if rest := p.peek(); rest == "" || rest[0] == ')' || p.at > start+1 {
			return nil, p.fault(start, "a minus sign needs the word to exclude right after it")
		}
		excluded, err := p.operand()
		return &Query{operator: not, parts: []*Query{excluded}}, err
	case '(':
		p.at++
		inner, err := p.alternatives()
		if err == nil && p.peek() == "" {
			return nil, p.fault(start, "this bracket is never closed")
		}
		p.at++
		return inner, err
	case '"', '“', '”':
		rest := p.source[start+size:]
		end := strings.IndexAny(rest, `"“”`)
		if end < 0 {
			return nil, p.fault(start, "this quotation mark is never closed")
		}
		if strings.TrimSpace(rest[:end]) == "" {
			return nil, p.fault(start, "this phrase is empty")
		}
		_, closing := utf8.DecodeRuneInString(rest[end:])
		p.at += size + end + closing
		return &Query{operator: phrase, value: rest[:end]}, nil
	}
	return p.word()
}

func (p *parser) word() (*Query, error) {
	start, word := p.at, p.peekWord()
	p.at += len(word)
	name, value, hasColon := strings.Cut(word, ":")
	if field, isField := fields[strings.ToLower(name)]; hasColon && isField {
		value = strings.ToLower(value)
		if value == "" {
			return nil, p.fault(start, name+": needs a value right after it")
		}
		if field.values != nil && !slices.Contains(field.values, value) {
			return nil, p.fault(start+len(name)+1, name+": takes one of "+strings.Join(field.values, ", "))
		}
		return &Query{operator: field.operator, value: value}, nil
	}
	isName := name != "" && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz_") == ""
	if hasColon && isName && value != "" && !strings.HasPrefix(value, "/") {
		return nil, p.fault(start, "unknown operator: use from:, lang:, is: or has:, or put the word in quotation marks")
	}
	stem, isPrefix := strings.CutSuffix(word, "*")
	if star := strings.IndexByte(stem, '*'); star >= 0 || stem == "" {
		return nil, p.fault(start+max(0, star), "a * can only end a word")
	}
	if isPrefix {
		return &Query{operator: prefix, value: stem}, nil
	}
	return &Query{operator: phrase, value: word}, nil
}
