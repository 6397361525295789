package table

import (
	"bytes"
	"io"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// splitter cuts delimited text into rows. Unlike encoding/csv it takes any line end, and it reads a
// quotation mark that opens no well-formed cell as part of the text.
type splitter struct {
	delimiter byte
	cells     []string
	// width and widthBefore are those of the last two rows.
	width, widthBefore int
	// hasBackslashes is set if a quotation mark inside a cell is written \" and not "".
	hasBackslashes bool
	// isCut is set when the last row ended inside quotation marks.
	isCut bool
	// hasLines is set when a cell of the last row holds a line end.
	hasLines bool
}

var delimiterNames = map[byte]string{',': "CSV", '\t': "tab-separated text", ';': "CSV with semicolons", '|': "CSV with bars"}

var escapedQuote, doubledQuote = regexp.MustCompile(`\\"\w`), regexp.MustCompile(`[^\\]""\w`)

// ReadDelimited reads a table of text, whose dialect it learns from the head.
func ReadDelimited(r *record.File, w *record.Window, head []byte) error {
	s := splitter{delimiter: delimiterOf(head), hasBackslashes: escapedQuote.Match(head) && !doubledQuote.Match(head)}
	g := &grid{File: r, format: delimiterNames[s.delimiter], delimiter: string(s.delimiter)}
	for line := 1; g.err == nil; {
		line += w.PassLineEnds()
		size := s.split(intern.View(w.Data), w.Err != nil)
		if size == 0 {
			if !w.Grow() && (len(w.Data) == 0 || w.Failure() != nil) {
				break
			}
			continue
		}
		isEnded := w.Data[size-1] == '\n' || w.Data[size-1] == '\r'
		if !isEnded && w.Failure() != nil {
			break
		}
		if !isEnded && (s.isCut || len(s.cells) < s.width && s.width == s.widthBefore) {
			r.Line = line
			r.Skip("a last line that is cut off")
			break
		}
		if s.isCut {
			r.Warn("a quotation mark is never closed, so the file may be cut off")
		}
		s.widthBefore = s.width
		s.width = len(s.cells)
		r.Charge(record.RecordCost)
		g.add(s.cells, line)
		line++
		if s.hasLines {
			line += bytes.Count(w.Data[:size-1], []byte{'\n'})
		}
		w.Data = w.Data[size:]
	}
	if err := g.Finish(); w.Failure() == nil {
		return err
	}
	return w.Failure()
}

// delimiterOf picks the delimiter that gives the most rows of one width.
func delimiterOf(head []byte) byte {
	best, bestScore := byte(','), 0.0
	for _, delimiter := range []byte("\t,;|") {
		s, rows, widths := splitter{delimiter: delimiter}, 0, map[int]int{}
		for text := intern.View(head); text != "" && rows < 200; {
			text = text[s.split(text, true):]
			if len(s.cells) > 1 || s.cells[0] != "" {
				rows++
				widths[len(s.cells)]++
			}
		}
		for width, count := range widths {
			// The width counts a little, so that decimal commas lose against semicolons.
			if score := float64(count) / float64(rows) * (1 - 0.5/float64(width)); width > 1 && score > bestScore {
				best = delimiter
				bestScore = score
			}
		}
	}
	return best
}

// split reads the first row and returns its size, or 0 if it may go on beyond the text.
func (s *splitter) split(text string, isAll bool) int {
	s.cells = s.cells[:0]
	s.isCut = false
	s.hasLines = false
	for at := 0; ; at++ {
		cell, size := "", 0
		if at < len(text) && (text[at] == '"' || text[at] == ' ') {
			var err error
			cell, size, err = s.quoted(text[at:])
			hasLines := parse.NextOf(cell, 0, '\n', '\n', '\n') < len(cell)
			if (err != nil || hasLines) && s.startsTwoRows(text) {
				size = 0
				err = nil
			}
			if err != nil && !isAll {
				return 0
			}
			s.isCut = s.isCut || err != nil
			s.hasLines = s.hasLines || hasLines
		}
		if size == 0 {
			size = parse.NextOf(text, at, s.delimiter, '\n', '\r') - at
			cell = text[at : at+size]
		}
		s.cells = append(s.cells, cell)
		at += size
		switch {
		case at+1 >= len(text) && !isAll:
			return 0
		case at == len(text):
			return at
		case text[at] == s.delimiter:
		case strings.HasPrefix(text[at:], "\r\n"):
			return at + 2
		default:
			return at + 1
		}
	}
}

func (s *splitter) ends(b byte) bool { return b == s.delimiter || b == '\n' || b == '\r' }

// startsTwoRows reports whether the first two lines are both as wide as the row before and have a
// date in the same place. A quotation mark that would join them then belongs to the text of a file
// that quotes nothing.
func (s *splitter) startsTwoRows(text string) bool {
	const longestLines = 4 << 10
	first, rest, _ := strings.Cut(text[:min(len(text), longestLines)], "\n")
	second, _, _ := strings.Cut(rest, "\n")
	mark := string(rune(s.delimiter))
	if s.width < 2 || strings.Count(first, mark) != s.width-1 || strings.Count(second, mark) != s.width-1 {
		return false
	}
	for range s.width {
		var one, other string
		one, first, _ = strings.Cut(first, mark)
		other, second, _ = strings.Cut(second, mark)
		if parse.IsDate(one) && parse.IsDate(other) && !strings.Contains(one+other, `"`) {
			return true
		}
	}
	return false
}

var backslashes = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// quoted returns a size of 0 unless the text begins with a well-formed quoted cell.
func (s *splitter) quoted(text string) (cell string, size int, err error) {
	body, isQuoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	for at, hasDoubled := 0, false; isQuoted; at, hasDoubled = at+2, true {
		at = parse.NextOf(body, at, '"', '"', '"')
		if at == len(body) {
			return "", 0, io.ErrUnexpectedEOF
		}
		if s.hasBackslashes && (at-len(strings.TrimRight(body[:at], `\`)))%2 == 1 {
			at--
			continue
		}
		if strings.HasPrefix(body[at+1:], `"`) {
			continue
		}
		if rest := strings.TrimLeft(body[at+1:], " "); rest == "" || s.ends(rest[0]) {
			if s.hasBackslashes {
				return backslashes.Replace(body[:at]), len(text) - len(rest), nil
			}
			cell = body[:at]
			if hasDoubled {
				cell = strings.ReplaceAll(cell, `""`, `"`)
			}
			return cell, len(text) - len(rest), nil
		}
		break
	}
	return "", 0, nil
}
