package ingest

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/platform"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
)

const (
	// maxHeld bounds a zip or Parquet file that has to be held in memory because it came as a stream.
	maxHeld    = 256 << 20
	maxPacking = 4
)

var (
	zipMagic     = []byte("PK\x03\x04")
	gzipMagic    = []byte("\x1f\x8b")
	xzMagic      = []byte("\xfd7zXZ\x00")
	parquetMagic = []byte("PAR1\x15")
	bzip2Magic   = regexp.MustCompile(`^BZh[1-9]1AY&SY`)
)

// countedReaderAt adds the bytes that it reads to a total.
type countedReaderAt struct {
	io.ReaderAt
	total *int64
}

func (c countedReaderAt) ReadAt(into []byte, offset int64) (int, error) {
	n, err := c.ReaderAt.ReadAt(into, offset)
	*c.total += int64(n)
	return n, err
}

func (r *fileReader) readFile(source io.Reader, size int64) error {
	if seekable, ok := source.(io.ReaderAt); ok && size > 0 {
		file, magic := countedReaderAt{seekable, &r.Unreported}, make([]byte, len(parquetMagic))
		n, _ := seekable.ReadAt(magic, 0)
		switch {
		case bytes.HasPrefix(magic[:n], zipMagic):
			return r.readZip(file, size, 0)
		case bytes.Equal(magic[:n], parquetMagic):
			return r.readParquet(file, size, 0)
		}
	}
	return r.readStream(record.ReaderFunc(func(into []byte) (int, error) {
		n, err := source.Read(into)
		r.Unreported += int64(n)
		return n, err
	}), 0)
}

// readStream opens whatever the source holds, which lies inside depth containers.
func (r *fileReader) readStream(source io.Reader, depth int) error {
	if depth > maxPacking {
		return errors.New("archives are nested too deeply")
	}
	buffered := bufio.NewReaderSize(r.Paced(source), record.SniffSize)
	head, err := buffered.Peek(record.SniffSize)
	switch {
	case len(head) == 0 && errors.Is(err, io.EOF):
		return errors.New("the file is empty")
	case len(head) == 0:
		return err
	case bytes.HasPrefix(head, gzipMagic):
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return err
		}
		return r.readStream(unpacked, depth+1)
	case bzip2Magic.Match(head):
		return r.readStream(bzip2.NewReader(buffered), depth+1)
	case isZstd(head):
		return r.readPacked("zstd", buffered, depth)
	case bytes.HasPrefix(head, xzMagic):
		return r.readPacked("xz", buffered, depth)
	case bytes.HasPrefix(head, zipMagic):
		return readHeld("a zip", buffered, depth, r.readZip)
	case bytes.HasPrefix(head, parquetMagic):
		return readHeld("a Parquet file", buffered, depth, r.readParquet)
	case len(head) > 262 && string(head[257:262]) == "ustar":
		return r.readTar(tar.NewReader(buffered), depth)
	}
	return r.readText(buffered, head)
}

// isZstd also knows the frame that pzstd puts first, for readers to skip.
func isZstd(head []byte) bool {
	return bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")) || bytes.HasPrefix(head, []byte("\x50\x2a\x4d\x18"))
}

// readHeld keeps a stream in memory, for a format whose index is at its end.
func readHeld(what string, source io.Reader, depth int, read func(io.ReaderAt, int64, int) error) error {
	held, err := io.ReadAll(io.LimitReader(source, maxHeld))
	if err != nil {
		return err
	}
	if len(held) == maxHeld {
		return fmt.Errorf("%s that is piped or inside another archive may have %d MB at most; open it as a file of its own", what, maxHeld>>20)
	}
	return read(bytes.NewReader(held), int64(len(held)), depth)
}

func (r *fileReader) readPacked(format string, source io.Reader, depth int) error {
	open := r.importer.Unpack
	if open == nil {
		open = builtInUnpack
	}
	content, err := open(format, source)
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }()
	return r.readStream(content, depth+1)
}

func (r *fileReader) readParquet(source io.ReaderAt, size int64, depth int) error {
	isFirst := r.Report.Format == ""
	err := r.readPacked("parquet", io.NewSectionReader(source, 0, size), depth)
	// The rows have passed through JSON, which is nothing to the user.
	if isFirst && r.Report.Format != "" {
		r.Report.Format = strings.TrimPrefix(strings.TrimSuffix(strings.TrimSuffix(r.Report.Format, "JSON"), ", ")+", Parquet", ", ")
	}
	return err
}

func (r *fileReader) readTar(archive *tar.Reader, depth int) error {
	for r.Halt == nil {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		if header.Typeflag == tar.TypeReg {
			r.readMember(header.Name, archive, depth)
		}
	}
	return nil
}

var otherDocument = regexp.MustCompile(`^(META-INF/manifest\.xml|xl/workbook\.bin|word/document\.xml|Index/Document\.iwa)$`)

func (r *fileReader) readZip(source io.ReaderAt, size int64, depth int) error {
	archive, err := zip.NewReader(source, size)
	if err != nil {
		return fmt.Errorf("the zip file is damaged or cut off: %w", err)
	}
	named := func(pattern *regexp.Regexp) []*zip.File {
		return slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return !pattern.MatchString(f.Name) })
	}
	if sheets := named(table.Worksheet); len(sheets) > 0 {
		return table.ReadWorkbook(r.File, archive, sheets)
	}
	if len(named(otherDocument)) > 0 {
		return errors.New("this is an office document other than .xlsx; " + saveAsTable)
	}
	members := archive.File
	// A personal archive also holds private messages, so nothing else in it is opened.
	if len(named(platform.ArchivePosts)) > 0 {
		members = nil
		for _, pattern := range platform.ArchiveFiles {
			members = append(members, named(pattern)...)
		}
	}
	for _, member := range members {
		if r.Halt != nil || member.FileInfo().IsDir() {
			continue
		}
		if isEncrypted := member.Flags&1 != 0; isEncrypted {
			return errors.New("the zip file has a password; " + unpackFirst)
		}
		content, err := member.Open()
		if err != nil {
			r.Warn(fmt.Sprintf("%s: %v", member.Name, err))
			continue
		}
		r.readMember(member.Name, content, depth)
		_ = content.Close()
	}
	return nil
}

// readMember reads one file of an archive. It is normal for some to hold no posts.
func (r *fileReader) readMember(name string, content io.Reader, depth int) {
	if strings.HasPrefix(path.Base(name), ".") {
		return
	}
	r.Member = name
	r.Charge(record.MemberCost)
	err := r.readStream(content, depth+1)
	if err != nil && r.Halt == nil && !errors.Is(err, platform.ErrPrivatePart) && !errors.Is(err, errMedia) {
		r.Warn(fmt.Sprintf("%s: %v", name, record.Explained(err)))
	}
}
