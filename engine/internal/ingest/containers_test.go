package ingest

import (
	"bytes"
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/ulikunitz/xz"

	"github.com/hubbub/hubbub/engine/api"
)

func zstdPacked(content string) string {
	var buffer bytes.Buffer
	writer := must(zstd.NewWriter(&buffer, zstd.WithEncoderLevel(zstd.SpeedFastest)))
	must(io.WriteString(writer, content))
	return closed(&buffer, writer)
}

func xzPacked(content string) string {
	var buffer bytes.Buffer
	writer := must(xz.NewWriter(&buffer))
	must(io.WriteString(writer, content))
	return closed(&buffer, writer)
}

// zstdWithWindow writes a frame of one stored block, which asks for a window of 2 to that power.
func zstdWithWindow(content string, power byte) string {
	block := len(content)<<3 | 1
	return "\x28\xb5\x2f\xfd\x00" + string([]byte{(power - 10) << 3, byte(block), byte(block >> 8), 0}) + content
}

type parquetReply struct {
	ID    string   `parquet:"id"`
	Text  string   `parquet:"text"`
	Time  int64    `parquet:"time"`
	Links []string `parquet:"links,list"`
}

type parquetPost struct {
	ID   int64     `parquet:"id"`
	Time time.Time `parquet:"created_at,timestamp(microsecond)"`
	Text string    `parquet:"text,snappy"`
	User *struct {
		Handle string `parquet:"handle,dict"`
	} `parquet:"user,optional"`
	Likes   *float64       `parquet:"likes,optional"`
	Replies []parquetReply `parquet:"replies,list"`
}

func parquetOf[T any](rows []T, options ...parquet.WriterOption) string {
	var buffer bytes.Buffer
	must(0, parquet.Write(&buffer, rows, options...))
	return buffer.String()
}

func exampleParquet() string {
	first := parquetPost{ID: 9007199254740993, Time: time.UnixMilli(noon), Text: "\"rain\"\n☔", Likes: new(3.0), Replies: []parquetReply{
		{"a", "wind", noon, []string{"https://example.org/1", "https://example.org/2"}}, {"b", "hail", noon, nil},
	}}
	first.User = &struct {
		Handle string `parquet:"handle,dict"`
	}{"ana"}
	return parquetOf([]parquetPost{first, {ID: 9007199254740995, Time: time.UnixMilli(noon), Text: "snow"}}, parquet.MaxRowsPerRowGroup(1))
}

func TestParquetKeepsTypesAndNesting(t *testing.T) {
	const want = `9007199254740993 @ana "\"rain\"\n☔" likes=3
		9007199254740995 @ "snow"
		a @ "wind" reply 9007199254740993 [https://example.org/1 https://example.org/2]
		b @ "hail" reply 9007199254740993`
	file := exampleParquet()
	for _, content := range []string{file, zipped("part-0.parquet", file)} {
		if got := (sample{"Parquet", content, want}).check(t, api.ImportOptions{}); got.Format != "Parquet" {
			t.Errorf("the format is %q", got.Format)
		}
	}
	inPlace := &result{}
	if report := must(New(api.ImportOptions{})).Read("file", strings.NewReader(file), int64(len(file)), inPlace); report.Posts != 4 {
		t.Errorf("read in place: got %+v", report)
	}
}

func TestZstdAndXzAreOpened(t *testing.T) {
	content := lines(3, jsonLine)
	for name, packed := range map[string]string{
		"zstd": zstdPacked(content), "xz": xzPacked(content), "tar.xz": xzPacked(tarred("posts", content)), "a 2 GB window": zstdWithWindow(content, 31),
	} {
		if got := read(packed); got.Posts != 3 {
			t.Errorf("%s: got %+v", name, got.FileReport)
		}
	}
	packed := zstdPacked(lines(10_000, jsonLine))
	if got := read(packed[:len(packed)*3/4]); got.Posts == 0 || !got.says("cut off") {
		t.Errorf("cut zstd: got %+v", got.FileReport)
	}
	packed = xzPacked(content)
	if got := read(packed[:len(packed)/2]); !got.says("cut off") {
		t.Errorf("cut xz: got %+v", got.FileReport)
	}
}

