package anomaly

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// minSelectedAuthors keeps an anomaly out of a selection that only grazes it.
const minSelectedAuthors = 2

// Question says which anomalies to report, and how to weigh them.
type Question struct {
	// Time is the selected range, and Selected the posts that pass all other conditions; nil is all.
	Time     api.TimeRange
	Selected corpus.Set
	// AsPublished scores by significance alone.
	AsPublished bool
	// Copies must be up to date, unless AsPublished is set.
	Copies *copies.Index
	// IsHidden, which may be nil, leaves out a term at a position.
	IsHidden func(term terms.ID, at api.LonLat) bool
	// Most limits the answer to the best ones; 0 is no limit.
	Most int
}

// maxUndecided is how many terms are named as examples of what the data cannot place.
const maxUndecided = 5

// Report describes the selected part of each anomaly, best score first. It also returns the selected posts of each.
func (d *Detector) Report(q Question, step func(done, total int) error) (report api.Anomalies, postsOf [][]corpus.PostID, err error) {
	all, err := d.ranking(q, step)
	if err != nil {
		return api.Anomalies{}, nil, err
	}
	report = api.Anomalies{Witnesses: d.Witnesses(), AsPublished: q.AsPublished}
	isShown := func(term terms.ID, anomaly api.Anomaly) bool {
		return anomaly.Authors >= minSelectedAuthors && (q.IsHidden == nil || !q.IsHidden(term, anomaly.Position))
	}
	for _, part := range d.weigh(all.local, q) {
		if len(report.Anomalies) == q.Most && q.Most > 0 {
			break
		}
		if anomaly := d.describe(part, q.AsPublished); isShown(part.term, anomaly) {
			report.Anomalies = append(report.Anomalies, anomaly)
			postsOf = append(postsOf, part.posts)
		}
	}
	for _, part := range d.weigh(all.undecided, q) {
		if len(report.Undecided) == maxUndecided {
			break
		}
		if anomaly := d.describe(part, q.AsPublished); isShown(part.term, anomaly) && !slices.Contains(report.Undecided, anomaly.Name) {
			report.Undecided = append(report.Undecided, anomaly.Name)
		}
	}
	report.Incidents = d.incidents(report.Anomalies, postsOf)
	return report, postsOf, nil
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
		p.posts = d.corpus.During(p.posts, q.Time)
		if q.Selected != nil && len(p.posts) > 0 {
			passing := q.Selected.Filter(p.posts)
			p.posts, p.share = passing, p.share*float64(len(passing))/float64(len(p.posts))
		}
		if len(p.posts) >= minSelectedAuthors {
			parts = append(parts, p)
		}
	}
	slices.SortFunc(parts, func(a, b part) int {
		if order := cmp.Compare(b.score*b.share, a.score*a.share); order != 0 {
			return order
		}
		return cmp.Or(d.terms.Compare(a.term, b.term), d.corpus.Compare(a.members[0], b.members[0]))
	})
	return parts
}

func (d *Detector) describe(p part, asPublished bool) api.Anomaly {
	centroid := p.centroid
	if len(p.posts) < len(p.members) {
		var selected moments
		for _, id := range p.posts {
			selected.include(new(d.points.at(id)))
		}
		centroid = selected.centroid
	}
	if !asPublished {
		site := d.siteOf(p.finding)
		if len(p.posts) < len(p.members) {
			site = new(d.densest(p.posts))
		}
		copy(centroid[:timeAxis], site[:])
	}
	position, time := d.points.placeAndTime(centroid)
	return api.Anomaly{
		Term: d.terms.Key(p.term), Name: d.terms.Name(p.term), Key: d.key(p.members[0]), Position: position, Time: time, Histogram: p.histogram,
		Posts: len(p.posts), Authors: d.tally.distinct(d.corpus, p.posts), Significance: p.significance * p.share, Score: p.score * p.share,
	}
}

// Posts returns the posts of the picked anomalies. A key stays good when a late post comes before it.
func (d *Detector) Posts(pick api.AnomalyPick) corpus.Set {
	posts := d.corpus.NewSet()
	term, isKnown := d.terms.Find(pick.Term)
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
