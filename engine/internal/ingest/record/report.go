package record

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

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

// Finish completes the report, given the error that ended the reading.
func (f *File) Finish(err error) api.FileReport {
	err = Explained(cmp.Or(f.Halt, err))
	f.warnOfDoubts()
	f.Report.Records = f.Report.Posts + f.Report.TableRows + f.Report.Outlines + f.Report.Skipped + f.Notices
	notices := f.Report.LeftOut
	for _, s := range f.skips {
		f.Report.LeftOut = append(f.Report.LeftOut, api.LeftOut{Reason: "records with " + s.reason, Count: s.count, IsUnreadable: true})
		f.Report.Warnings = append(f.Report.Warnings, s.String())
	}
	f.Report.IsCompanion = f.Report.IsCompanion && f.Usable() == 0
	switch {
	case f.Usable() == 0 && err != nil:
		f.Report.Failure = err.Error()
	case f.Report.IsCompanion:
		f.Report.Failure = "this part of a personal archive only adds to the posts in tweets.js; open them together"
	case f.Usable() == 0 && len(f.skips) > 0:
		f.Report.Failure = "nothing is usable: " + f.skips[0].String()
	case f.Usable() == 0 && f.Notices > 0:
		f.Report.Failure = "there are no posts in it, only " + notices[0].Reason
		// Deletions also apply to the posts of the files that follow.
		f.Report.IsCompanion = slices.ContainsFunc(notices, func(left api.LeftOut) bool { return left.Reason == deletions })
	case f.Usable() == 0:
		f.Report.Failure = "no posts, table or outlines were found"
	case err != nil:
		f.Report.Warnings = append(f.Report.Warnings, fmt.Sprintf("reading stopped early: %v; everything before that is kept", err))
	}
	f.Report.Format = cmp.Or(f.Report.Format, "unknown")
	return f.Report
}

// Explained rewords the errors of other packages that a user would not understand.
func Explained(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is cut off")
	}
	return err
}

// Warn adds a warning, unless the report has it or is full.
func (f *File) Warn(message string) {
	if len(f.Report.Warnings) < maxWarnings && !slices.Contains(f.Report.Warnings, message) {
		f.Report.Warnings = append(f.Report.Warnings, message)
	}
}

// LeaveOut counts a record that was understood and is not a post. The reason describes such records.
func (f *File) LeaveOut(reason string) {
	f.Notices++
	at := slices.IndexFunc(f.Report.LeftOut, func(left api.LeftOut) bool { return left.Reason == reason })
	if at < 0 {
		at = len(f.Report.LeftOut)
		f.Report.LeftOut = append(f.Report.LeftOut, api.LeftOut{Reason: reason})
	}
	f.Report.LeftOut[at].Count++
}

// Skip leaves out the record on the current line, which could not be read.
func (f *File) Skip(reason string) {
	f.Report.Skipped++
	at := slices.IndexFunc(f.skips, func(s skip) bool { return s.reason == reason })
	if at < 0 {
		at = len(f.skips)
		f.skips = append(f.skips, skip{reason: reason})
	}
	s := &f.skips[at]
	s.count++
	if s.count <= maxSkipPlaces {
		s.places = append(s.places, strings.TrimSpace(fmt.Sprintf("%s line %d", f.Member, f.Line)))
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
	deletions = "deletion notices"
	NoTime    = "no readable time"
	Damaged   = "damaged or cut-off JSON"
)
