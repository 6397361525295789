package ingest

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
)

const (
	sharedStrings    = "xl/sharedStrings.xml"
	workbookSettings = "xl/workbook.xml"
	// daysTo1904 lie between the first days of the two calendars that workbooks use.
	daysTo1904 = 1462
)

var worksheet = regexp.MustCompile(`^xl/worksheets/[^/]+\.xml$`)

// readWorkbook reads the sheets that hold posts or, if none does, those that hold measurements.
// The other sheets of a collector's workbook are settings and summaries.
func (r *reading) readWorkbook(archive *zip.Reader, sheets []*zip.File) error {
	var shared []string
	var serialShift int64
	for _, part := range archive.File {
		if !strings.EqualFold(part.Name, sharedStrings) && part.Name != workbookSettings {
			continue
		}
		err := r.walkXML(part, func(element xml.StartElement) {
			if isTrue(attribute(element, "date1904")) {
				serialShift = daysTo1904 * day
			}
		}, func(name, text string) {
			if name == "si" {
				shared = append(shared, text)
				r.unpacked += recordCost
			}
		})
		if err != nil {
			return err
		}
	}
	var firstErr error
	before := r.usable()
	for _, wanted := range []gridUse{onlyNamedPosts, anyRows} {
		for _, sheet := range sheets {
			r.member = strings.TrimSuffix(path.Base(sheet.Name), ".xml")
			g := &grid{reading: r, format: "Excel workbook", use: wanted, serialShift: serialShift}
			if err := r.readSheet(sheet, shared, g); err != nil {
				return err
			}
			if err := g.finish(); firstErr == nil && wanted == anyRows {
				firstErr = err
			}
		}
		if r.usable() > before {
			return nil
		}
	}
	return firstErr
}

func (r *reading) readSheet(sheet *zip.File, shared []string, g *grid) error {
	var cells []string
	var line, column int
	var isShared bool
	return r.walkXML(sheet, func(element xml.StartElement) {
		switch element.Name.Local {
		case "row":
			number, _ := strconv.Atoi(attribute(element, "r"))
			cells, line = cells[:0], max(line+1, number)
		case "c":
			column, isShared = max(len(cells), columnOf(attribute(element, "r"))), attribute(element, "t") == "s"
		}
	}, func(name, text string) {
		switch {
		case name == "row":
			g.add(cells, line)
			r.unpacked += recordCost
		case name == "c" && column < maxColumns:
			if at, err := strconv.Atoi(text); isShared && err == nil && at >= 0 && at < len(shared) {
				text = shared[at]
			}
			cells = append(append(cells, make([]string, max(0, column-len(cells)))...), text)
		}
	})
}

// walkXML reports each element's start, and the end of each row, cell and shared string, with its text.
func (r *reading) walkXML(part *zip.File, start func(xml.StartElement), end func(name, text string)) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }()
	source, sinceEnd := r.paced(content), 0
	decoder := xml.NewDecoder(readerFunc(func(into []byte) (int, error) {
		if sinceEnd += len(into); sinceEnd > maxRecord {
			return 0, errTooLong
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
			isText, isPhonetic = name == "t" || name == "v", isPhonetic || name == "rPh"
			start(token)
		case xml.CharData:
			if isText && !isPhonetic {
				text.Write(token)
			}
		case xml.EndElement:
			isText, isPhonetic = false, isPhonetic && token.Name.Local != "rPh"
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

var controlCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// withControlCharacters decodes what a workbook writes for those that XML cannot hold.
func withControlCharacters(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return controlCharacter.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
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
	for i := 0; i < min(len(reference), 3) && isLetter(reference[i]); i++ {
		column = column*26 + int(reference[i]|0x20-'a') + 1
	}
	return column - 1
}
