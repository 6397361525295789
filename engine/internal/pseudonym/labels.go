package pseudonym

import (
	"bytes"
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var (
	authorSearch = regexp.MustCompile(`(?i)\bfrom:("[^"]*"|[^\s()]+)`)
	labelWord    = regexp.MustCompile(`[\pL\pN\pM_]+`)
	coordinates  = regexp.MustCompile(`^(-?\d+\.\d+)(?:, (-?\d+\.\d+))?$`)
)

// Label scrubs what the user wrote, or what was derived from the original posts. Beyond what goes
// from a post, it loses each word that the posts held only as a handle or inside one or a link.
func (s *Copy) Label(label string) string {
	label = authorSearch.ReplaceAllStringFunc(label, func(search string) string {
		return "from:" + s.names.person(strings.Trim(search[len("from:"):], `"`))
	})
	if s.names.isKnown(label) && !hasWord(s.Corpus, label) {
		return s.names.person(label)
	}
	return labelWord.ReplaceAllStringFunc(s.names.text(label), func(word string) string {
		switch {
		case hasWord(s.Corpus, word) || slices.Contains(operators, word):
			return word
		case s.names.isKnown(word):
			return s.names.person(word)
		case hasWord(s.original, word) && len(word) > 2 && strings.ContainsFunc(word, unicode.IsLetter):
			return "hidden"
		}
		return word
	})
}

// operators are the words that a search cannot do without.
var operators = []string{"from", "is", "has", "lang", "named", "OR", "AND", "NOT", LinkWord}

func hasWord(c *corpus.Corpus, word string) bool {
	_, isWord := c.Vocabulary.Find(strings.ToLower(word))
	_, isTag := c.Vocabulary.Find("#" + strings.ToLower(word))
	return isWord || isTag
}

// Findings scrubs a table whose first row is its header. A position has a column for each
// coordinate, or is written "51.54, -3.25", as the name of a grid's square is.
func (s *Copy) Findings(rows [][]string) [][]string {
	hidden := slices.Clone(rows)
	for i := 1; i < len(rows); i++ {
		hidden[i] = make([]string, len(rows[i]))
		for column, cell := range rows[i] {
			heading := ""
			if column < len(rows[0]) {
				heading = strings.ToLower(rows[0][column])
			}
			hidden[i][column] = s.finding(heading, cell)
		}
	}
	return hidden
}

func (s *Copy) finding(heading, cell string) string {
	numbers := coordinates.FindStringSubmatch(cell)
	switch {
	case heading == "author":
		return s.names.person(cell)
	case numbers == nil:
		return s.Label(cell)
	case numbers[2] != "":
		return coarseText(numbers[1]) + ", " + coarseText(numbers[2])
	case slices.Contains([]string{"lat", "lon", "latitude", "longitude"}, heading):
		return coarseText(cell)
	}
	return cell
}

func coarseText(decimal string) string {
	degrees, _ := strconv.ParseFloat(decimal, 64)
	return strconv.FormatFloat(coarse(degrees), 'f', 1, 64)
}

// Table scrubs a file of measurements.
func (s *Copy) Table(table *post.Table) *post.Table {
	hidden := &post.Table{Name: s.names.text(table.Name), Times: table.Times, Lats: mapped(table.Lats, coarse), Lons: mapped(table.Lons, coarse)}
	for _, column := range table.Columns {
		if column.Numbers == nil {
			column.Cells = mapped(column.Cells, s.value)
		}
		hidden.Columns = append(hidden.Columns, column)
	}
	return hidden
}

// Labels is Label for each of a list.
func (s *Copy) Labels(labels []string) []string { return mapped(labels, s.Label) }

func mapped[T any](items []T, change func(T) T) (copies []T) {
	for _, item := range items {
		copies = append(copies, change(item))
	}
	return copies
}

// Settings scrubs every text in a value that a workspace stores as JSON, such as a selection or the
// settings of a view. It goes by keys and not by types, so that it also covers a view added later.
func Settings[T any](s *Copy, value T) (hidden T, err error) {
	encoded, err := json.Marshal(value)
	if err != nil {
		return hidden, err
	}
	err = json.Unmarshal(s.document(encoded), &hidden)
	return hidden, err
}

// document gives null for what is not JSON.
func (s *Copy) document(encoded []byte) []byte {
	var tree any
	decoder := json.NewDecoder(bytes.NewReader(encoded))
	decoder.UseNumber()
	_ = decoder.Decode(&tree)
	hidden, _ := json.Marshal(s.setting("", tree)) // It has just been JSON.
	return hidden
}

func (s *Copy) setting(key string, value any) any {
	switch value := value.(type) {
	case []any:
		for i := range value {
			value[i] = s.setting(key, value[i])
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			value[key] = s.setting(key, value[key])
		}
		// This label is a handle, even one that is also a word.
		if value["owner"] == "author" {
			value["label"] = "One author"
		}
	case string:
		switch key {
		case "owner", "kind", "zone", "tab", "theme":
			return value
		case "author":
			return s.names.person(value)
		case "post":
			return s.PostID(value)
		case "fingerprint":
			return s.fingerprint(value)
		case "spec":
			return string(s.document([]byte(value)))
		}
		return s.Label(value)
	}
	return value
}
