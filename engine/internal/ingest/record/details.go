package record

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// SetCount gives a post a count as it was written, if that can be read.
func SetCount(p *post.Post, metric post.Metric, written string) {
	if count, ok := parse.Count(written); ok {
		p.Counts.Set(metric, count)
	}
}

// WithTitle joins a title and a body, unless one of them says all that the other does.
func WithTitle(title, body string) string {
	switch {
	case body == "", body == "[removed]" && title != "", body == "[deleted]" && title != "", strings.HasPrefix(title, body):
		return title
	case strings.HasPrefix(body, strings.TrimRight(title, ".… ")):
		return body
	}
	return title + "\n" + body
}

// AppendField adds a field that has a value, unless the user wants it left out.
func (f *File) AppendField(fields []post.Field, name, value string) []post.Field {
	if value == "" || slices.Contains(f.SkipFields, name) || slices.ContainsFunc(fields, func(field post.Field) bool { return field.Name == name }) {
		return fields
	}
	f.NoteField(name)
	f.FoundField(name)
	return append(fields, post.Field{Name: name, Value: value})
}

// NoteField lists a kept column in the report.
func (f *File) NoteField(name string) {
	const maxListed = 200
	if len(f.Report.Fields) < maxListed && !slices.Contains(f.Report.Fields, name) {
		f.Report.Fields = append(f.Report.Fields, strings.Clone(name))
	}
}

// FoundField notes that the file has a column that the user asked for.
func (f *File) FoundField(wanted string) {
	if at := slices.Index(f.missingFields, wanted); at >= 0 {
		f.missingFields = slices.Delete(f.missingFields, at, at+1)
	}
}

// Address returns a post's web address in full, or nothing if the text is not one.
func Address(written string) string {
	switch {
	case strings.HasPrefix(written, "/r/"), strings.HasPrefix(written, "/user/"):
		return "https://www.reddit.com" + written
	case strings.HasPrefix(written, "https://"), strings.HasPrefix(written, "http://"):
		return written
	}
	return ""
}
