package workspace

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// blockEncoder turns posts into columns. It keeps its buffers from one block to the next.
type blockEncoder struct {
	block, column, rows []byte
	dictionary          *intern.Table
}

// encode returns the content of a block, which serves until the next call.
func (e *blockEncoder) encode(posts []post.Post) []byte {
	fields := fieldColumns(posts)
	names := slices.Collect(maps.Keys(fields))
	names = slices.AppendSeq(names, maps.Keys(textColumns))
	names = slices.AppendSeq(names, maps.Keys(numberColumns))
	slices.Sort(names)
	e.block = binary.AppendUvarint(e.block[:0], uint64(len(posts)))
	for _, name := range names {
		var content []byte
		if column, isNumber := numberColumns[name]; isNumber {
			content = e.numbers(posts, column)
		} else if column, isText := textColumns[name]; isText {
			content = e.texts(len(posts), func(row int) string { return column.get(&posts[row]) })
		} else {
			values := fields[name]
			content = e.texts(len(posts), func(row int) string { return values[row] })
		}
		if content != nil {
			e.block = appendString(appendString(e.block, name), intern.View(content))
		}
	}
	return e.block
}

// fieldColumns returns the values of the user's fields, by the name of the column and then by row.
func fieldColumns(posts []post.Post) map[string][]string {
	byField, byColumn := map[string][]string{}, map[string][]string{}
	for row := range posts {
		for _, field := range posts[row].Fields {
			values := byField[field.Name]
			if values == nil {
				values = make([]string, len(posts))
				byField[field.Name] = values
				byColumn[fieldPrefix+validText(field.Name)] = values
			}
			values[row] = field.Value
		}
	}
	return byColumn
}

// numbers returns nil for a column without a value.
func (e *blockEncoder) numbers(posts []post.Post, column numberColumn) []byte {
	bitmap := (len(posts) + 7) / 8
	content := append(e.column[:0], make([]byte, bitmap)...)
	var last int64
	for row := range posts {
		if value, isSet := column.get(&posts[row]); isSet {
			content[row>>3] |= 1 << (row & 7)
			content = binary.AppendVarint(content, value-last)
			last = value
		}
	}
	e.column = content
	if len(content) == bitmap {
		return nil
	}
	return content
}

// texts returns nil for a column without a value.
func (e *blockEncoder) texts(rows int, textOf func(row int) string) []byte {
	first := 0
	for first < rows && textOf(first) == "" {
		first++
	}
	if first == rows {
		return nil
	}
	if e.dictionary == nil {
		e.dictionary = intern.New()
	}
	e.dictionary.Reset()
	numbers := e.rows[:0]
	var last string
	var number uint32
	for row := range rows {
		if text := textOf(row); text != last {
			last = text
			number, _ = e.dictionary.Add(text)
		}
		numbers = binary.AppendUvarint(numbers, uint64(number))
	}
	content := binary.AppendUvarint(e.column[:0], uint64(e.dictionary.Len()-1))
	for number := 1; number < e.dictionary.Len(); number++ {
		content = appendString(content, validText(e.dictionary.String(uint32(number))))
	}
	e.rows = numbers
	e.column = append(content, numbers...)
	return e.column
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
