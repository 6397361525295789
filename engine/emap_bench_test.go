package engine

import (
	"os"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/internal/realdata"
)

func mustAsk[R any](b *testing.B, e *Engine, request api.Request[R]) R {
	b.Helper()
	reply, err := Ask(b.Context(), e, request)
	if err != nil {
		b.Fatal(err)
	}
	return reply
}

// BenchmarkEMapOfWeiboLarge reports the first map's time as a share of that of opening the file.
func BenchmarkEMapOfWeiboLarge(b *testing.B) {
	var opening, mapping time.Duration
	for b.Loop() {
		file, err := os.Open(realdata.Path(b, "events/weibo-large.csv.gz"))
		if err != nil {
			b.Fatal(err)
		}
		e, began := engineWith(), time.Now()
		if _, err := e.Load(b.Context(), []File{{Name: file.Name(), Reader: file}}, api.ImportOptions{}, nil); err != nil {
			b.Fatal(err)
		}
		_ = file.Close()
		opened := time.Now()
		mustAsk(b, e, api.EMapRequest{})
		opening, mapping = opening+opened.Sub(began), mapping+time.Since(opened)
	}
	b.ReportMetric(mapping.Seconds()/opening.Seconds(), "map/open")
}

func BenchmarkEMapOfAMillionPosts(b *testing.B) {
	e := engineWith()
	mustAsk(b, e, api.SampleRequest{Posts: 1_000_000})
	scale := mustAsk(b, e, api.EMapRequest{}).Scale
	b.Run("brush", func(b *testing.B) {
		half := api.Clause{Owner: api.ByTime, Filter: api.Filter{Time: api.TimeRange{From: scale[0], To: scale[len(scale)/2]}}}
		for b.Loop() {
			mustAsk(b, e, api.EMapRequest{Selection: api.Selection{half}})
		}
	})
	edition := 0
	b.Run("build", func(b *testing.B) {
		for b.Loop() {
			edition++
			mustAsk(b, e, api.EMapRequest{Plan: api.EMapPlan{Edition: edition}})
		}
	})
}
