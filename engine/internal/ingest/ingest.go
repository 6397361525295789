// Package ingest reads posts, tables and outlines from files, which it recognises by content.
//
// A file passes through its containers and its encoding to a stream of JSON records or of rows.
// A record of a known shape has its own reader. Rows, and all other records, go through a grid,
// which works out what the columns mean.
//
// The packages below it, each of which imports only earlier ones, are parse (single values),
// jsonscan (an index of JSON), record (the state of one file), table (grids) and platform (records
// of known shapes).
package ingest

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/multibyte"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/platform"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

// Sink receives what is read.
type Sink = record.Sink

// Unpack returns the contents of a source in the format "zstd", "xz" or "parquet", as unpack.Open does.
type Unpack func(format string, source io.Reader) (io.ReadCloser, error)

// Importer reads files with one set of options.
type Importer struct {
	options record.Options
	// codePage is nil unless the user chose one.
	codePage *codePage
	// tables has the code pages that were loaded, keyed by name.
	tables map[string]*multibyte.Decoder
	// Asset returns a file of web/assets. It is needed for text that is not Unicode.
	Asset func(name string) ([]byte, error)
	// Unpack is nil unless the host has its own way.
	Unpack  Unpack
	archive platform.Archive
}

// New checks the options.
func New(options api.ImportOptions) (*Importer, error) {
	importer := &Importer{
		options: record.Options{Columns: options.Columns, Fields: options.Fields, SkipFields: options.SkipFields},
		tables:  map[string]*multibyte.Decoder{},
	}
	for role := range options.Columns {
		if !slices.Contains(api.ColumnRoles, role) {
			return nil, fmt.Errorf("unknown column role %q; the roles are %s", role, strings.Join(api.ColumnRoles, ", "))
		}
	}
	switch options.DateOrder {
	case "":
	case "day-first":
		importer.options.DateOrder = parse.DayFirst
	case "month-first":
		importer.options.DateOrder = parse.MonthFirst
	default:
		return nil, fmt.Errorf("unknown date order %q; use day-first or month-first", options.DateOrder)
	}
	if options.Encoding != "" {
		at := slices.IndexFunc(codePages, func(page codePage) bool { return parse.PlainName(page.name) == parse.PlainName(options.Encoding) })
		if at < 0 {
			return nil, fmt.Errorf("unknown encoding %q; the encodings are %s", options.Encoding, strings.Join(api.Encodings, ", "))
		}
		importer.codePage = &codePages[at]
	}
	var err error
	if options.Zone != "" {
		importer.options.Zone, err = time.LoadLocation(options.Zone)
	}
	return importer, err
}

// fileReader takes one file through its containers and its encoding.
type fileReader struct {
	*record.File
	importer *Importer
}

// Read passes a file's contents to the sink. Whatever precedes an error is kept.
func (i *Importer) Read(name string, source io.Reader, size int64, sink Sink) api.FileReport {
	r := &fileReader{File: record.NewFile(name, i.options, sink), importer: i}
	err := r.readFile(source, size)
	r.Report.IsCompanion = r.Report.IsCompanion || errors.Is(err, errMedia)
	return r.Finish(err)
}

// CountRepeats moves the records that the sink merged with known posts out of a report's posts, and
// warns if they are many.
func CountRepeats(report *api.FileReport, repeats int) {
	report.Posts -= repeats
	report.Duplicates += repeats
	if all := report.Posts + report.Duplicates; 5*report.Duplicates > all {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d of %d records repeat another post and were merged with it", report.Duplicates, all))
	}
}

func (r *fileReader) platforms() *platform.Reader {
	return &platform.Reader{File: r.File, Archive: &r.importer.archive}
}
