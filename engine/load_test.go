package engine

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/internal/realdata"
)

// openShared returns an engine that holds these files of real data, or skips the test without them.
func openShared(t *testing.T, names ...string) *Engine {
	t.Helper()
	e := engineWith()
	for _, name := range names {
		file, err := os.Open(realdata.Path(t, name))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = file.Close() })
		report, err := e.Load(t.Context(), []File{{Name: name, Reader: file}}, api.ImportOptions{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if failure := report.Files[0].Failure; failure != "" {
			t.Fatalf("%s: %s", name, failure)
		}
	}
	return e
}

func TestRealEventsGiveTheirKnownCounts(t *testing.T) {
	// Zero stands for a count that the data's source does not state.
	for _, event := range []struct {
		files                  string
		posts, reposts, points int
	}{
		{"city-newcastle-a.csv.gz city-newcastle-b.csv.gz", 33648, 0, 0},
		{"chelsea-arsenal-a.csv.gz chelsea-arsenal-b.csv", 20722, 0, 0},
		{"buffalo-snowstorm.csv.gz", 48566, 0, 48566},
		{"napa-earthquake.txt.gz", 8354, 0, 8354},
		{"le-teil-earthquake.csv.gz", 3799, 0, 0},
		{"west-texas-explosion.csv.gz", 10006, 0, 0},
		{"debate-2015.csv.gz", 13871, 0, 0},
		{"charlie-hebdo.jsonl.gz", 13753, 12516, 47},
		{"ferguson.tar.gz", 7675, 0, 0},
		{"weibo-yaan-earthquake.csv.gz", 14738, 14693, 0},
	} {
		t.Run(event.files, func(t *testing.T) {
			var names []string
			for name := range strings.FieldsSeq(event.files) {
				names = append(names, "events/"+name)
			}
			got := ask(t, openShared(t, names...), api.SummaryRequest{})
			if got.Posts != event.posts || got.Reposts != cmp.Or(event.reposts, got.Reposts) || got.WithPoint != cmp.Or(event.points, got.WithPoint) {
				t.Errorf("got %+v, want %+v", got, event)
			}
		})
	}
}

func TestRealExportsGiveTheirKnownCounts(t *testing.T) {
	listing, err := os.ReadFile(realdata.Path(t, "formats/expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]struct {
		Posts, Reposts   *int
		WithPoint        *int `json:"with_point"`
		AtLeast          int  `json:"at_least"`
		Earliest, Latest time.Time
	}
	if err := json.Unmarshal(listing, &expected); err != nil {
		t.Fatal(err)
	}
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			got := ask(t, openShared(t, "formats/"+name), api.SummaryRequest{})
			count := func(what string, got int, want *int) {
				if want != nil && got != *want {
					t.Errorf("%s: got %d, want %d", what, got, *want)
				}
			}
			count("posts", got.Posts, want.Posts)
			count("reposts", got.Reposts, want.Reposts)
			count("points", got.WithPoint, want.WithPoint)
			if got.Posts < want.AtLeast {
				t.Errorf("got %d posts, want at least %d", got.Posts, want.AtLeast)
			}
			earliest, latest := time.UnixMilli(got.Span.From), time.UnixMilli(got.Span.To-1)
			if !want.Earliest.IsZero() && (!earliest.Equal(want.Earliest) || !latest.Equal(want.Latest)) {
				t.Errorf("got %v to %v, want %v to %v", earliest.UTC(), latest.UTC(), want.Earliest, want.Latest)
			}
		})
	}
}

func TestRealTablesAndOutlines(t *testing.T) {
	e := openShared(t, "tables/us-crime-1960-2000.csv", "tables/us-states.geojson")
	if got := ask(t, e, api.SummaryRequest{}); got.TableRows != 51*41-5 || got.Outlines != 51 || got.Posts != 0 {
		t.Errorf("got %+v", got)
	}
}

func manyPosts(count int) []File {
	var text strings.Builder
	text.WriteString("time,text\n")
	for i := range count {
		fmt.Fprintf(&text, "2024-03-01T10:00:00Z,the river is rising at gauge %d\n", i)
	}
	return []File{{Name: "many.csv", Reader: strings.NewReader(text.String())}}
}

func TestLoadStopsWhenMemoryIsShort(t *testing.T) {
	e := engineWith()
	e.host.IsMemoryShort = func(toCome int) bool { return toCome > 1000*dataset.ViewBytes }
	report, err := e.Load(t.Context(), manyPosts(20000), api.ImportOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	got := report.Files[0]
	if got.Posts <= 1000 || got.Posts == 20000 || got.Skipped > 0 || !strings.Contains(strings.Join(got.Warnings, ""), "memory") || !strings.Contains(report.Halt, "hubbub posts") {
		t.Errorf("got %+v", got)
	}
}

func TestLoadCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	e := engineWith()
	e.host.IsMemoryShort = func(int) bool {
		if e.data.Corpus.Count() > 0 {
			cancel()
		}
		return false
	}
	_, err := e.Load(ctx, manyPosts(20000), api.ImportOptions{}, nil)
	if count := e.data.Corpus.Count(); !errors.Is(err, context.Canceled) || count == 0 || count == 20000 {
		t.Errorf("got %v with %d posts", err, count)
	}
}

func TestLoadRefusesWrongOptions(t *testing.T) {
	for _, options := range []api.ImportOptions{{Zone: "Mars/Olympus"}, {Columns: map[string]string{"colour": "x"}}} {
		if _, err := engineWith().Load(t.Context(), manyPosts(1), options, nil); err == nil {
			t.Errorf("%+v was accepted", options)
		}
	}
}
