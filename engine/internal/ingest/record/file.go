// Package record holds the state of one file that is being read: its sink, its report and its limits.
package record

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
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

// Options are what the user has said about the files.
type Options struct {
	// Zone is nil unless the user chose one.
	Zone      *time.Location
	DateOrder parse.DateOrder
	// Columns takes a role to the column that the user named for it.
	Columns map[string]string
	// Fields are the columns to keep besides the default ones, and SkipFields those not to keep.
	Fields, SkipFields []string
	// IsLive is set for the frames of a feed.
	IsLive bool
}

// NewFile starts on a file.
func NewFile(name string, options Options, sink Sink) *File {
	return &File{Options: options, Sink: sink, Report: api.FileReport{Name: name}, missingFields: slices.Clone(options.Fields)}
}

// File is the state of one file. Every reader passes its posts and its warnings to it.
type File struct {
	Options
	Sink   Sink
	Report api.FileReport
	skips  []skip
	survey survey
	// missingFields are those of Fields that have not been found yet.
	missingFields []string
	// Member is the file inside an archive that is being read, and Line the line in it.
	Member string
	Line   int
	// Unreported counts the bytes of the file that the sink has not heard of.
	Unreported int64
	// packed and unpacked count the bytes since the last usable record.
	packed, unpacked int64
	// Notices counts the records that were understood but are not posts.
	Notices int
	// UsualOffset is the zone that the file has shown its times to be in.
	UsualOffset    int64
	HasUsualOffset bool
	// Halt is why nothing more may be read.
	Halt error
	// isStopped is set once the sink wants no more, and unchecked counts the work since it was asked.
	isStopped bool
	unchecked int
	// post is reused, so that a record costs no allocation.
	post post.Post
}

// Usable counts the records that have given something.
func (f *File) Usable() int {
	return f.Report.Posts + f.Report.Deleted + f.Report.TableRows + f.Report.Outlines
}

// Recognise names the file's format after its first usable record.
func (f *File) Recognise(format string) { f.Report.Format = cmp.Or(f.Report.Format, format) }

// Delete passes on a notice that withdraws a post.
func (f *File) Delete(id string) {
	f.LeaveOut(deletions)
	if id != "" && f.Sink.DeletePost(id) {
		f.Report.Deleted++
	}
}

// Add passes on a post. A time of zero stands for none.
func (f *File) Add(p post.Post) {
	if p.Time == 0 {
		if !p.IsContext {
			f.Skip(NoTime)
		}
		return
	}
	if len(p.Text) > maxText {
		if !p.IsContext {
			f.Skip("a text of more than 1 MB")
		}
		return
	}
	f.checkpoint(RecordCost + len(p.Text))
	if f.isStopped {
		return
	}
	p.Lang = strings.TrimSpace(p.Lang)
	if p.Lang == "und" {
		p.Lang = ""
	}
	if parse.IsRoundedID(p.ID) {
		p.ID = ""
		f.Warn("ids that were rounded are not used")
	}
	if parse.IsRoundedID(p.Parent) || p.Parent == p.ID {
		p.Parent = ""
	}
	// Macs write accents apart from their letters, which would hide a place's name.
	if p.Place != "" || p.Profile != "" {
		p.Place = norm.NFC.String(p.Place)
		p.Profile = norm.NFC.String(p.Profile)
	}
	f.post = p
	f.Productive()
	f.Sink.AddPost(&f.post)
	if !p.IsContext {
		f.Report.Posts++
		f.survey.add(&f.post)
	}
}
