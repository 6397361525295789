package query

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// xMetrics are the names that X's own search has for the counts.
var xMetrics = map[string]post.Metric{"faves": post.Likes, "retweets": post.Shares, "replies": post.Comments}

// searchName is how a field is written in a search: in lower case, with _ for spaces and signs.
func searchName(field string) string {
	isGap := func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(field), isGap), "_")
}

// field returns the name of the field that is written so. The user's columns go before the posts' files.
func (p *parser) field(written string) (name string, isKnown bool) {
	written = searchName(written)
	for _, col := range p.fields {
		if written != "" && searchName(col.Name) == written {
			return col.Name, true
		}
	}
	return api.SourceField, slices.Contains([]string{"source_file", "source", "file"}, written)
}

// comparison returns the search that an operator such as party or min_likes begins, or nil.
func (p *parser) comparison(written string) *Query {
	if first, _ := utf8.DecodeRuneInString(written); first == '#' || first == '@' {
		return nil
	}
	if name, isField := p.field(written); isField {
		return &Query{operator: inField, name: name}
	}
	limit, subject, _ := strings.Cut(strings.ToLower(written), "_")
	operator, isLimit := map[string]operator{"min": atLeast, "max": atMost}[limit]
	if !isLimit {
		return nil
	}
	if slices.Contains(post.MetricNames[:], subject) {
		return &Query{operator: operator, name: subject}
	}
	if name, isField := p.field(subject); isField {
		return &Query{operator: operator, name: name}
	}
	if metric, isMetric := xMetrics[subject]; isMetric {
		return &Query{operator: operator, name: post.MetricNames[metric]}
	}
	return nil
}

// readValue completes a comparison with the rest of its word, or with the quoted text that follows.
func (p *parser) readValue(q *Query, start int, written, value string) (err error) {
	if value == "" && strings.IndexAny(p.source[p.at:], quotationMarks) == 0 {
		value, err = p.quoted()
	}
	q.value = value
	_, isNumber := parseLimit(value)
	switch {
	case err != nil:
		return err
	case value == "":
		return p.errorAt(start, written+": needs a value right after it")
	case (q.operator == atLeast || q.operator == atMost) && !isNumber:
		return p.errorAt(start+len(written)+1, written+": takes a number")
	}
	return nil
}

func (p *parser) unknownOperator(at int) error {
	const maxNamed = 8
	known := "from:, lang:, is:, has:, named:, min_likes:"
	for _, col := range p.fields[:min(len(p.fields), maxNamed)] {
		known += ", " + searchName(col.Name) + ":"
	}
	problem := "unknown operator: use " + known + " or put the word in quotation marks"
	return &Error{Problem: problem, At: at, Source: p.source, IsUnknownOperator: true}
}

func parseLimit(written string) (limit float64, isNumber bool) {
	limit, err := strconv.ParseFloat(written, 64)
	return limit, err == nil && !math.IsNaN(limit)
}

// matchField compares whole values in any case. A * at either end stands for any text.
func (q *Query) matchField(c *corpus.Corpus) corpus.Set {
	col := c.Field(q.name)
	if col == nil {
		return c.NewSet()
	}
	wanted, isOpenAtStart := strings.CutPrefix(strings.ToLower(q.value), "*")
	wanted, isOpenAtEnd := strings.CutSuffix(wanted, "*")
	matches := func(value string) bool {
		value = strings.ToLower(value)
		switch {
		case value == "":
			return false
		case isOpenAtStart && isOpenAtEnd:
			return strings.Contains(value, wanted)
		case isOpenAtStart:
			return strings.HasSuffix(value, wanted)
		case isOpenAtEnd:
			return strings.HasPrefix(value, wanted)
		}
		return value == wanted
	}
	if col == c.Attribute(post.Source) {
		return c.WhereValue(col, func(files string) bool { return slices.ContainsFunc(slices.Collect(post.Members(files)), matches) })
	}
	return c.WhereValue(col, matches)
}

// matchLimit never finds a post without a value.
func (q *Query) matchLimit(c *corpus.Corpus) corpus.Set {
	limit, _ := parseLimit(q.value)
	isWithin := func(value float64) bool { return value == limit || (value > limit) == (q.operator == atLeast) }
	if metric, isMetric := post.FindMetric(q.name); isMetric {
		return c.Where(func(id corpus.PostID) bool {
			count := c.Metric(id, metric)
			return count.IsSet && isWithin(float64(count.Value))
		})
	}
	col := c.Field(q.name)
	if col == nil {
		return c.NewSet()
	}
	return c.WhereValue(col, func(written string) bool {
		value, isNumber := parseLimit(written)
		return isNumber && isWithin(value)
	})
}
