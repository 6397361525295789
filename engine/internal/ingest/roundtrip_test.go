package ingest

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func drawPosts(t *rapid.T) []post.Post {
	posts := make([]post.Post, rapid.IntRange(1, 12).Draw(t, "count"))
	for i := range posts {
		posts[i] = post.Post{
			ID: strconv.Itoa(9007199254740993 + i), Time: noon + 1000*rapid.Int64Range(0, 1e7).Draw(t, "second"),
			Author: rapid.StringMatching(`u[a-z_]{1,8}`).Draw(t, "author"),
			Text:   rapid.StringMatching(`[a-zé"雨][a-z ,;|\t\n"'\\é雨☔]{0,30}[a-z"]`).Draw(t, "text"),
			Lat:    float64(rapid.IntRange(1, 900).Draw(t, "lat")) / 10, Lon: float64(rapid.IntRange(-1800, 1800).Draw(t, "lon")) / 10,
			Location: post.AtPoint,
		}
	}
	return posts
}

func drawTimeWriter(t *rapid.T) func(int64) string {
	layout := rapid.SampledFrom([]string{time.RFC3339, time.RubyDate, time.RFC1123Z, "02.01.2006 15:04:05 -07:00", "Jan 2, 2006 3:04:05 PM -0700", ""}).Draw(t, "layout")
	zone := time.FixedZone("", 1800*rapid.IntRange(-20, 20).Draw(t, "zone"))
	return func(millis int64) string {
		if layout == "" {
			return strconv.FormatInt(millis, 10)
		}
		return time.UnixMilli(millis).In(zone).Format(layout)
	}
}

func drawTable(t *rapid.T, posts []post.Post) string {
	var text strings.Builder
	writer, writeTime := csv.NewWriter(&text), drawTimeWriter(t)
	writer.Comma, writer.UseCRLF = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "delimiter"), rapid.Bool().Draw(t, "crlf")
	mark := rapid.SampledFrom([]string{".", ","}).Draw(t, "decimal mark")
	degrees := func(value float64) string {
		return strings.Replace(strconv.FormatFloat(value, 'f', -1, 64), ".", mark, 1)
	}
	text.WriteString(rapid.SampledFrom([]string{"", "Flood posts\n\n"}).Draw(t, "title"))
	order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}).Draw(t, "order")
	write := func(cells ...string) {
		var ordered []string
		for _, column := range order {
			ordered = append(ordered, cells[column])
		}
		must(0, writer.Write(ordered))
	}
	write("ID", "Created At", " user", "TEXT", "Latitude", "lng")
	for _, p := range posts {
		write(p.ID, writeTime(p.Time), p.Author, p.Text, degrees(p.Lat), degrees(p.Lon))
	}
	writer.Flush()
	return text.String()
}

func drawJSON(t *rapid.T, posts []post.Post) string {
	type object = map[string]any
	shape, writeTime := rapid.IntRange(0, 2).Draw(t, "shape"), drawTimeWriter(t)
	var records []string
	for _, p := range posts {
		point := object{"type": "Point", "coordinates": []float64{p.Lon, p.Lat}}
		records = append(records, string(must(json.MarshalIndent([]object{
			{"id": json.Number(p.ID), "date": writeTime(p.Time), "author": p.Author, "body": p.Text, "lat": p.Lat, "lon": p.Lon},
			{"id_str": p.ID, "created_at": writeTime(p.Time), "user": object{"screen_name": p.Author}, "text": p.Text, "coordinates": point},
			{"type": "Feature", "id": p.ID, "geometry": point, "properties": object{"time": writeTime(p.Time), "user": p.Author, "text": p.Text}},
		}[shape], "", " "))))
	}
	list := "[" + strings.Join(records, ",") + "]"
	return rapid.SampledFrom([]string{strings.Join(records, "\n"), list, `{"features":` + list + "}"}).Draw(t, "framing")
}

func TestEveryFormReadsBackTheSame(t *testing.T) {
	forms := []func(string) string{
		func(text string) string {
			return must(utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewEncoder().String(text))
		},
		func(text string) string { return text },
		func(text string) string { return parse.ByteOrderMark + text },
		func(text string) string {
			return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
		},
		func(text string) string {
			return must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text))
		},
		func(text string) string { return zipped("posts.gz", gzipped(text)) },
		func(text string) string { return gzipped(tarred("posts", text)) },
	}
	rapid.Check(t, func(t *rapid.T) {
		posts, write := drawPosts(t), drawTable
		if rapid.Bool().Draw(t, "json") {
			write = drawJSON
		}
		text := write(t, posts)
		saved := forms[rapid.IntRange(0, len(forms)-1).Draw(t, "form")](text)
		got := readFrom(iotest.HalfReader(strings.NewReader(saved)), api.ImportOptions{})
		if diff := differenceInEssentials(posts, got.posts); diff != "" || len(got.Warnings) > 0 {
			t.Fatalf("%s\n%+v\n%s", text, got.FileReport, diff)
		}
	})
}

func TestCodePagesReadBackTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		posts, page := drawPosts(t), simplifiedchinese.GB18030
		phrase := "今天的雨下得很大"
		if rapid.Bool().Draw(t, "western") {
			page, phrase = charmap.Windows1252, "café – “fermé”"
		}
		for i := range posts {
			posts[i].Text = phrase + rapid.StringMatching(`[a-z ,;"\n]{0,20}[a-z]`).Draw(t, "rest")
		}
		got := read(must(page.NewEncoder().String(drawTable(t, posts))))
		if diff := differenceInEssentials(posts, got.posts); diff != "" {
			t.Fatal(got.Warnings, diff)
		}
	})
}

func TestWorkbookReadsBackTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		posts, rows := drawPosts(t), []string{"id|date|author|text|lat|lon"}
		for _, p := range posts {
			text := strings.ReplaceAll(html.EscapeString(p.Text), "|", "&#124;")
			rows = append(rows, fmt.Sprintf("%s|%v|%s|%s|%v|%v", p.ID, float64(p.Time)/parse.Day+25569, p.Author, text, p.Lat, p.Lon))
		}
		if diff := differenceInEssentials(posts, read(workbook(sheetOf(rows...))).posts); diff != "" {
			t.Fatal(diff)
		}
	})
}
