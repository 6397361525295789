// Package query is the search language: words, "phrases", OR, -exclusion, brackets, prefix*, #tag,
// @mention, the operators from:, lang:, is:, has: and named:, and those of counts and fields.
package query

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Query is a node of a parsed search.
type Query struct {
	operator operator
	// value is the operand of a leaf, and parts are the operands of the others.
	value string
	parts []*Query
	// isCopied is set by UseCopies.
	isCopied func(corpus.PostID) bool
	// name is the field or metric that value is compared with.
	name string
	// naming holds the rows that name the place, once FindNamed has run.
	naming corpus.Set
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
	term
	is
	has
	named
	inField
	atLeast
	atMost
)

var operators = map[string]struct {
	operator operator
	// values lists what may follow, unless anything may.
	values []string
}{
	"from": {operator: from},
	"lang": {operator: lang},
	"term": {operator: term},
	"is":   {is, []string{"repost", "retweet", "reply", "quote", "post", "copied"}},
	"has":  {has, []string{"geo", "point", "link", "links"}},
}

// Error is a fault in a search.
type Error struct {
	Problem string
	// At is the byte offset of the fault in Source.
	At     int
	Source string
	// IsUnknownOperator is set if the search would be right for data with one more field.
	IsUnknownOperator bool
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
	fields    []*corpus.Column
}

// Parse reads a search, which may name any of the fields given. It returns nil for a blank one, and
// an *Error for a wrong one.
func Parse(source string, fields ...*corpus.Column) (*Query, error) {
	if strings.TrimSpace(source) == "" {
		return nil, nil
	}
	p := &parser{source: source, fields: fields}
	query, err := p.alternatives()
	if err == nil && p.at < len(source) {
		return nil, p.errorAt(p.at, "this bracket closes nothing")
	}
	return query, err
}

func (p *parser) errorAt(at int, problem string) error {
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
		return nil, p.errorAt(p.at, "a word is missing here")
	}
	return every, nil
}

func (p *parser) operand() (*Query, error) {
	start := p.at
	p.depth++
	if p.depth > deepestNesting {
		return nil, p.errorAt(start, "the search is nested too deeply")
	}
	defer func() { p.depth-- }()
	first, _ := utf8.DecodeRuneInString(p.source[start:])
	switch first {
	case '-':
		p.at++
		if rest := p.peek(); rest == "" || rest[0] == ')' || p.at > start+1 {
			return nil, p.errorAt(start, "a minus sign needs the word to exclude right after it")
		}
		excluded, err := p.operand()
		return &Query{operator: not, parts: []*Query{excluded}}, err
	case '(':
		p.at++
		inner, err := p.alternatives()
		if err == nil && p.peek() == "" {
			return nil, p.errorAt(start, "this bracket is never closed")
		}
		p.at++
		return inner, err
	case '"', '“', '”':
		quoted, err := p.quoted()
		return &Query{operator: phrase, value: quoted}, err
	}
	return p.word()
}

const quotationMarks = `"“”`

// quoted reads from an opening quotation mark to the closing one.
func (p *parser) quoted() (string, error) {
	_, opening := utf8.DecodeRuneInString(p.source[p.at:])
	rest := p.source[p.at+opening:]
	end := strings.IndexAny(rest, quotationMarks)
	if end < 0 {
		return "", p.errorAt(p.at, "this quotation mark is never closed")
	}
	if strings.TrimSpace(rest[:end]) == "" {
		return "", p.errorAt(p.at, "this phrase is empty")
	}
	_, closing := utf8.DecodeRuneInString(rest[end:])
	p.at += opening + end + closing
	return rest[:end], nil
}

func (p *parser) word() (*Query, error) {
	start := p.at
	word := p.peekWord()
	p.at += len(word)
	name, value, hasColon := strings.Cut(word, ":")
	if hasColon && strings.EqualFold(name, "term") {
		wanted := &Query{operator: term}
		return wanted, p.readValue(wanted, start, name, value)
	}
	if hasColon && strings.EqualFold(name, "named") {
		place := &Query{operator: named}
		return place, p.readValue(place, start, name, value)
	}
	if field, isField := operators[strings.ToLower(name)]; hasColon && isField {
		value = strings.ToLower(value)
		if value == "" {
			return nil, p.errorAt(start, name+": needs a value right after it")
		}
		if field.values != nil && !slices.Contains(field.values, value) {
			return nil, p.errorAt(start+len(name)+1, name+": takes one of "+strings.Join(field.values, ", "))
		}
		return &Query{operator: field.operator, value: value}, nil
	}
	if hasColon && !strings.HasPrefix(value, "//") {
		if comparison := p.comparison(name); comparison != nil {
			return comparison, p.readValue(comparison, start, name, value)
		}
	}
	isName := name != "" && strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz_") == ""
	if hasColon && isName && value != "" && !strings.HasPrefix(value, "/") {
		return nil, p.unknownOperator(start)
	}
	stem, isPrefix := strings.CutSuffix(word, "*")
	if star := strings.IndexByte(stem, '*'); star >= 0 || stem == "" {
		return nil, p.errorAt(start+max(0, star), "a * can only end a word")
	}
	if isPrefix {
		return &Query{operator: prefix, value: stem}, nil
	}
	return &Query{operator: phrase, value: word}, nil
}
