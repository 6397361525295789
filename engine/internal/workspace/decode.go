package workspace

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// blockDecoder fills the rows of a corpus column by column, and so looks up each distinct text once.
type blockDecoder struct {
	corpus  *corpus.Corpus
	numbers map[string]corpus.NumberColumn
	// texts gains the user's fields as they come.
	texts map[string]*textDecoder
	words wordsDecoder
	size  expansion
	// first and rows bound the block in the corpus.
	first corpus.PostID
	rows  int
	// lookups is room for readTexts.
	lookups []intern.Lookup
}

type textDecoder struct {
	corpus.TextColumn
	// dictionary is indexed by the entries less one. Added is its part from this block.
	dictionary, added []entry
}

// entry is a text, by its number in the corpus.
type entry struct{ number, length uint32 }

func newBlockDecoder(c *corpus.Corpus) *blockDecoder {
	d := &blockDecoder{corpus: c, numbers: c.NumberColumns(), texts: map[string]*textDecoder{}, words: wordsDecoder{corpus: c}}
	for name, column := range c.TextColumns() {
		d.texts[name] = &textDecoder{TextColumn: column}
	}
	return d
}

// reset starts the dictionaries again.
func (d *blockDecoder) reset() {
	for _, column := range d.texts {
		column.dictionary = column.dictionary[:0]
	}
	d.words.terms = d.words.terms[:0]
}

type namedColumn struct {
	name    string
	content []byte
}

// decode adds a block's posts. Read counts the file's bytes so far. After an error the corpus is of no use.
func (d *blockDecoder) decode(block []byte, read int) error {
	in := cursor{bytes: block}
	d.rows = in.count(maxRows)
	if d.rows == 0 {
		return fmt.Errorf("it must have 1 to %d posts", maxRows)
	}
	columns, err := listColumns(&in)
	if err != nil {
		return err
	}
	for _, column := range columns {
		if field, isField := strings.CutPrefix(column.name, fieldPrefix); isField && field != "" && d.texts[column.name] == nil {
			d.texts[strings.Clone(column.name)] = &textDecoder{}
			d.size.fields++
		}
	}
	d.size.rows = max(d.size.rows, d.corpus.Rows()+d.rows)
	if d.size.neededBytes() > read {
		return errExpansionLimit
	}
	d.first = d.corpus.Grow(d.rows)
	d.texts[corpus.BodyColumn].added = nil
	for _, column := range columns {
		if !d.readColumn(column.name, &cursor{bytes: column.content}) {
			return fmt.Errorf("its column %.60q cannot be read, or has an impossible value", column.name)
		}
	}
	if d.size.neededBytes() > read {
		return errExpansionLimit
	}
	d.corpus.Settle(d.first)
	return nil
}

func listColumns(in *cursor) (columns []namedColumn, err error) {
	for last := ""; !in.isAtEnd(); {
		name := in.text()
		content := in.sized()
		if in.isBroken || name <= last {
			return nil, errors.New("its list of columns cannot be read")
		}
		columns = append(columns, namedColumn{name, content})
		last = name
	}
	if !slices.ContainsFunc(columns, func(column namedColumn) bool { return column.name == corpus.TimeColumn }) {
		return nil, errors.New("its posts have no times")
	}
	return columns, nil
}

// readColumn passes over an unknown name: a later release may add columns without raising the version.
func (d *blockDecoder) readColumn(name string, in *cursor) (isRight bool) {
	if column, isNumber := d.numbers[name]; isNumber {
		return d.readNumbers(in, column, name == corpus.TimeColumn)
	}
	if column, isText := d.texts[name]; isText {
		if column.Set == nil {
			column.TextColumn = d.corpus.FieldColumn(strings.TrimPrefix(name, fieldPrefix))
		}
		return d.readTexts(in, column)
	}
	if name == wordsColumn {
		d.words.read(in, d.texts[corpus.BodyColumn].added)
	}
	return true
}

func (d *blockDecoder) readNumbers(in *cursor, column corpus.NumberColumn, isRequired bool) (isRight bool) {
	bitmap := in.take((d.rows + 7) / 8)
	if in.isBroken {
		return false
	}
	var value int64
	var values [corpus.BatchSize]uint64
	var ids [corpus.BatchSize]corpus.PostID
	for row := 0; row < d.rows; {
		count := 0
		for ; row < d.rows && count < len(values); row++ {
			if bitmap[row>>3]>>(row&7)&1 != 0 {
				zigzag := in.number()
				value += int64(zigzag>>1) ^ -int64(zigzag&1)
				values[count], ids[count] = uint64(value), d.first+corpus.PostID(row)
				count++
			} else if isRequired {
				return false
			}
		}
		if column.Prefetch != nil {
			column.Prefetch(values[:count])
		}
		for i, id := range ids[:count] {
			if !column.Set(id, int64(values[i])) {
				return false
			}
		}
	}
	return in.isAtEnd() && !in.isBroken
}

func (d *blockDecoder) readTexts(in *cursor, column *textDecoder) (isRight bool) {
	known := len(column.dictionary)
	d.lookups = d.lookups[:0]
	for range in.count(d.rows) {
		d.lookups = append(d.lookups, intern.Lookup{Text: in.text()})
	}
	for batch := range slices.Chunk(d.lookups, corpus.BatchSize) {
		if column.Prefetch != nil {
			column.Prefetch(batch)
		}
		for _, lookup := range batch {
			var added entry
			if lookup.Text != "" {
				added = entry{column.Add(lookup.Text), uint32(len(lookup.Text))}
			}
			column.dictionary = append(column.dictionary, added)
		}
	}
	column.added = column.dictionary[known:]
	for row := range d.rows {
		if at := in.count(len(column.dictionary)); at > 0 {
			used := column.dictionary[at-1]
			column.Set(d.first+corpus.PostID(row), used.number)
			d.size.textBytes += int(used.length)
		}
	}
	return in.isAtEnd() && !in.isBroken
}
