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
)

const (
	// sniffSize is how much of a file decides its encoding and dialect.
	sniffSize = 64 << 10
	// maxBarren stops an archive that expands without yielding anything. A record counts as
	// recordCost more bytes and a member as memberCost, since small ones are slow for their size.
	maxBarren  = 256 << 20
	recordCost = 128
	memberCost = 4 << 10
	// maxHeldZip bounds a zip that has to be held in memory because it came as a stream.
	maxHeldZip = 256 << 20
	maxPacking = 4
)

var (
	zipMagic   = []byte("PK\x03\x04")
	gzipMagic  = []byte("\x1f\x8b")
	bzip2Magic = regexp.MustCompile(`^BZh[1-9]1AY&SY`)
	errBarren  = fmt.Errorf("it expands by more than %d MB, or goes on for millions of records, without a usable record", maxBarren>>20)
)

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(into []byte) (int, error) { return f(into) }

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

func (r *reading) readFile(source io.Reader, size int64) error {
	if seekable, ok := source.(io.ReaderAt); ok && size > 0 {
		magic := make([]byte, len(zipMagic))
		if _, err := seekable.ReadAt(magic, 0); err == nil && bytes.Equal(magic, zipMagic) {
			return r.readZip(countedReaderAt{seekable, &r.unreported}, size, 0)
		}
	}
	return r.readStream(readerFunc(func(into []byte) (int, error) {
		n, err := source.Read(into)
		r.unreported += int64(n)
		return n, err
	}), 0)
}

// paced reports progress between reads, and repeats its first error for ever, because a
// bufio.Reader forgets one that it met while peeking.
func (r *reading) paced(source io.Reader) io.Reader {
	var fault error
	return readerFunc(func(into []byte) (n int, _ error) {
		if r.halt == nil {
			r.packed += r.unreported
			r.halt, r.unreported = r.sink.Advance(r.unreported), 0
		}
		if r.halt == nil && r.unpacked-r.packed > maxBarren {
			r.halt = errBarren
		}
		if r.halt != nil {
			return 0, r.halt
		}
		if fault == nil {
			// Bytes that pass through several containers count once.
			before := r.unpacked
			n, fault = source.Read(into[:min(len(into), sniffSize)])
			r.unpacked = max(r.unpacked, before+int64(n))
		}
		return n, fault
	})
}

// yielded notes that the file still gives something.
func (r *reading) yielded() { r.packed, r.unpacked = 0, 0 }

// readStream opens whatever the source holds, which lies inside depth containers.
func (r *reading) readStream(source io.Reader, depth int) error {
	if depth > maxPacking {
		return errors.New("archives are nested too deeply")
	}
	buffered := bufio.NewReaderSize(r.paced(source), sniffSize)
	head, err := buffered.Peek(sniffSize)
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
	case bytes.HasPrefix(head, zipMagic):
		held, err := io.ReadAll(io.LimitReader(buffered, maxHeldZip))
		if err != nil {
			return err
		}
		if len(held) == maxHeldZip {
			return fmt.Errorf("a zip that is piped or inside another archive may have %d MB at most; open it as a file of its own", maxHeldZip>>20)
		}
		return r.readZip(bytes.NewReader(held), int64(len(held)), depth)
	case len(head) > 262 && string(head[257:262]) == "ustar":
		return r.readTar(tar.NewReader(buffered), depth)
	}
	return r.readText(buffered, head)
}

func (r *reading) readTar(archive *tar.Reader, depth int) error {
	for r.halt == nil {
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

func (r *reading) readZip(source io.ReaderAt, size int64, depth int) error {
	archive, err := zip.NewReader(source, size)
	if err != nil {
		return fmt.Errorf("the zip file is damaged or cut off: %w", err)
	}
	named := func(pattern *regexp.Regexp) []*zip.File {
		return slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return !pattern.MatchString(f.Name) })
	}
	if sheets := named(worksheet); len(sheets) > 0 {
		return r.readWorkbook(archive, sheets)
	}
	if len(named(otherDocument)) > 0 {
		return errors.New("this is an office document other than .xlsx; " + saveAsTable)
	}
	members := archive.File
	// A personal archive also holds private messages, so nothing else in it is opened.
	if len(named(personalPosts)) > 0 {
		members = nil
		for _, pattern := range personalFiles {
			members = append(members, named(pattern)...)
		}
	}
	for _, member := range members {
		if r.halt != nil || member.FileInfo().IsDir() {
			continue
		}
		if isEncrypted := member.Flags&1 != 0; isEncrypted {
			return errors.New("the zip file has a password; " + unpack)
		}
		content, err := member.Open()
		if err != nil {
			r.warn(fmt.Sprintf("%s: %v", member.Name, err))
			continue
		}
		r.readMember(member.Name, content, depth)
		_ = content.Close()
	}
	return nil
}

// readMember reads one file of an archive. It is normal for some to hold no posts.
func (r *reading) readMember(name string, content io.Reader, depth int) {
	if strings.HasPrefix(path.Base(name), ".") {
		return
	}
	r.member = name
	r.unpacked += memberCost
	err := r.readStream(content, depth+1)
	if err != nil && r.halt == nil && !errors.Is(err, errPrivatePart) && !errors.Is(err, errMedia) {
		r.warn(fmt.Sprintf("%s: %v", name, explained(err)))
	}
}
