package anomaly

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// leastSelectedAuthors keeps an anomaly out of a selection that only grazes it.
const leastSelectedAuthors = 2

// ranked is a finding with a score that holds until the next Update.
type ranked struct {
	*finding
	term  text.TermID
	score float64
}

// Question says which anomalies to report, and how to weigh them.
type Question struct {
	// Time is the selected range, and Selected the posts that pass all other conditions; nil is all.
	Time     api.TimeRange
	Selected corpus.Set
	// IsPaper scores by significance alone.
	IsPaper bool
	// IsHidden, which may be nil, leaves out a term at a position.
	IsHidden func(term string, at api.LonLat) bool
	// Most limits the answer to the best ones; 0 is no limit.
	Most int
}

// Report describes the selected part of each anomaly, best score first.
func (d *Detector) Report(q Question, step func(done, total int) error) (api.Anomalies, error) {
	all, err := d.ranking(q.IsPaper, step)
	if err != nil {
		return api.Anomalies{}, err
	}
	report := api.Anomalies{Witnesses: d.Witnesses()}
	var postsOf [][]corpus.PostID
	for _, part := range d.weigh(all, q) {
		if len(report.Anomalies) == q.Most && q.Most > 0 {
			break
		}
		anomaly := d.describe(part)
		if anomaly.Authors >= leastSelectedAuthors && (q.IsHidden == nil || !q.IsHidden(anomaly.Term, anomaly.Position)) {
			report.Anomalies, postsOf = append(report.Anomalies, anomaly), append(postsOf, part.posts)
		}
	}
	report.Incidents = d.incidents(report.Anomalies, postsOf)
	return report, nil
}

// ranking returns the findings that score, in no useful order.
func (d *Detector) ranking(isPaper bool, step func(done, total int) error) ([]ranked, error) {
	all, isKnown := d.rankings[isPaper]
	if isKnown {
		return all, nil
	}
	unreported, least := 0, leastScore(d.Witnesses())
	for id, t := range d.tracks {
		if t == nil {
			continue
		}
		t.findings(d, func(found *finding) {
			score := found.significance
			if unreported++; !isPaper {
				score = d.surprise(t, found, least, func() bool {
					at, _ := d.domain.placeAndTime(found.centroid)
					return d.isPlaceName(d.corpus.Vocabulary.Term(text.TermID(id)), at)
				})
			}
			if isPaper || score >= least {
				all = append(all, ranked{found, text.TermID(id), score})
			}
		})
		if unreported >= 256 {
			unreported = 0
			if err := step(id, len(d.tracks)); err != nil {
				return nil, err
			}
		}
	}
	d.rankings[isPaper] = all
	return all, nil
}

// part is the selected posts of a finding, and their share of it.
type part struct {
	*ranked
	posts []corpus.PostID
	share float64
}

// weigh is steps (i) and (ii) of the paper's term cloud: a finding counts for the part of its
// histogram that is in the time range. Other conditions count for the share of posts that they pass.
func (d *Detector) weigh(all []ranked, q Question) (parts []part) {
	for i := range all {
		p := part{&all[i], all[i].members, all[i].histogram.Share(q.Time)}
		if p.share == 0 {
			continue
		}
		if p.posts = d.corpus.During(p.posts, q.Time); q.Selected != nil && len(p.posts) > 0 {
			passing := q.Selected.Filter(p.posts)
			p.posts, p.share = passing, p.share*float64(len(passing))/float64(len(p.posts))
		}
		if len(p.posts) >= leastSelectedAuthors {
			parts = append(parts, p)
		}
	}
	slices.SortFunc(parts, func(a, b part) int {
		if order := cmp.Compare(b.score*b.share, a.score*a.share); order != 0 {
			return order
		}
		spelling := d.corpus.Vocabulary.Term
		return cmp.Or(strings.Compare(spelling(a.term), spelling(b.term)), d.corpus.Compare(a.members[0], b.members[0]))
	})
	return parts
}

func (d *Detector) describe(p part) api.Anomaly {
	centroid := p.centroid
	if len(p.posts) < len(p.members) {
		var selected moments
		for _, id := range p.posts {
			selected.include(&d.points[id])
		}
		centroid = selected.centroid
	}
	position, time := d.domain.placeAndTime(centroid)
	return api.Anomaly{
		Term: d.corpus.Vocabulary.Term(p.term), Key: d.key(p.members[0]), Position: position, Time: time, Histogram: p.histogram,
		Posts: len(p.posts), Authors: d.tally.distinct(d.corpus, p.posts), Significance: p.significance * p.share, Score: p.score * p.share,
	}
}

// Posts returns the posts of the picked anomalies. A key stays good when a late post comes before it.
func (d *Detector) Posts(pick api.AnomalyPick) corpus.Set {
	posts := d.corpus.NewSet()
	term, isKnown := d.corpus.Vocabulary.Find(pick.Term)
	if !isKnown || int(term) >= len(d.tracks) || d.tracks[term] == nil {
		return posts
	}
	isKey := map[api.AnomalyKey]bool{}
	for _, key := range pick.Keys {
		isKey[key] = true
	}
	d.tracks[term].findings(d, func(found *finding) {
		if slices.ContainsFunc(found.members, func(member corpus.PostID) bool { return isKey[d.key(member)] }) {
			for _, member := range found.members {
				posts.Add(member)
			}
		}
	})
	return posts
}

func (d *Detector) key(id corpus.PostID) api.AnomalyKey {
	return api.AnomalyKey{Time: d.corpus.Times[id], Lat: d.corpus.Lats[id]}
}
