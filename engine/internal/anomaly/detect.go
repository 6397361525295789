// Package anomaly finds terms that crowd together in space and time, after Thom et al.,
// "Spatiotemporal Anomaly Detection through Visual Analysis of Geolocated Twitter Messages" (2012).
package anomaly

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	leastAuthors = 3
	// mostPostsEach is the mean number of posts an author above which a cluster is taken for a bot's.
	mostPostsEach     = 4
	leastSignificance = 1.5
)

// Detection holds the anomalies of a corpus. It is valid until the corpus changes.
type Detection struct {
	corpus *corpus.Corpus
	domain domain
	// witnesses are the posts that were read, in time order, and points are their vectors.
	witnesses []corpus.PostID
	points    []vector
	found     []finding
}

type finding struct {
	term                text.TermID
	members             []int32
	significance, score float64
}

// Detect clusters the uses of every telling term. The settings must be valid.
func Detect(c *corpus.Corpus, settings api.AnomalySettings, step func(done, total int) error) (*Detection, error) {
	d := &Detection{corpus: c}
	for _, id := range c.ByTime() {
		location := c.Locations[id]
		if c.Kinds[id] != post.Repost && (location == post.AtPoint || settings.Approximate && location != post.Nowhere) {
			d.witnesses = append(d.witnesses, id)
		}
	}
	d.domain, d.points = newDomain(settings, c.Span(d.witnesses).From), make([]vector, len(d.witnesses))
	for i, id := range d.witnesses {
		d.points[i] = d.domain.vector(c.Lons[id], c.Lats[id], c.Times[id])
	}
	usual, authors, clusters := newBackground(d.points), d.authorCounter(), stream{points: d.points}
	// Terms do not affect each other, so each is streamed in turn, which keeps one queue in memory.
	usesByTerm, total := d.usesByTerm()
	done := 0
	for term, uses := range usesByTerm {
		clusters.retire = func(retired cluster) {
			found := finding{term: text.TermID(term), members: retired.members, significance: d.significance(retired)}
			if found.significance < leastSignificance {
				return
			}
			people, posts := authors(found.members), len(found.members)
			if people < leastAuthors || posts > people*mostPostsEach {
				return
			}
			if found.score = found.significance; !settings.Paper {
				found.score = surprise(d.voices(retired), usual.expected(uses, retired.centroid, found.significance))
			}
			if found.score > 0 {
				d.found = append(d.found, found)
			}
		}
		for _, use := range uses {
			if clusters.add(use); done%4096 == 0 {
				if err := step(done, total); err != nil {
					return nil, err
				}
			}
			done++
		}
		clusters.flush()
	}
	return d, nil
}

// usesByTerm lists the witnesses of each term that could make an anomaly.
func (d *Detection) usesByTerm() (uses [][]int32, total int) {
	counts := d.corpus.CountTerms(d.witnesses)
	uses = make([][]int32, len(counts))
	for term, count := range counts {
		if count >= leastAuthors && d.corpus.Vocabulary.IsTelling(text.TermID(term)) {
			uses[term] = make([]int32, 0, count)
			total += int(count)
		}
	}
	for i, id := range d.witnesses {
		for _, term := range d.corpus.Terms(id) {
			if uses[term] != nil {
				uses[term] = append(uses[term], int32(i))
			}
		}
	}
	return uses, total
}

func (d *Detection) significance(c cluster) (total float64) {
	for _, member := range c.members {
		total += closeness(c.centroid.squaredDistance(&d.points[member]))
	}
	return total
}

// voices is significance with each author counted once, or one person who repeats a word in the
// middle of an ordinary cluster would make an event of it.
func (d *Detection) voices(c cluster) (total float64) {
	closest := map[corpus.AuthorID]float64{}
	for _, member := range c.members {
		author := d.corpus.Authors[d.witnesses[member]]
		if gain := closeness(c.centroid.squaredDistance(&d.points[member])) - closest[author]; gain > 0 {
			if total += gain; author != 0 {
				closest[author] += gain
			}
		}
	}
	return total
}

// authorCounter returns a function that counts distinct authors. A post without one counts as a new
// author, or a file with no author column would have no anomalies.
func (d *Detection) authorCounter() func(members []int32) int {
	lastSeen, call := make([]int32, d.corpus.AuthorCount()), int32(0)
	return func(members []int32) (count int) {
		call++
		for _, member := range members {
			if author := d.corpus.Authors[d.witnesses[member]]; author == 0 || lastSeen[author] != call {
				lastSeen[author] = call
				count++
			}
		}
		return count
	}
}
