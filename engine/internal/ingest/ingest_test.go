package ingest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/web"
)

// result is a sink that keeps everything.
type result struct {
	api.FileReport
	posts, context []post.Post
	tables         []*post.Table
	outlines       []api.Outline
	deleted        []string
}

func (r *result) AddPost(p *post.Post) {
	*p = p.Clone()
	if p.IsContext {
		r.context = append(r.context, *p)
	} else {
		r.posts = append(r.posts, *p)
	}
}

func (r *result) DeletePost(id string) bool    { return r.DeleteAuthor(id) > 0 }
func (r *result) DeleteAuthor(name string) int { r.deleted = append(r.deleted, name); return 1 }
func (r *result) AddTable(added *post.Table)   { r.tables = append(r.tables, added) }
func (r *result) AddOutline(shape api.Outline) { r.outlines = append(r.outlines, shape) }
func (r *result) Advance(int64) error          { return nil }

func (r *result) says(words string) bool {
	return strings.Contains(r.Failure+strings.Join(r.Warnings, "\n"), words)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readFrom(source io.Reader, options api.ImportOptions) *result {
	r := &result{}
	importer := must(New(options))
	importer.Asset = web.Asset
	r.FileReport = importer.Read("file", source, 0, r)
	return r
}

func read(content string) *result { return readFrom(strings.NewReader(content), api.ImportOptions{}) }

func at(written string) int64 { return must(time.Parse(time.RFC3339, written)).UnixMilli() }

func difference(want, got any) string {
	return cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateNaNs(), cmpopts.EquateApprox(0, 1e-9))
}

// differenceInEssentials leaves the counts, addresses and fields to the tests of those.
func differenceInEssentials(want, got []post.Post) string {
	details := cmpopts.IgnoreFields(post.Post{}, "Counts", "Fields", "URL", "IDScope", "RepostedAuthor", "EditTime")
	return cmp.Diff(want, got, details, cmpopts.EquateEmpty(), cmpopts.EquateApprox(0, 1e-9))
}

func closed(buffer *bytes.Buffer, writer io.Closer) string {
	return must(buffer, writer.Close()).String()
}

func gzipped(content string) string {
	var buffer bytes.Buffer
	writer := must(gzip.NewWriterLevel(&buffer, gzip.BestSpeed))
	must(io.WriteString(writer, content))
	return closed(&buffer, writer)
}

// zipped, like tarred, takes names and contents in turn.
func zipped(members ...string) string {
	var buffer bytes.Buffer
	writer := zip.NewWriter(&buffer)
	for member := range slices.Chunk(members, 2) {
		must(io.WriteString(must(writer.CreateHeader(&zip.FileHeader{Name: member[0]})), member[1]))
	}
	return closed(&buffer, writer)
}

func tarred(members ...string) string {
	var buffer bytes.Buffer
	writer := tar.NewWriter(&buffer)
	for member := range slices.Chunk(members, 2) {
		must(0, writer.WriteHeader(&tar.Header{Name: member[0], Size: int64(len(member[1]))}))
		must(io.WriteString(writer, member[1]))
	}
	return closed(&buffer, writer)
}

func lines(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format+"\n", i)
	}
	return text.String()
}

const (
	csvLine  = "2024-03-01T10:00:00Z,the river is at gauge %d"
	jsonLine = `{"time":"2024-03-01T10:00:00Z","text":"the river is at gauge %d"}`
)