func TestLimitsHoldForEveryContainer(t *testing.T) {
	type blank struct {
		Text *string `parquet:"text,optional"`
	}
	// The page's data begins with its size, which is changed to 2 GB.
	boasting := parquetOf([]blank{{new("the river is rising")}}, parquet.Compression(&parquet.Snappy), parquet.DataPageVersion(1))
	var header format.PageHeader
	rest := strings.NewReader(boasting[len("PAR1"):])
	must(0, thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(rest)).Decode(&header))
	at := len(boasting) - rest.Len()
	boasting = boasting[:at] + "\xff\xff\xff\xff\x07" + boasting[at+5:]
	spaces, long := strings.Repeat(" ", 8<<20), strings.Repeat("a", 200<<10)
	repeated := zipped("xl/sharedStrings.xml", "<sst><si><t>"+long+"</t></si></sst>", "xl/worksheets/sheet1.xml", strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 5000))
	for name, c := range map[string]struct {
		source io.Reader
		cause  string
	}{
		"zstd":            {io.MultiReader(strings.NewReader(zstdPacked("[{}")), endless(zstdPacked(spaces))), "without a usable"},
		"zstd's window":   {strings.NewReader(zstdWithWindow("rain", 32)), "more than 2 GB"},
		"nested":          {strings.NewReader(xzPacked(zstdPacked(xzPacked(zstdPacked(xzPacked("x")))))), "nested too deeply"},
		"Parquet":         {strings.NewReader(parquetOf(make([]blank, 2_200_000))), "without a usable"},
		"a Parquet page":  {strings.NewReader(boasting), "more than 256 MB"},
		"cut Parquet":     {strings.NewReader(exampleParquet()[:200]), "damaged or cut off"},
		"a repeated cell": {strings.NewReader(repeated), "repeating very long cells"},
	} {
		if got := readFrom(c.source, api.ImportOptions{}); !strings.Contains(got.Failure, c.cause) {
			t.Errorf("%s: got %q, want %q", name, got.Failure, c.cause)
		}
	}
}

// canceller stops the reading at the first chance after the first post.
type canceller struct{ result }

func (c *canceller) Advance(int64) error {
	if len(c.posts) > 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingStopsEveryReader(t *testing.T) {
	const rows = 20_000
	posts := make([]parquetReply, rows)
	for i := range posts {
		posts[i] = parquetReply{Text: "rain", Time: noon}
	}
	for name, content := range map[string]string{
		"held rows":  "date,text\n" + lines(rows, "01/03/2024 12:00,gauge %d"),
		"one record": `{"items":[` + lines(rows, jsonLine+",") + "]}",
		"a workbook": workbook(sheetOf(append([]string{"Date|Text"}, strings.Split(lines(rows, "45352.5|gauge %d"), "\n")...)...)),
		"zstd":       zstdPacked(lines(rows, jsonLine)),
		"Parquet":    parquetOf(posts),
	} {
		sink := &canceller{}
		report := must(New(api.ImportOptions{})).Read(name, strings.NewReader(content), 0, sink)
		if report.Posts == 0 || report.Posts > rows/4 {
			t.Errorf("%s: %d posts were read", name, report.Posts)
		}
	}
}

func FuzzParquet(f *testing.F) {
	f.Add(exampleParquet())
	f.Fuzz(func(t *testing.T, content string) { checkSound(t, "PAR1\x15"+content[min(len(content), 5):]) })
}

func FuzzPacked(f *testing.F) {
	f.Add(zstdPacked(lines(2, jsonLine)))
	f.Add(xzPacked(lines(2, jsonLine)))
	f.Fuzz(checkSound)
}
