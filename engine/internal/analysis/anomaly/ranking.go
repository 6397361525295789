package anomaly

import (
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// minFarShare is how many posts must be far away, for each one near, to show what is general news.
const minFarShare = 0.1

// ranked is a finding with a score that holds until the next Update.
type ranked struct {
	*finding
	term  terms.ID
	score float64
}

// ranking has the findings that score, in no useful order. The undecided rose all over the data's area,
// with nothing far away to show whether they did so elsewhere too.
type ranking struct{ local, undecided []ranked }

func (d *Detector) ranking(q Question, step func(done, total int) error) (ranking, error) {
	all, isKnown := d.rankings[q.AsPublished]
	if isKnown {
		return all, nil
	}
	if !q.AsPublished && d.Witnesses() > 0 {
		d.listWitnesses()
	}
	unreported := 0
	for id, t := range d.tracks {
		if t == nil {
			continue
		}
		t.findings(d, func(found *finding) {
			unreported++
			if q.AsPublished {
				all.local = append(all.local, ranked{found, terms.ID(id), found.significance})
			} else {
				d.rank(&all, terms.ID(id), found, q.Copies)
			}
		})
		if unreported >= 256 {
			unreported = 0
			if err := step(id, len(d.tracks)); err != nil {
				return ranking{}, err
			}
		}
	}
	d.rankings[q.AsPublished] = all
	return all, nil
}

func (d *Detector) listWitnesses() {
	d.witnesses = withRoom(d.witnesses[:0], d.Witnesses())
	for _, id := range d.corpus.ByTime() {
		if d.isWitness[id] {
			d.witnesses = append(d.witnesses, id)
		}
	}
}

// rank adds a finding with its default score, unless it is ordinary talk, the work of a few bots or general news.
func (d *Detector) rank(all *ranking, term terms.ID, found *finding, copied *copies.Index) {
	t := d.tracks[term]
	threshold := minScore(d.Witnesses())
	score, best := d.surprise(t, found, threshold, func() bool {
		at, _ := d.points.placeAndTime(found.centroid)
		return d.isPlaceName(d.terms.Key(term), at)
	})
	if score < threshold {
		return
	}
	voices, share := d.independence(found.members, copied)
	score *= share
	if voices < minAuthors || score < threshold {
		return
	}
	posts := best.posts.get(&d.census, &best.area, best.period)
	farUses, farPosts := d.elsewhere(t, best)
	switch {
	case leansInside(best.observed, farUses, posts/(posts+farPosts), minOddsOverFar, threshold), d.isConcentrated(t, found, best.period, threshold):
		all.local = append(all.local, ranked{found, term, score})
	case farPosts < minFarShare*posts:
		all.undecided = append(all.undecided, ranked{found, term, score})
	}
}