func TestDamageKeepsTheRest(t *testing.T) {
	packed := gzipped("time,text\n" + lines(50000, csvLine))
	for name, c := range map[string]struct {
		content     string
		least, most int
		warning     string
	}{
		"cut gzip":     {packed[:len(packed)/2], 20000, 30000, "cut off"},
		"cut line":     {lines(3, jsonLine) + `{"time":"20`, 3, 3, "line 4"},
		"half a line":  {lines(2, jsonLine) + "{\"time\":\n" + lines(2, jsonLine), 4, 4, "line 3"},
		"half a start": {"e\":1}\n" + lines(3, jsonLine), 3, 3, "line 1"},
		"cut wrapper":  {`{"items":[` + lines(3, jsonLine+",") + `{"ti`, 3, 3, "cut off"},
		"cut row":      {"time,text,user\n" + lines(2, csvLine+",ana") + "2024-03-01T1", 2, 2, "cut off (line 4)"},
		"cut cell":     {"time,text\n" + lines(2, csvLine) + `1709294400,"the riv`, 2, 2, "cut off (line 4)"},
		"other shape":  {lines(table.SampleRows+1, `{"n":%d}`) + `{"id_str":"2",` + createdAtNoon + `,"text":"rain","entities":{}}`, 1, 1, "skipped 501 with no readable time (line 1,"},
		"cut list":     {"[" + lines(3, jsonLine+","), 3, 3, "cut off"},
		"bad item":     {strings.ReplaceAll("["+lines(2, jsonLine+",")+`{"time":"a" "b"},`+lines(2, jsonLine+",")+"]", "\n", ""), 4, 4, "skipped 1 "},
		"bad indented": {"[\n {\n  \"a\" 1,\n  \"b\": [\n   {}\n  ]\n },\n" + lines(2, " "+jsonLine+",") + "]", 2, 2, "skipped 1 "},
		"deep line":    {lines(2, jsonLine) + strings.Repeat(`{"a":`, jsonscan.MaxNesting+1) + "\n" + lines(2, jsonLine), 4, 4, "200 deep (line 3)"},
		"long line":    {lines(2, jsonLine) + `{"a":"` + strings.Repeat("a", record.MaxRecord) + `"}`, 2, 2, "longer than 32 MB"},
		"no time":      {"time,text\n" + lines(2, csvLine) + "soon,more to come\n", 2, 2, "no readable time (line 4)"},
		"bad position": {"time,text,lat,lon\n1709294400,rain,42.7,west\n", 1, 1, "not degrees"},
		"bad member":   {tarred("a.csv", "time,text\n"+lines(2, csvLine), "b.png", "\x89PNG\x00\x00\x00\x00"), 2, 2, "b.png"},
	} {
		if got := read(c.content); got.Posts < c.least || got.Posts > c.most || !got.says(c.warning) || got.Failure != "" {
			t.Errorf("%s: got %+v", name, got.FileReport)
		}
	}
}

// endless repeats a text for ever.
func endless(text string) io.Reader {
	block, at := strings.Repeat(text, 1+record.SniffSize/len(text)), 0
	return record.ReaderFunc(func(into []byte) (int, error) {
		n := copy(into, block[at:])
		at = (at + n) % len(block)
		return n, nil
	})
}

func TestUnusableFilesNameTheCause(t *testing.T) {
	for cause, source := range map[string]io.Reader{
		"nested more than 200":   endless("["),
		"record is longer":       io.MultiReader(strings.NewReader("time,text\n"), endless("a")),
		"sheet1.xml: a cell":     strings.NewReader(workbook("<row><c><v>" + strings.Repeat("a", 1<<20) + "</v></c></row>")),
		"sheet1.xml: a record":   strings.NewReader(workbook("<row><c>" + strings.Repeat("a", record.MaxRecord))),
		"millions of records":    endless("{}"),
		"old .xls":               strings.NewReader("\xd0\xcf\x11\xe0\xa1\xb1"),
		"web page":               strings.NewReader("<!DOCTYPE html><title>Sign in</title>"),
		"office document":        strings.NewReader(zipped("META-INF/manifest.xml", "", "content.xml", "")),
		"only tweet ids":         strings.NewReader(lines(9, "176353464955384627%d")),
		"no rows below":          strings.NewReader("time,text\n"),
		"empty":                  strings.NewReader(""),
		"not text":               strings.NewReader("\x7fELF\x02\x01\x01\x00\x00\x00 a program, not posts"),
		"no column holds a time": strings.NewReader("name,colour\nplum,purple\n"),
		"zip file is damaged":    strings.NewReader("PK\x03\x04 and no more"),
		"nested too deeply":      strings.NewReader(gzipped(gzipped(gzipped(gzipped(gzipped("x")))))),
		"more than 200 deep":     endless(`{"a":`),
		"longer than 32 MB":      io.MultiReader(strings.NewReader(`{"text":"`), endless("a")),
		"without a usable":       io.MultiReader(strings.NewReader(gzipped("[{}")), endless(gzipped(strings.Repeat(" ", 1<<20)))),
	} {
		if got := readFrom(source, api.ImportOptions{}); !strings.Contains(got.Failure, cause) {
			t.Errorf("got %q, want %q", got.Failure, cause)
		}
	}
}

