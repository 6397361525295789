package anomaly

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// This file transcribes section 4.1 of the paper, with no running sums, index or shortcut.

type artifact struct {
	user corpus.AuthorID
	id   corpus.PostID
	loc  vector
}

type region struct {
	reg     []artifact
	updated float64
}

func mean(reg []artifact) (loc vector) {
	for axis := range loc {
		for _, t := range reg {
			loc[axis] += t.loc[axis]
		}
		loc[axis] /= float64(len(reg))
	}
	return loc
}

func squared(a, b vector) (sum float64) {
	for axis := range a {
		sum += (a[axis] - b[axis]) * (a[axis] - b[axis])
	}
	return sum
}

func sumOver(reg []artifact, of func(squaredDistance float64) float64) (sum float64) {
	loc := mean(reg)
	for _, t := range reg {
		sum += of(squared(loc, t.loc))
	}
	return sum
}

func twoMeans(reg []artifact) (halves [2][]artifact) {
	farthest := func(from vector) vector {
		return slices.MaxFunc(reg, func(a, b artifact) int { return int(math.Copysign(1, squared(a.loc, from)-squared(b.loc, from))) }).loc
	}
	first := farthest(mean(reg))
	centres := [2]vector{first, farthest(first)}
	for range splitRounds + 1 {
		halves = [2][]artifact{}
		for _, t := range reg {
			if squared(centres[1], t.loc) < squared(centres[0], t.loc) {
				halves[1] = append(halves[1], t)
			} else {
				halves[0] = append(halves[0], t)
			}
		}
		centres = [2]vector{mean(halves[0]), mean(halves[1])}
	}
	return halves
}

// quantize returns every cluster that one term's artifacts end in.
func quantize(artifacts []artifact) (retired []region) {
	const k = 1
	var queue []region
	for _, t := range artifacts {
		now := t.loc[timeAxis]
		for len(queue) >= queueLength || len(queue) > 0 && now-queue[0].updated > staleAfter {
			retired, queue = append(retired, queue[0]), queue[1:]
		}
		if len(queue) == 0 {
			queue = []region{{[]artifact{t}, now}}
			continue
		}
		c := 0
		for i := range queue {
			if squared(mean(queue[i].reg), t.loc) < squared(mean(queue[c].reg), t.loc) {
				c = i
			}
		}
		reg := append(queue[c].reg, t)
		if sumOver(reg, func(d float64) float64 { return d })/float64(len(reg)*3) > k {
			halves := twoMeans(reg)
			if slices.Contains(halves[0], t) {
				slices.Reverse(halves[:])
			}
			queue[c].reg, reg = halves[0], halves[1]
		} else {
			queue = slices.Delete(queue, c, c+1)
		}
		queue = append(queue, region{reg, now})
	}
	return append(retired, queue...)
}

func summary(term string, first int64, posts, authors int, significance float64) string {
	return fmt.Sprintf("%s from %d: %d posts, %d authors, significance %.4f", term, first, posts, authors, significance)
}

func asPublished(index *terms.Index) (anomalies []string) {
	c := index.Corpus()
	domain, byTerm := newDomain(api.DefaultAnomalySettings), map[string][]artifact{}
	for _, id := range c.ByTime() {
		for _, term := range index.OfPost(id) {
			spelling := index.Key(term)
			byTerm[spelling] = append(byTerm[spelling], artifact{c.Authors[id], id, domain.vector(c.Lons[id], c.Lats[id], c.Times[id])})
		}
	}
	for term, artifacts := range byTerm {
		for _, r := range quantize(artifacts) {
			users := map[corpus.AuthorID]bool{}
			for _, t := range r.reg {
				users[t.user] = true
			}
			significance := sumOver(r.reg, func(d float64) float64 { return 1 - min(1, d) })
			if significance >= minSignificance && len(users) >= minAuthors && len(r.reg) <= maxPostsEach*len(users) {
				anomalies = append(anomalies, summary(term, c.Times[r.reg[0].id], len(r.reg), len(users), significance))
			}
		}
	}
	return anomalies
}

func TestDetectorAgreesWithThePaper(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		w := world{rapid.IntRange(1, 500).Draw(t, "posts"), rapid.IntRange(1, 8).Draw(t, "days"), rapid.IntRange(1, 20).Draw(t, "towns"), 12}
		d := detectorOf(w.chatter(rapid.Uint64().Draw(t, "seed")))
		var got []string
		for _, a := range report(t, d, Question{AsPublished: true}).Anomalies {
			got = append(got, summary(a.Term, a.Key.Time, a.Posts, a.Authors, a.Significance))
		}
		want := asPublished(d.terms)
		slices.Sort(want)
		slices.Sort(got)
		if compared += len(want); !slices.Equal(want, got) {
			t.Fatal(cmp.Diff(want, got))
		}
	})
	if compared == 0 {
		t.Error("no case had an anomaly")
	}
}
