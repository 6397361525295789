package workspace

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// blockEncoder turns rows into columns. It keeps its buffers from one block to the next.
type blockEncoder struct {
	// names are those of all the columns, in order. They are the keys of the maps, and wordsColumn.
	names   []string
	numbers map[string]corpus.NumberColumn
	texts   map[string]*textEncoder
	words   wordsEncoder
	// textBytes counts each text each time it is used.
	textBytes     int
	block, column []byte
	entries       []uint32
}

// renumbering gives the entries of a file's dictionary to the numbers of a corpus, in the order of their first use.
type renumbering struct {
	// entries is indexed by the numbers, and numbers by the entries less one.
	entries, numbers []uint32
}

func (r *renumbering) entryOf(number uint32) uint32 {
	if missing := int(number) + 1 - len(r.entries); missing > 0 {
		r.entries = append(r.entries, make([]uint32, missing)...)
	}
	if r.entries[number] == 0 && number != 0 {
		r.numbers = append(r.numbers, number)
		r.entries[number] = uint32(len(r.numbers))
	}
	return r.entries[number]
}

func (r *renumbering) reset() {
	for _, number := range r.numbers {
		r.entries[number] = 0
	}
	r.numbers = r.numbers[:0]
}

type textEncoder struct {
	corpus.TextColumn
	renumbering
	// lengths is indexed by the entries less one.
	lengths []uint32
	// added has the numbers of the entries that the last block added.
	added []uint32
}

func newBlockEncoder(c *corpus.Corpus) *blockEncoder {
	e := &blockEncoder{numbers: c.NumberColumns(), texts: map[string]*textEncoder{}, words: wordsEncoder{corpus: c}}
	for name, column := range c.TextColumns() {
		e.texts[name] = &textEncoder{TextColumn: column}
	}
	for _, field := range c.Fields() {
		e.texts[fieldPrefix+validText(field.Name)] = &textEncoder{TextColumn: c.FieldColumn(field.Name)}
	}
	e.names = slices.AppendSeq(slices.AppendSeq([]string{wordsColumn}, maps.Keys(e.numbers)), maps.Keys(e.texts))
	slices.Sort(e.names)
	return e
}

// reset starts the dictionaries again, and stores no more words.
func (e *blockEncoder) reset() {
	for _, column := range e.texts {
		column.reset()
		column.lengths = column.lengths[:0]
	}
	e.words.isOff = true
}

// encode returns the content of a block, which serves until the next call.
func (e *blockEncoder) encode(rows []corpus.PostID) []byte {
	e.block = binary.AppendUvarint(e.block[:0], uint64(len(rows)))
	for _, name := range e.names {
		e.column = e.column[:0]
		if column, isNumber := e.numbers[name]; isNumber {
			e.encodeNumbers(rows, column)
		} else if column, isText := e.texts[name]; isText {
			e.encodeTexts(rows, column)
		} else {
			e.column = e.words.append(e.column, e.texts[corpus.BodyColumn].added)
		}
		if len(e.column) > 0 {
			e.block = appendString(appendString(e.block, name), intern.View(e.column))
		}
	}
	return e.block
}

// encodeNumbers, like encodeTexts, leaves a column without a value empty.
func (e *blockEncoder) encodeNumbers(rows []corpus.PostID, column corpus.NumberColumn) {
	bitmap := (len(rows) + 7) / 8
	content := append(e.column, make([]byte, bitmap)...)
	var last int64
	for row, id := range rows {
		if value, isSet := column.At(id); isSet {
			content[row>>3] |= 1 << (row & 7)
			content = binary.AppendVarint(content, value-last)
			last = value
		}
	}
	if len(content) > bitmap {
		e.column = content
	}
}

func (e *blockEncoder) encodeTexts(rows []corpus.PostID, column *textEncoder) {
	known := len(column.numbers)
	column.added = nil
	if !slices.ContainsFunc(rows, func(id corpus.PostID) bool { return column.At(id) != 0 }) {
		return
	}
	e.entries = e.entries[:0]
	for _, id := range rows {
		e.entries = append(e.entries, column.entryOf(column.At(id)))
	}
	column.added = column.numbers[known:]
	e.column = binary.AppendUvarint(e.column, uint64(len(column.added)))
	for _, number := range column.added {
		text := validText(column.Text(number))
		e.column = appendString(e.column, text)
		column.lengths = append(column.lengths, uint32(len(text)))
	}
	for _, entry := range e.entries {
		e.column = binary.AppendUvarint(e.column, uint64(entry))
		if entry != 0 {
			e.textBytes += int(column.lengths[entry-1])
		}
	}
}

// validText mends what is not UTF-8, as a file's name may be.
func validText(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	return strings.ToValidUTF8(text, "\uFFFD")
}

func appendString(to []byte, text string) []byte {
	return append(binary.AppendUvarint(to, uint64(len(text))), text...)
}
