package corpus

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// TextColumn is an optional text of each row, for a workspace to store and restore. Each distinct text
// has a number, and 0 is none.
type TextColumn struct {
	At   func(PostID) uint32
	Text func(number uint32) string
	// Add takes a text that is not empty.
	Add func(text string) uint32
	// Set is for the rows of Grow.
	Set func(id PostID, number uint32)
	// Prefetch, unless it is nil, makes Add faster for the next BatchSize texts.
	Prefetch func(texts []intern.Lookup)
}

// NumberColumn is the same for whole numbers. Set reports whether a value is a possible one.
type NumberColumn struct {
	At       func(PostID) (value int64, isSet bool)
	Set      func(id PostID, value int64) bool
	Prefetch func(values []uint64)
}

// The names of the columns that a workspace treats apart.
const (
	TimeColumn = "time"
	// BodyColumn is numbered by TextID.
	BodyColumn = "text"
)

// TextColumns is keyed by the names in workspaces, which can never change. It leaves out the user's fields.
func (c *Corpus) TextColumns() map[string]TextColumn {
	spelling := func(number uint32) string { return c.authors.text(spellingID(number)) }
	columns := map[string]TextColumn{
		"id":     c.writtenKeys(&c.keys, c.writtenID),
		"parent": c.writtenKeys(&c.parentKeys, c.index.text),
		"author": denseColumn(&c.Authors, c.authors.spellings,
			func(number uint32) string { return c.AuthorName(AuthorID(number)) },
			func(handle string) uint32 {
				added := c.addHandle(handle, asAuthor)
				return uint32(c.authors.authorOf[added])
			}),
		"rt": denseColumn(&c.rtAuthors, c.authors.spellings, spelling, func(handle string) uint32 { return uint32(c.addHandle(handle, inRepost)) }),
		BodyColumn: denseColumn(&c.Texts, c.texts.bodies, c.texts.bodies.String, func(body string) uint32 {
			number, _ := c.texts.bodies.Add(body)
			return number
		}),
		"links":   c.linksColumn(),
		"place":   c.namesColumn(&c.places),
		"profile": c.namesColumn(&c.profiles),
		"lang":    c.namesColumn(&c.langs),
	}
	for i, attribute := range post.Attributes {
		columns[attribute.Name] = c.valuesColumn(c.Attribute(i))
	}
	return columns
}

// FieldColumn returns one of the user's fields, which it adds if it is new.
func (c *Corpus) FieldColumn(name string) TextColumn { return c.valuesColumn(c.details.field(name)) }

// denseColumn takes the table in which add looks a text up.
func denseColumn[T ~uint32](rows *[]T, table *intern.Table, text func(uint32) string, add func(string) uint32) TextColumn {
	return TextColumn{
		At: func(id PostID) uint32 { return uint32((*rows)[id]) }, Text: text, Add: add, Prefetch: table.Prepare,
		Set: func(id PostID, number uint32) { (*rows)[id] = T(number) },
	}
}

// writtenKeys has the ids that are no numbers.
func (c *Corpus) writtenKeys(keys *[]keyID, text func(keyID) string) TextColumn {
	column := denseColumn(keys, c.index.names, func(key uint32) string { return text(keyID(key)) }, func(id string) uint32 { return uint32(c.index.add(id)) })
	column.At = func(id PostID) uint32 {
		if key := (*keys)[id]; key != 0 && c.index.number(key) == 0 && text(key) != "" {
			return uint32(key)
		}
		return 0
	}
	return column
}

func (c *Corpus) addName(name string) uint32 { return uint32(c.name(name)) }

// linksColumn leaves out the links that are those of the text.
func (c *Corpus) linksColumn() TextColumn {
	column := denseColumn(&c.Links, c.names, c.names.String, c.addName)
	column.At = func(id PostID) uint32 {
		if links := c.Links[id]; links != 0 && links != c.texts.links[c.Texts[id]] {
			return uint32(links)
		}
		return 0
	}
	return column
}

