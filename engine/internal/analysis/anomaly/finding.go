package anomaly

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// The decision criteria.
const (
	minAuthors = 3
	// maxPostsEach is the mean number of posts an author above which a cluster is taken for a bot's.
	maxPostsEach    = 4
	minSignificance = 1.5
)

// binsPerUnit gives the paper's hourly histogram at the default reach.
const binsPerUnit = 12

// finding is a cluster that met the decision criteria.
type finding struct {
	centroid     vector
	significance float64
	histogram    api.Histogram
	// members are in time order. The paper drops them, but a click on a label has to find its posts.
	members []corpus.PostID
	// cores is made when the finding is first scored against the background.
	cores []core
	// site is where the members are densest, once that has been asked for.
	site *vector
}

// judge returns nil for noise.
func (d *Detector) judge(c *cluster) *finding {
	if len(c.members) < minAuthors {
		return nil
	}
	if c.isJudged {
		return c.finding
	}
	c.isJudged = true
	c.finding = nil
	significance := 0.0
	for _, point := range d.points.of(c.members) {
		significance += closeness(c.centroid.squaredDistance(&point))
	}
	if significance < minSignificance {
		return nil
	}
	if people := d.tally.distinct(d.corpus, c.members); people < minAuthors || len(c.members) > people*maxPostsEach {
		return nil
	}
	c.finding = &finding{centroid: c.centroid, significance: significance, histogram: d.histogram(c.members), members: slices.Clone(c.members)}
	return c.finding
}

func (d *Detector) histogram(members []corpus.PostID) api.Histogram {
	h := api.Histogram{Span: d.corpus.Span(members), Bin: int64(d.points.milliseconds / binsPerUnit)}
	h.Counts = make([]int32, (h.Span.Duration()+h.Bin-1)/h.Bin)
	for _, member := range members {
		h.Counts[(d.corpus.Times[member]-h.Span.From)/h.Bin]++
	}
	return h
}

// authorTally counts posts by author. It is indexed by AuthorID, and is all zeros between calls.
type authorTally []int32

// upTo counts posts, but no more than limit of one author. A post without an author always counts,
// or a file with no author column would have no anomalies.
func (t *authorTally) upTo(limit int32, c *corpus.Corpus, posts []corpus.PostID) (count int) {
	*t = append(*t, make([]int32, c.AuthorCount()-len(*t))...)
	for _, id := range posts {
		author := c.Authors[id]
		(*t)[author]++
		if author == 0 || (*t)[author] <= limit {
			count++
		}
	}
	for _, id := range posts {
		(*t)[c.Authors[id]] = 0
	}
	return count
}

func (t *authorTally) distinct(c *corpus.Corpus, posts []corpus.PostID) int {
	return t.upTo(1, c, posts)
}
