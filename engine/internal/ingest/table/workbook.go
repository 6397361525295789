package table

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

const (
	sharedStrings    = "xl/sharedStrings.xml"
	workbookSettings = "xl/workbook.xml"
	// daysTo1904 lie between the first days of the two calendars that workbooks use.
	daysTo1904 = 1462
	// maxCell is above the size of the 32,767 characters that a spreadsheet allows in a cell.
	maxCell                      = 256 << 10
	maxReferred, maxMeanReferred = 256 << 20, 8 << 10
)

var Worksheet = regexp.MustCompile(`^xl/worksheets/[^/]+\.xml$`)

// ReadWorkbook reads the sheets that hold posts or, if none does, those that hold measurements.
// The other sheets of a collector's workbook are settings and summaries.
func ReadWorkbook(r *record.File, archive *zip.Reader, sheets []*zip.File) error {
	var shared []string
	var serialShift int64
	for _, part := range archive.File {
		if !strings.EqualFold(part.Name, sharedStrings) && part.Name != workbookSettings {
			continue
		}
		err := walkXML(r, part, func(element xml.StartElement) {
			if parse.IsTrue(attribute(element, "date1904")) {
				serialShift = daysTo1904 * parse.Day
			}
		}, func(name, text string) {
			if name == "si" {
				shared = append(shared, text)
				r.Charge(record.RecordCost)
			}
		})
		if err != nil {
			return err
		}
	}
	var firstErr error
	before := r.Usable()
	for _, wanted := range []gridUse{onlyNamedPosts, anyRows} {
		for _, sheet := range sheets {
			r.Member = strings.TrimSuffix(path.Base(sheet.Name), ".xml")
			g := &grid{File: r, format: "Excel workbook", use: wanted, serialShift: serialShift}
			if err := readSheet(r, sheet, shared, g); err != nil {
				return err
			}
			if err := g.Finish(); firstErr == nil && wanted == anyRows {
				firstErr = err
			}
		}
		if r.Usable() > before {
			return nil
		}
	}
	return firstErr
}

func readSheet(r *record.File, sheet *zip.File, shared []string, g *grid) error {
	var cells []string
	var line, column int
	var isShared bool
	// A few bytes can refer to a long shared string, so the references are a kind of compression.
	var referred, references int64
	return walkXML(r, sheet, func(element xml.StartElement) {
		switch element.Name.Local {
		case "row":
			number, _ := strconv.Atoi(attribute(element, "r"))
			cells = cells[:0]
			line = max(line+1, number)
		case "c":
			column = max(len(cells), columnOf(attribute(element, "r")))
			isShared = attribute(element, "t") == "s"
		}
	}, func(name, text string) {
		switch {
		case name == "row":
			g.add(cells, line)
			r.Charge(record.RecordCost)
		case name == "c" && column < maxColumns:
			if at, err := strconv.Atoi(text); isShared && err == nil && at >= 0 && at < len(shared) {
				text = shared[at]
				referred += int64(len(text))
				references++
			}
			if referred > maxReferred && referred/references > maxMeanReferred {
				r.Halt = errors.New("the workbook expands to more than 256 MB by repeating very long cells")
			}
			cells = append(append(cells, make([]string, max(0, column-len(cells)))...), text)
		}
	})
}

// walkXML reports each element's start, and the end of each row, cell and shared string, with its text.
func walkXML(r *record.File, part *zip.File, start func(xml.StartElement), end func(name, text string)) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }()
	source, sinceEnd := r.Paced(content), 0
	decoder := xml.NewDecoder(record.ReaderFunc(func(into []byte) (int, error) {
		sinceEnd += len(into)
		if sinceEnd > record.MaxRecord {
			return 0, record.ErrTooLong
		}
		return source.Read(into)
	}))
	var text strings.Builder
	var isText, isPhonetic bool
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", part.Name, err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			if name == "c" || name == "si" {
				text.Reset()
			}
			isText = name == "t" || name == "v"
			isPhonetic = isPhonetic || name == "rPh"
			start(token)
		case xml.CharData:
			if isText && !isPhonetic {
				text.Write(token)
			}
			if text.Len() > maxCell {
				return fmt.Errorf("%s: a cell is longer than 256 kB, which no spreadsheet writes", part.Name)
			}
		case xml.EndElement:
			isText = false
			isPhonetic = isPhonetic && token.Name.Local != "rPh"
			switch name := token.Name.Local; name {
			case "row", "si":
				sinceEnd = 0
				fallthrough
			case "c":
				end(name, withControlCharacters(text.String()))
			}
		}
	}
}

var controlCharacter = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// withControlCharacters decodes what a workbook writes for those that XML cannot hold.
func withControlCharacters(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return controlCharacter.ReplaceAllStringFunc(text, parse.CodePoints)
}

func attribute(element xml.StartElement, name string) string {
	for _, attribute := range element.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// columnOf returns the column of a reference such as AB12, counted from 0.
func columnOf(reference string) int {
	column := 0
	for i := 0; i < min(len(reference), 3) && parse.IsLetter(reference[i]); i++ {
		column = column*26 + int(reference[i]|0x20-'a') + 1
	}
	return column - 1
}
