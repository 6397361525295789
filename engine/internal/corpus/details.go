package corpus

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// details holds what only some files have. A column takes no memory until a post has a value in it.
type details struct {
	// counts are stored with their sign bit flipped, so that zero stands for an absent one.
	counts     [len(post.MetricNames)]sparse[int64]
	attributes [len(post.Attributes)]Column
	// fields are sorted by name.
	fields []*Column
}

// ValueID numbers a distinct value within its column; 0 is none.
type ValueID uint32

// Column holds an optional text for each post.
type Column struct {
	// Name is set for one of the user's fields.
	Name   string
	values *intern.Table
	// leading counts the first rows while they all have value 1, as they have the name of a lone file. Rows is empty meanwhile.
	leading int
	rows    sparse[ValueID]
	// last spares the lookup of a value that goes on for many rows, as a file's name does.
	last ValueID
}

// At returns the number of a post's value.
func (col *Column) At(id PostID) ValueID {
	if int(id) < col.leading {
		return 1
	}
	return col.rows.at(int(id))
}

// Of returns a post's value, which is empty if it has none.
func (col *Column) Of(id PostID) string { return col.Value(col.At(id)) }

// Value returns the text of a value.
func (col *Column) Value(value ValueID) string {
	if value == 0 {
		return ""
	}
	return col.values.String(uint32(value))
}

// ValueCount is one more than the highest ValueID.
func (col *Column) ValueCount() int {
	if col.values == nil {
		return 1
	}
	return col.values.Len()
}

// add and set take a value that is not empty.
func (col *Column) add(value string) ValueID {
	if col.values == nil {
		col.values = intern.New()
	}
	if value != col.Value(col.last) {
		number, _ := col.values.Add(value)
		col.last = ValueID(number)
	}
	return col.last
}

func (col *Column) set(id PostID, value string, room int) {
	col.setNumber(id, col.add(value), room)
}

func (col *Column) setNumber(id PostID, value ValueID, room int) {
	if value == 1 && int(id) <= col.leading && len(col.rows) == 0 {
		col.leading = max(col.leading, int(id)+1)
		return
	}
	for row := range col.leading {
		col.rows.set(row, 1, room)
	}
	col.leading = 0
	col.rows.set(int(id), value, room)
}

// Attribute returns the column at this place in post.Attributes.
func (c *Corpus) Attribute(index int) *Column { return &c.details.attributes[index] }

// Fields returns the user's own columns, sorted by name. Callers must not change the slice.
func (c *Corpus) Fields() []*Column { return c.details.fields }

// Field returns the field with this name, or nil. The posts' files serve as api.SourceField.
func (c *Corpus) Field(name string) *Column {
	if at, isKnown := c.details.findField(name); isKnown {
		return c.details.fields[at]
	}
	if name == api.SourceField {
		return c.Attribute(post.Source)
	}
	return nil
}

// CountValues returns, for each ValueID, how many of the posts have it.
func (col *Column) CountValues(posts []PostID) []int32 {
	counts := make([]int32, col.ValueCount())
	for _, id := range posts {
		counts[col.At(id)]++
	}
	return counts
}

// WhereValue returns the rows whose value passes a test. Those without one are tested with the empty string.
func (c *Corpus) WhereValue(col *Column, passes func(value string) bool) Set {
	isWanted := make([]bool, col.ValueCount())
	for value := range isWanted {
		isWanted[value] = passes(col.Value(ValueID(value)))
	}
	return c.Where(func(id PostID) bool { return isWanted[col.At(id)] })
}

// Metric returns one of the platform's counts for a post.
func (c *Corpus) Metric(id PostID, metric post.Metric) post.Count {
	stored := c.details.counts[metric].at(int(id))
	if stored == 0 {
		return post.Count{}
	}
	return post.Count{Value: stored ^ math.MinInt64, IsSet: true}
}

// MayHaveMetric is false if no post ever had it.
func (c *Corpus) MayHaveMetric(metric post.Metric) bool { return len(c.details.counts[metric]) > 0 }

func (c *Corpus) setMetric(id PostID, metric post.Metric, count int64) {
	c.details.counts[metric].set(int(id), count^math.MinInt64, cap(c.Times))
}

// setDetails adds and changes values. Merging never takes one away.
func (c *Corpus) setDetails(id PostID, p *post.Post) {
	room := cap(c.Times)
	if p.IsEdit {
		c.editTimes[id] = p.EditTime
	}
	for metric, count := range &p.Counts {
		if count.IsSet {
			c.setMetric(id, post.Metric(metric), count.Value)
		}
	}
	for i := range post.Attributes {
		if value := *post.Attributes[i].Of(p); value != "" {
			c.details.attributes[i].set(id, value, room)
		}
	}
	for _, field := range p.Fields {
		if field.Name != "" && field.Value != "" {
			c.details.field(field.Name).set(id, field.Value, room)
		}
	}
}

func (d *details) findField(name string) (at int, isKnown bool) {
	return slices.BinarySearchFunc(d.fields, name, func(col *Column, name string) int { return cmp.Compare(col.Name, name) })
}

// field adds the column if it is new.
func (d *details) field(name string) *Column {
	at, isKnown := d.findField(name)
	if !isKnown {
		d.fields = slices.Insert(slices.Clone(d.fields), at, &Column{Name: strings.Clone(name)})
	}
	return d.fields[at]
}

func (c *Corpus) getDetails(id PostID, p *post.Post) {
	p.EditTime, p.IsEdit = c.editTimes[id]
	for metric := range p.Counts {
		p.Counts[metric] = c.Metric(id, post.Metric(metric))
	}
	for i := range post.Attributes {
		*post.Attributes[i].Of(p) = c.details.attributes[i].Of(id)
	}
	for _, col := range c.details.fields {
		if value := col.Of(id); value != "" {
			p.Fields = append(p.Fields, post.Field{Name: col.Name, Value: value})
		}
	}
}

func haveSameDetails(a, b *post.Post) bool {
	for _, attribute := range post.Attributes {
		if *attribute.Of(a) != *attribute.Of(b) {
			return false
		}
	}
	return a.Counts == b.Counts && slices.Equal(a.Fields, b.Fields)
}
