// Bigfile writes a large file of invented posts for the benchmarks: the sample's event over and over,
// each time with another seed. The output is the same on every run.
//
//	go run ./engine/internal/sample/bigfile POSTS csv|jsonl > FILE
package main

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"log"
	"os"
	"strconv"
	"time"

	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

const usage = "usage: bigfile POSTS csv|jsonl"

func main() {
	if len(os.Args) != 3 {
		log.Fatal(usage)
	}
	count, err := strconv.Atoi(os.Args[1])
	write := map[string]func(io.Writer, iter.Seq[post.Post]) error{"csv": writeCSV, "jsonl": writeTweets}[os.Args[2]]
	if err != nil || write == nil {
		log.Fatal(usage)
	}
	out := bufio.NewWriter(os.Stdout)
	err = write(out, posts(count))
	if err := errors.Join(err, out.Flush()); err != nil {
		log.Fatal(err)
	}
}

func posts(count int) iter.Seq[post.Post] {
	const perEvent = 100_000
	return func(yield func(post.Post) bool) {
		for event := 0; event*perEvent < count; event++ {
			for _, p := range sample.Generate(min(perEvent, count-event*perEvent), int64(event+1)) {
				p.Time += int64(event) * sample.Span.Duration()
				if !yield(p) {
					return
				}
			}
		}
	}
}

func writeCSV(out io.Writer, posts iter.Seq[post.Post]) error {
	table := csv.NewWriter(out)
	// Error reports a failure of any Write.
	_ = table.Write([]string{"id", "created_at", "user", "lat", "lon", "retweet_id", "text"})
	for p := range posts {
		var lat, lon, reposted string
		if p.Location == post.AtPoint {
			lat = strconv.FormatFloat(p.Lat, 'f', 5, 64)
			lon = strconv.FormatFloat(p.Lon, 'f', 5, 64)
		}
		if p.Kind == post.Repost {
			reposted = p.Parent
		}
		_ = table.Write([]string{p.ID, time.UnixMilli(p.Time).UTC().Format(time.RFC3339), p.Author, lat, lon, reposted, p.Text})
	}
	table.Flush()
	return table.Error()
}

// writeTweets writes objects with the shape and bulk of Twitter's API v1.1, most of which is the profile.
func writeTweets(out io.Writer, posts iter.Seq[post.Post]) error {
	const profileFields = 40
	user := map[string]any{}
	for i := range profileFields {
		user["profile_field_"+strconv.Itoa(i)] = []any{nil, false, 123456, "http://img.example/themes/theme1/bg.png", "C0DEED"}[i%5]
	}
	lines := json.NewEncoder(out)
	for p := range posts {
		user["screen_name"] = p.Author
		tweet := map[string]any{"created_at": time.UnixMilli(p.Time).UTC().Format(time.RubyDate), "id_str": p.ID, "text": p.Text, "user": user, "lang": p.Lang}
		if p.Location == post.AtPoint {
			tweet["coordinates"] = map[string]any{"type": "Point", "coordinates": []float64{p.Lon, p.Lat}}
		}
		if err := lines.Encode(tweet); err != nil {
			return err
		}
	}
	return nil
}
