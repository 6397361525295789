package engine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func TestSieveWritesWhatAWholeLoadWould(t *testing.T) {
	whole, sifted := engineWith(), engineWith()
	rapid.Check(t, func(r *rapid.T) {
		var parts []string
		for range rapid.IntRange(2, 6).Draw(r, "files") {
			var lines strings.Builder
			for _, n := range rapid.SliceOfN(rapid.IntRange(-5, 30), 1, 12).Draw(r, "posts") {
				if id := 1_000_000_000 + max(n, -n); n < 0 {
					// A notice only withdraws a post that came before it.
					fmt.Fprintf(&lines, `{"id":"%d","time":"2024-05-01T10:00:%02dZ","author":"gull","text":"fog 0","kind":"post"}`+"\n", id, -n%7)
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
		whole.emptyCorpus()
		sifted.emptyCorpus()
		sieve := NewSieve(sifted, request.Selection)
		defer sieve.Close()
		sieve.mostRows = 1
		var want, got strings.Builder
		_, wholeErr := whole.Load(t.Context(), files(), api.ImportOptions{}, nil)
		_, sieveErr := sieve.Load(t.Context(), files(), api.ImportOptions{}, nil)
		for _, err := range []error{wholeErr, sieveErr, whole.Export(t.Context(), &want, request), sieve.Export(t.Context(), &got, request)} {
			if err != nil {
				r.Fatal(err)
			}
		}
		if diff := cmp.Diff(want.String(), got.String()); diff != "" || sieve.runs.Count() < 2 {
			r.Fatalf("with %d runs: %s", sieve.runs.Count(), diff)
		}
	})
}
