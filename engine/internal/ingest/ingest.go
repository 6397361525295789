// Package ingest reads posts, tables and outlines from files, which it recognises by content.
//
// A file passes through its containers and its encoding to a stream of JSON records or of rows.
// A record of a known shape has its own reader. Rows, and all other records, go through a grid,
// which works out what the columns mean.
package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Sink receives what is read.
type Sink interface {
	// AddPost may get the same post again. The report counts each time, and leaves Duplicates to the caller.
	AddPost(*post.Post)
	// DeletePost reports whether there was such a post, and DeleteAuthor how many there were.
	DeletePost(id string) bool
	DeleteAuthor(name string) int
	AddTable(*post.Table)
	AddOutline(api.Outline)
	// Advance is called often, with the bytes of the file read since the last call. An error stops
	// the reading.
	Advance(bytes int64) error
}

// Importer reads files with one set of options.
type Importer struct {
	// zone is nil unless the user chose one.
	zone      *time.Location
	dateOrder dateOrder
	// chosen takes a role to the column that the user named for it.
	chosen map[string]string
	// codePage is nil unless the user chose one.
	codePage *codePage
	personal personalArchive
}

// New checks the options.
func New(options api.ImportOptions) (*Importer, error) {
	importer := &Importer{chosen: options.Columns}
	for role := range options.Columns {
		if !slices.Contains(api.ColumnRoles, role) {
			return nil, fmt.Errorf("unknown column role %q; the roles are %s", role, strings.Join(api.ColumnRoles, ", "))
		}
	}
	switch options.DateOrder {
	case "":
	case "day-first":
		importer.dateOrder = dayFirst
	case "month-first":
		importer.dateOrder = monthFirst
	default:
		return nil, fmt.Errorf("unknown date order %q; use day-first or month-first", options.DateOrder)
	}
	if options.Encoding != "" {
		at := slices.IndexFunc(codePages, func(page codePage) bool { return plainName(page.name) == plainName(options.Encoding) })
		if at < 0 {
			return nil, fmt.Errorf("unknown encoding %q; the encodings are %s", options.Encoding, strings.Join(api.Encodings, ", "))
		}
		importer.codePage = &codePages[at]
	}
	var err error
	if options.Zone != "" {
		importer.zone, err = time.LoadLocation(options.Zone)
	}
	return importer, err
}

// reading is the state of one file.
type reading struct {
	*Importer
	sink   Sink
	report api.FileReport
	skips  []skip
	// member is the file inside an archive that is being read, and line the line in it.
	member string
	line   int
	// unreported counts the bytes of the file that the sink has not heard of.
	unreported int64
	// packed and unpacked count the bytes since the last usable record.
	packed, unpacked int64
	// notices counts the records that were understood but are not posts.
	notices int
	// usualOffset is the zone that the file has shown its times to be in.
	usualOffset    int64
	hasUsualOffset bool
	// halt is why nothing more may be read.
	halt error
	// post is reused, so that a record costs no allocation.
	post post.Post
}

// skip counts the records that were left out for one reason.
type skip struct {
	reason string
	count  int
	places []string
}

const (
	maxWarnings   = 20
	maxSkipPlaces = 3
)

// Read passes a file's contents to the sink. Whatever precedes a fault is kept.
func (i *Importer) Read(name string, source io.Reader, size int64, sink Sink) api.FileReport {
	r := &reading{Importer: i, sink: sink, report: api.FileReport{Name: name}}
	err := r.readFile(source, size)
	err = explained(cmp.Or(r.halt, err))
	for _, s := range r.skips {
		r.report.Warnings = append(r.report.Warnings, s.String())
	}
	r.report.IsCompanion = (r.report.IsCompanion || errors.Is(err, errMedia)) && r.usable() == 0
	switch {
	case r.usable() == 0 && err != nil:
		r.report.Failure = err.Error()
	case r.report.IsCompanion:
		r.report.Failure = "this part of a personal archive only adds to the posts in tweets.js; open them together"
	case r.usable() == 0 && len(r.skips) > 0:
		r.report.Failure = "nothing is usable: " + r.skips[0].String()
	case r.usable() == 0 && r.notices > 0:
		r.report.Failure = "there are notices in it, but no posts"
	case r.usable() == 0:
		r.report.Failure = "no posts, table or outlines were found"
	case err != nil:
		r.report.Warnings = append(r.report.Warnings, fmt.Sprintf("reading stopped early: %v; everything before that is kept", err))
	}
	r.report.Format = cmp.Or(r.report.Format, "unknown")
	return r.report
}

func explained(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is cut off")
	}
	return err
}

func (r *reading) usable() int {
	return r.report.Posts + r.report.Deleted + r.report.TableRows + r.report.Outlines
}

// recognise names the file's format after its first usable record.
func (r *reading) recognise(format string) { r.report.Format = cmp.Or(r.report.Format, format) }

func (r *reading) warn(message string) {
	if len(r.report.Warnings) < maxWarnings && !slices.Contains(r.report.Warnings, message) {
		r.report.Warnings = append(r.report.Warnings, message)
	}
}

// skip leaves out the record on the current line.
func (r *reading) skip(reason string) {
	r.report.Skipped++
	at := slices.IndexFunc(r.skips, func(s skip) bool { return s.reason == reason })
	if at < 0 {
		at, r.skips = len(r.skips), append(r.skips, skip{reason: reason})
	}
	s := &r.skips[at]
	if s.count++; s.count <= maxSkipPlaces {
		s.places = append(s.places, strings.TrimSpace(fmt.Sprintf("%s line %d", r.member, r.line)))
	}
}

func (s skip) String() string {
	places := strings.Join(s.places, ", ")
	if s.count > len(s.places) {
		places += " and more"
	}
	return fmt.Sprintf("skipped %d with %s (%s)", s.count, s.reason, places)
}

const (
	noTime  = "no readable time"
	damaged = "damaged or cut-off JSON"
)

func (r *reading) notice() { r.notices++ }

func (r *reading) delete(id string) {
	r.notice()
	if id != "" && r.sink.DeletePost(id) {
		r.report.Deleted++
	}
}

// add passes on a post. A time of zero stands for none.
func (r *reading) add(p post.Post) {
	if p.Time == 0 {
		if !p.IsContext {
			r.skip(noTime)
		}
		return
	}
	if p.Lang = strings.TrimSpace(p.Lang); p.Lang == "und" {
		p.Lang = ""
	}
	if isRuined(p.ID) {
		p.ID = ""
		r.warn("ids that were rounded are not used")
	}
	if isRuined(p.Parent) {
		p.Parent = ""
	}
	// Macs write accents apart from their letters, which would hide a place's name.
	if p.Place != "" || p.Profile != "" {
		p.Place, p.Profile = norm.NFC.String(p.Place), norm.NFC.String(p.Profile)
	}
	r.post = p
	r.yielded()
	if r.sink.AddPost(&r.post); !p.IsContext {
		r.report.Posts++
	}
}
