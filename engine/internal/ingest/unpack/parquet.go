package unpack

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

const (
	// A page is unpacked whole, with a level for each of its values.
	maxPage       = 256 << 20
	maxPageValues = 16 << 20
	maxColumns    = 2000
	// maxLine is the importer's limit on a record.
	maxLine = 32 << 20
	// columnBuffer is large because the browser reads a file in large parts.
	columnBuffer = 512 << 10
)

// parquetLines gives the rows of a Parquet file as JSON Lines.
type parquetLines struct {
	source *io.SectionReader
	file   *parquet.File
	// group is the number of the next row group, and rows reads the one before it.
	group   int
	rows    parquet.Rows
	batch   []parquet.Row
	pending []parquet.Row
	columns [][]parquet.Value
	line    []byte
	unread  []byte
	err     error
}

func openParquet(source *io.SectionReader) (_ io.ReadCloser, err error) {
	defer recoverDamage(&err)
	file, err := parquet.OpenFile(source, source.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(columnBuffer))
	if err != nil {
		return nil, fmt.Errorf("the Parquet file is damaged or cut off: %w", err)
	}
	count := len(file.Schema().Columns())
	if count > maxColumns {
		return nil, fmt.Errorf("the Parquet file has more than %d columns", maxColumns)
	}
	const batchRows = 64
	return &parquetLines{source: source, file: file, batch: make([]parquet.Row, batchRows), columns: make([][]parquet.Value, count)}, nil
}

// recoverDamage is needed because the library panics on some damaged files.
func recoverDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the Parquet file is damaged: %v", cause)
	}
}

func (p *parquetLines) Read(into []byte) (n int, _ error) {
	for n < len(into) && (len(p.unread) > 0 || p.err == nil) {
		if len(p.unread) == 0 {
			p.err = p.nextLine()
		}
		copied := copy(into[n:], p.unread)
		p.unread = p.unread[copied:]
		n += copied
	}
	if n > 0 {
		return n, nil
	}
	return 0, p.err
}

func (p *parquetLines) nextLine() (err error) {
	defer recoverDamage(&err)
	for len(p.pending) == 0 {
		if err := p.nextBatch(); err != nil {
			return err
		}
	}
	size := 0
	for _, value := range p.pending[0] {
		if kind := value.Kind(); kind == parquet.ByteArray || kind == parquet.FixedLenByteArray {
			size += len(value.ByteArray())
		}
	}
	if size > maxLine {
		return errors.New("a record is longer than 32 MB")
	}
	p.pending[0].Range(func(column int, values []parquet.Value) bool {
		p.columns[column] = values
		return true
	})
	p.pending = p.pending[1:]
	p.line = append(appendGroup(p.line[:0], p.file.Root(), p.columns), '\n')
	p.unread = p.line
	return nil
}

func (p *parquetLines) nextBatch() error {
	if p.rows == nil {
		if p.group == len(p.file.RowGroups()) {
			return io.EOF
		}
		if err := p.checkPages(&p.file.Metadata().RowGroups[p.group]); err != nil {
			return err
		}
		p.rows = p.file.RowGroups()[p.group].Rows()
		p.group++
	}
	n, err := p.rows.ReadRows(p.batch)
	if err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("the Parquet file is damaged: %w", err)
	}
	p.pending = p.batch[:n]
	// The values point into the reader's pages, so it stays open until they have been written.
	if n == 0 {
		return p.Close()
	}
	return nil
}

// checkPages refuses a row group with a page that would take too much memory.
func (p *parquetLines) checkPages(group *format.RowGroup) error {
	var protocol thrift.CompactProtocol
	headers := bufio.NewReader(nil)
	for _, chunk := range group.Columns {
		about := chunk.MetaData
		section := io.NewSectionReader(p.source, cmp.Or(about.DictionaryPageOffset, about.DataPageOffset), about.TotalCompressedSize)
		for at := int64(0); at < section.Size() && about.NumValues > 0; {
			rest := io.NewSectionReader(section, at, section.Size()-at)
			headers.Reset(rest)
			var header format.PageHeader
			if err := thrift.NewDecoder(protocol.NewReader(headers)).Decode(&header); err != nil || header.CompressedPageSize < 0 {
				return errors.New("the Parquet file is damaged or encrypted")
			}
			read, _ := rest.Seek(0, io.SeekCurrent)
			at += read - int64(headers.Buffered())
			values := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues, header.DictionaryPageHeader.V.NumValues)
			if max(header.UncompressedPageSize, header.CompressedPageSize) > maxPage || values > maxPageValues ||
				about.Codec == format.Snappy && snappySize(section, at, &header) > maxPage {
				return fmt.Errorf("a page of the Parquet file expands to more than %d MB", maxPage>>20)
			}
			at += int64(header.CompressedPageSize)
		}
	}
	return nil
}

// snappySize is the size that a page's own data claims, which the decoder believes over the header.
func snappySize(chunk io.ReaderAt, at int64, header *format.PageHeader) uint64 {
	levels := header.DataPageHeaderV2.V
	if levels.IsCompressed.Valid && !levels.IsCompressed.V || header.CompressedPageSize <= levels.DefinitionLevelsByteLength+levels.RepetitionLevelsByteLength {
		return 0
	}
	var start [binary.MaxVarintLen32]byte
	n, _ := chunk.ReadAt(start[:], at+int64(levels.DefinitionLevelsByteLength)+int64(levels.RepetitionLevelsByteLength))
	size, _ := binary.Uvarint(start[:n])
	return size
}

func (p *parquetLines) Close() error {
	rows := p.rows
	p.rows = nil
	if rows == nil {
		return nil
	}
	return rows.Close()
}
