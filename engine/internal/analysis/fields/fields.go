// Package fields describes the user's own columns, counts their values, and groups posts by them.
package fields

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the requests about fields.
type Analysis struct {
	Data *dataset.Dataset

	described cache.Versioned[*api.Fields]
}

// Fields lists the metrics and fields that the counted posts have.
func (a *Analysis) Fields(*task.Task, api.FieldsRequest) (api.Fields, error) {
	described := a.described.At(a.Data.Version())
	if *described == nil {
		*described = new(describeAll(a.Data.Corpus))
	}
	return **described, nil
}

func describeAll(c *corpus.Corpus) (found api.Fields) {
	posts := c.ByTime()
	for metric, name := range post.MetricNames {
		isSet := func(id corpus.PostID) bool { return c.Metric(id, post.Metric(metric)).IsSet }
		if c.MayHaveMetric(post.Metric(metric)) && slices.ContainsFunc(posts, isSet) {
			found.Metrics = append(found.Metrics, name)
		}
	}
	for _, col := range c.Fields() {
		if field := describe(col, posts); field.Values > 0 {
			found.Fields = append(found.Fields, field)
		}
	}
	if files := c.Attribute(post.Source); c.Field(api.SourceField) == files {
		if values := describe(files, posts).Values; values > 1 {
			found.Fields = append(found.Fields, api.Field{Name: api.SourceField, Kind: api.CategoryField, Values: values})
		}
	}
	return found
}

// describe takes a field for text if its values are long, or many and seldom repeated.
func describe(col *corpus.Column, posts []corpus.PostID) api.Field {
	const maxMeanLength, alwaysFew = 80, 50
	field := api.Field{Name: col.Name, Kind: api.CategoryField}
	uses, length, areNumbers := 0, 0, true
	for value, count := range col.CountValues(posts) {
		if value == 0 || count == 0 {
			continue
		}
		written := col.Value(corpus.ValueID(value))
		field.Values++
		uses += int(count)
		length += utf8.RuneCountInString(written)
		areNumbers = areNumbers && isNumber(written)
	}
	switch {
	case areNumbers:
		field.Kind = api.NumberField
	case length > maxMeanLength*field.Values || field.Values > max(alwaysFew, uses/2):
		field.Kind = api.TextField
	}
	return field
}

func isNumber(written string) bool {
	_, err := strconv.ParseFloat(written, 64)
	return err == nil && strings.Trim(written, "+-.0123456789eE") == ""
}

// byUse returns the values that the posts have, the most used first and equals in byte order.
func byUse(col *corpus.Column, posts []corpus.PostID) (values []corpus.ValueID, counts []int32) {
	counts = col.CountValues(posts)
	for value := 1; value < len(counts); value++ {
		if counts[value] > 0 {
			values = append(values, corpus.ValueID(value))
		}
	}
	slices.SortFunc(values, func(a, b corpus.ValueID) int {
		if counts[a] != counts[b] {
			return cmp.Compare(counts[b], counts[a])
		}
		return strings.Compare(col.Value(a), col.Value(b))
	})
	return values, counts
}

// Values counts the posts by their value in a field. Those without one come last, beyond the limit.
func (a *Analysis) Values(t *task.Task, request api.FieldValuesRequest) (api.FieldValues, error) {
	list := api.FieldValues{Field: request.Field}
	posts, err := a.Data.Selected(t, request.Selection.Without(api.ByField(request.Field)))
	col := a.Data.Corpus.Field(request.Field)
	if err != nil || col == nil {
		return list, err
	}
	values, counts := byUse(col, posts)
	list.Total = len(values)
	values = values[:max(0, min(request.Limit, len(values)))]
	if counts[0] > 0 {
		list.Total++
		values = append(values, 0)
	}
	for _, value := range values {
		list.Values = append(list.Values, api.FieldValue{Value: col.Value(value), Posts: int(counts[value])})
	}
	return list, nil
}

// Pick returns the rows that have one of the picked values.
func (a *Analysis) Pick(_ *task.Task, pick api.FieldPick) (corpus.Set, error) {
	c := a.Data.Corpus
	col := c.Field(pick.Field)
	if col == nil {
		col = new(corpus.Column)
	}
	return c.WhereValue(col, func(value string) bool { return slices.Contains(pick.Values, value) }), nil
}

// maxGroups is how many colours can be told apart, besides the grey of the rest.
const maxGroups = 6

// Split is a dataset.Splitter that groups by the values of a field that these posts use most.
func (a *Analysis) Split(_ *task.Task, name string, posts []corpus.PostID) (split dataset.Split, _ error) {
	col := a.Data.Corpus.Field(name)
	if col == nil {
		return split, nil
	}
	values, counts := byUse(col, posts)
	named := values[:min(maxGroups, len(values))]
	groups := slices.Repeat([]uint8{uint8(len(named))}, len(counts))
	for group, value := range named {
		groups[value] = uint8(group)
		split.Values = append(split.Values, col.Value(value))
	}
	if len(named) < len(values) || counts[0] > 0 {
		split.Values = append(split.Values, "")
	}
	split.GroupOf = func(id corpus.PostID) int { return int(groups[col.At(id)]) }
	return split, nil
}
