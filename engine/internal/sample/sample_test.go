package sample

import (
	"net/url"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func TestSeedDecidesThePosts(t *testing.T) {
	if !reflect.DeepEqual(Generate(500, 7), Generate(500, 7)) {
		t.Error("one seed gave two samples")
	}
	if Generate(500, 7)[250].Time == Generate(500, 8)[250].Time {
		t.Error("two seeds gave one sample")
	}
}

func TestEverySizeIsExactAndWellFormed(t *testing.T) {
	for _, count := range []int{0, 1, 2, 37, 5000} {
		posts := Generate(count, -3)
		if len(posts) != count {
			t.Fatalf("got %d posts, want %d", len(posts), count)
		}
		seen := map[string]bool{}
		for i, p := range posts {
			switch {
			case seen[p.ID] || !strings.HasPrefix(p.ID, "synthetic-"):
				t.Fatalf("id repeated or not marked: %+v", p)
			case !Span.Contains(p.Time) || i > 0 && p.Time < posts[i-1].Time:
				t.Fatalf("time out of range or order: %+v", p)
			case (p.Kind != post.Original) != seen[p.Parent]:
				t.Fatalf("parent missing or later: %+v", p)
			case p.Author == "" || p.Text == "" || strings.ContainsAny(p.Text, "{|}") || strings.Contains(p.Text, "TOWN"):
				t.Fatalf("unfinished text: %+v", p)
			}
			seen[p.ID] = true
			checkLinks(t, p.Text)
		}
	}
}

func checkLinks(t *testing.T, text string) {
	t.Helper()
	for word := range strings.FieldsSeq(text) {
		if !strings.Contains(word, "://") {
			continue
		}
		if link, err := url.Parse(word); err != nil || !strings.HasSuffix(link.Host, ".example") {
			t.Fatalf("%q may lead to a real site", word)
		}
	}
}

func TestChatterIsVariedAndSleepsAtNight(t *testing.T) {
	var byHour [24]int
	originals, texts := 0, map[string]bool{}
	for _, p := range Generate(api.DefaultSamplePosts, api.DefaultSampleSeed) {
		byHour[time.UnixMilli(p.Time).UTC().Hour()]++
		if p.Kind != post.Repost {
			originals++
			texts[p.Text] = true
		}
	}
	if byHour[12] < 3*byHour[3] {
		t.Errorf("%d posts at noon and %d at three in the morning", byHour[12], byHour[3])
	}
	if len(texts) < originals/2 {
		t.Errorf("only %d texts in %d posts", len(texts), originals)
	}
}
