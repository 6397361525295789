package rank

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// PostsByMetric puts the highest count first and the posts without one last. Equals keep their order.
func PostsByMetric(c *corpus.Corpus, posts []corpus.PostID, metric post.Metric) []corpus.PostID {
	type entry struct {
		count int64
		place int
	}
	var counted []entry
	var uncounted []corpus.PostID
	for place, id := range posts {
		if count := c.Metric(id, metric); count.IsSet {
			counted = append(counted, entry{count.Value, place})
		} else {
			uncounted = append(uncounted, id)
		}
	}
	slices.SortFunc(counted, func(a, b entry) int {
		if a.count != b.count {
			return cmp.Compare(b.count, a.count)
		}
		return a.place - b.place
	})
	sorted := make([]corpus.PostID, 0, len(posts))
	for _, e := range counted {
		sorted = append(sorted, posts[e.place])
	}
	return append(sorted, uncounted...)
}

func findMetric(name string) (post.Metric, error) {
	metric, found := post.FindMetric(name)
	if !found {
		return 0, fmt.Errorf("cannot rank by %q: the counts are %s", name, strings.Join(post.MetricNames[:], ", "))
	}
	return metric, nil
}

// LinksByMetric ranks links by the sum of a metric over their posts. Equals are in the order of Links.
func LinksByMetric(c *corpus.Corpus, posts []corpus.PostID, name string, limit int) ([]api.TermWeight, error) {
	metric, err := findMetric(name)
	if err != nil {
		return nil, err
	}
	sums := map[string]int64{}
	for _, id := range posts {
		if count := c.Metric(id, metric).Value; count != 0 && c.Links[id] != 0 {
			for link := range strings.SplitSeq(c.Name(c.Links[id]), " ") {
				sums[link] += count
			}
		}
	}
	links := Links(c, posts, math.MaxInt)
	for i := range links {
		links[i].Weight = float64(sums[links[i].Term])
	}
	slices.SortStableFunc(links, func(a, b api.TermWeight) int { return cmp.Compare(b.Weight, a.Weight) })
	return Window(links, 0, limit), nil
}

// AuthorsByMetric ranks people by the sum of a metric over their posts. Equals are in the order of Authors.
func AuthorsByMetric(c *corpus.Corpus, posts []corpus.PostID, name string, limit int) ([]api.AuthorActivity, error) {
	metric, err := findMetric(name)
	if err != nil {
		return nil, err
	}
	sums := make([]int64, c.AuthorCount())
	for _, id := range posts {
		sums[c.Authors[id]] += c.Metric(id, metric).Value
	}
	authors := Authors(c, posts, math.MaxInt)
	for i := range authors {
		author, _ := c.FindAuthor(authors[i].Author)
		authors[i].Total = sums[author]
	}
	slices.SortStableFunc(authors, func(a, b api.AuthorActivity) int { return cmp.Compare(b.Total, a.Total) })
	return Window(authors, 0, limit), nil
}