func TestLargeWrapperIsStreamed(t *testing.T) {
	item := `{"time":"2024-03-01T10:00:00Z","user":"ana","text":"gauge %d","padding":"` + strings.Repeat("x", 100_000) + `"},`
	got := read(`{"name":"all","data":{"items":[` + lines(400, item) + `],"count":400}}`)
	if got.Posts != 400 || len(got.Warnings) > 0 {
		t.Errorf("got %d posts and %q", got.Posts, got.Warnings)
	}
}

func TestPersonalArchiveKeepsPrivateFilesClosed(t *testing.T) {
	got := read(zipped(
		"data/direct-messages.js", "window.YTD.direct_messages.part0 = ["+fmt.Sprintf(jsonLine, 1)+"]",
		"data/tweets-part1.js", `window.YTD.tweets.part1 = [{"tweet":{"id_str":"7","entities":{},"full_text":"RT @bo: hi","created_at":"Fri Mar 01 10:00:00 +0000 2024"}}]`,
		"data/account.js", `window.YTD.account.part0 = [{"account":{"accountId":"1","username":"ana"}}]`,
	))
	want := []post.Post{{ID: "7", Time: noon - 2*parse.Hour, Author: "ana", Text: "RT @bo: hi", Kind: post.Repost}}
	if diff := differenceInEssentials(want, got.posts); diff != "" {
		t.Error(diff)
	}
}

func TestLongPostsOfAnArchiveAreRestored(t *testing.T) {
	got := read(zipped(
		"data/tweets.js", `window.YTD.tweets.part0 = [{"tweet":{"id_str":"7","entities":{},"full_text":"@bo the river is rising at…",`+createdAtNoon+`}}]`,
		"data/note-tweet.js", `window.YTD.note_tweet.part0 = [{"noteTweet":{"createdAt":"2024-03-01T11:59:59.000Z",
			"core":{"text":"the river is rising at every gauge","urls":[{"expandedUrl":"https://example.org"}]}}}]`,
	))
	want := []post.Post{{ID: "7", Time: noon, Text: "@bo the river is rising at every gauge", Links: []string{"https://example.org"}}}
	if diff := differenceInEssentials(want, got.posts); diff != "" {
		t.Error(diff)
	}
}

func TestPrivatePartIsRefusedOutsideItsZip(t *testing.T) {
	if got := read("window.YTD.direct_messages.part0 = [" + fmt.Sprintf(jsonLine, 1) + "]"); got.Posts > 0 || !got.IsCompanion || !got.says("not read") {
		t.Errorf("got %+v", got.FileReport)
	}
}

func TestPicturesBesidePostsAreNoFault(t *testing.T) {
	const picture, rows = "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR", "BMI,time,user,text\n22,2024-03-01T10:00:00Z,ana,ebb\n"
	if got := read(picture); !got.IsCompanion || !got.says("picture") {
		t.Errorf("alone: got %+v", got.FileReport)
	}
	if got := read(zipped("media/quay.png", picture, "posts.csv", rows)); got.Posts != 1 || len(got.Warnings) > 0 {
		t.Errorf("in a zip: got %+v", got.FileReport)
	}
}

func TestARecordThatLostItsTextIsReported(t *testing.T) {
	const own = `{"id":"%d","time":"2024-03-01T10:00:00Z","kind":"post","lang":" en ","text":%s}` + "\n"
	got := read(fmt.Sprintf(own+own, 1, `"ebb"`, 2, "null"))
	if got.Posts != 1 || got.posts[0].Lang != "en" || !got.says("no text") {
		t.Errorf("got %+v and %+v", got.FileReport, got.posts)
	}
}

func TestNoticesDelete(t *testing.T) {
	got := read(`{"delete":{"status":{"id":1,"id_str":"11"}}}
{"limit":{"track":4}}
{"stream":["public"],"event":"delete","payload":"12"}
event: delete
data: 13
{"did":"d","time_us":1,"commit":{"operation":"delete","collection":"app.bsky.feed.post","rkey":"k"}}
{"did":"gone","time_us":1,"kind":"account","account":{"active":false,"status":"deleted"}}`)
	if diff := difference([]string{"11", "12", "13", "at://d/app.bsky.feed.post/k", "gone"}, got.deleted); diff != "" || got.Skipped > 0 {
		t.Error(diff, got.Warnings)
	}
}