func (c *Corpus) namesColumn(rows *sparse[NameID]) TextColumn {
	return TextColumn{
		At: func(id PostID) uint32 { return uint32(rows.at(int(id))) }, Text: c.names.String, Add: c.addName,
		Set: func(id PostID, number uint32) { rows.set(int(id), NameID(number), cap(c.Times)) },
	}
}

func (c *Corpus) valuesColumn(col *Column) TextColumn {
	return TextColumn{
		At:   func(id PostID) uint32 { return uint32(col.At(id)) },
		Text: func(number uint32) string { return col.Value(ValueID(number)) },
		Add:  func(value string) uint32 { return uint32(col.add(value)) },
		Set:  func(id PostID, number uint32) { col.setNumber(id, ValueID(number), cap(c.Times)) },
	}
}

// NumberColumns is keyed by the names in workspaces, which can never change. The positions that Locate gave are left out.
func (c *Corpus) NumberColumns() map[string]NumberColumn {
	columns := map[string]NumberColumn{
		TimeColumn: {
			At: func(id PostID) (int64, bool) { return c.Times[id], true },
			Set: func(id PostID, time int64) bool {
				c.Times[id] = time
				return api.Always.Contains(time)
			},
		},
		"edited": {
			At: func(id PostID) (int64, bool) {
				time, isEdit := c.editTimes[id]
				return time, isEdit
			},
			Set: func(id PostID, time int64) bool {
				c.editTimes[id] = time
				return true
			},
		},
		"id_number":     c.numberKeys(&c.keys),
		"parent_number": c.numberKeys(&c.parentKeys),
		"context":       choiceColumn(&c.statuses, context),
		"kind":          choiceColumn(&c.Kinds, post.Quote),
		"location":      c.unlessLocated(choiceColumn(&c.Locations, post.AtProfile)),
		"lat":           c.unlessLocated(degreesColumn(&c.Lats, 90)),
		"lon":           c.unlessLocated(degreesColumn(&c.Lons, 180)),
	}
	for metric, name := range post.MetricNames {
		columns[name] = NumberColumn{
			At: func(id PostID) (int64, bool) {
				count := c.Metric(id, post.Metric(metric))
				return count.Value, count.IsSet
			},
			Set: func(id PostID, count int64) bool {
				c.setMetric(id, post.Metric(metric), count)
				return true
			},
		}
	}
	return columns
}

// numberKeys has the ids that are numbers, as their 64 bits.
func (c *Corpus) numberKeys(keys *[]keyID) NumberColumn {
	return NumberColumn{
		At: func(id PostID) (int64, bool) {
			number := c.index.number((*keys)[id])
			return int64(number), number != 0
		},
		Set: func(id PostID, bits int64) bool {
			const limit = 1e19 // This has more than maxDigits.
			if bits == 0 || uint64(bits) >= limit {
				return false
			}
			(*keys)[id] = c.index.addNumber(uint64(bits))
			return true
		},
		Prefetch: c.index.numbers.Prefetch,
	}
}

// choiceColumn stores constants by their values, of which 0 is none.
func choiceColumn[T ~uint8](rows *[]T, highest T) NumberColumn {
	return NumberColumn{
		At: func(id PostID) (int64, bool) { return int64((*rows)[id]), (*rows)[id] != 0 },
		Set: func(id PostID, choice int64) bool {
			(*rows)[id] = T(choice)
			return choice >= 0 && choice <= int64(highest)
		},
	}
}

func degreesColumn(rows *[]float64, limit float64) NumberColumn {
	return NumberColumn{
		At: func(id PostID) (int64, bool) { return int64(math.Float64bits((*rows)[id])), (*rows)[id] != 0 },
		Set: func(id PostID, bits int64) bool {
			degrees := math.Float64frombits(uint64(bits))
			(*rows)[id] = degrees
			return -limit <= degrees && degrees <= limit
		},
	}
}

func (c *Corpus) unlessLocated(column NumberColumn) NumberColumn {
	at := func(id PostID) (int64, bool) {
		if c.isLocated.at(int(id)) {
			return 0, false
		}
		return column.At(id)
	}
	return NumberColumn{At: at, Set: column.Set}
}
