package engine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func TestStreamFilterWritesWhatAWholeLoadWould(t *testing.T) {
	whole, streamed := engineWith(), engineWith()
	rapid.Check(t, func(r *rapid.T) {
		var parts []string
		for range rapid.IntRange(2, 6).Draw(r, "files") {
			var lines strings.Builder
			// A negative number is a deletion. Each file ends with a post, so that it makes a run.
			numbers := rapid.SliceOfN(rapid.IntRange(-5, 30), 0, 11).Draw(r, "records")
			for _, n := range append(numbers, rapid.IntRange(0, 30).Draw(r, "last post")) {
				if id := 1_000_000_000 + max(n, -n); n < 0 {
					fmt.Fprintf(&lines, `{"delete":{"status":{"id_str":"%d"}}}`+"\n", id)
				} else {
					fmt.Fprintf(&lines, `{"id":"%d","time":"2024-05-01T10:00:%02dZ","author":"gull","text":"%s","kind":"post"}`+"\n", id, n%7, []string{"fog 0", "sun 1"}[n/6%2])
				}
			}
			parts = append(parts, lines.String())
		}
		files := func() (files []File) {
			for _, part := range parts {
				files = append(files, File{Name: "part", Reader: strings.NewReader(part)})
			}
			return files
		}
		request := api.ExportRequest{Selection: api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: "fog"}}}, Format: api.JSONLines}
		// Unlike clearing, this keeps the sentiment model loaded from one case to the next.
		whole.data.EmptyCorpus()
		streamed.data.EmptyCorpus()
		filter := NewStreamFilter(streamed, request.Selection)
		defer filter.Close()
		filter.maxRows = 1
		var want, got strings.Builder
		_, wholeErr := whole.Load(t.Context(), files(), api.ImportOptions{}, nil)
		_, filterErr := filter.Load(t.Context(), files(), api.ImportOptions{}, nil)
		for _, err := range []error{wholeErr, filterErr, whole.Export(t.Context(), &want, request), filter.Export(t.Context(), &got, request)} {
			if err != nil {
				r.Fatal(err)
			}
		}
		if diff := cmp.Diff(want.String(), got.String()); diff != "" || filter.runs.Count() < 2 {
			r.Fatalf("with %d runs: %s", filter.runs.Count(), diff)
		}
	})
}
