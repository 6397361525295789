package anomaly

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// leastSelectedAuthors keeps an anomaly out of a selection that only grazes it.
const leastSelectedAuthors = 2

// Witnesses is the number of posts that the detector could use.
func (d *Detection) Witnesses() int { return len(d.witnesses) }

// Within describes the selected part of each anomaly, best score first. The paper weights an anomaly
// by the part of its histogram in the time range; counting its posts does so for any selection.
func (d *Detection) Within(selected corpus.Set) []api.Anomaly {
	var anomalies []api.Anomaly
	var members []int32
	authors := d.authorCounter()
	for _, found := range d.found {
		var part moments
		members = members[:0]
		for _, member := range found.members {
			if selected.Has(d.witnesses[member]) {
				members = append(members, member)
				part.include(&d.points[member])
			}
		}
		people := authors(members)
		if people < leastSelectedAuthors {
			continue
		}
		share := part.count / float64(len(found.members))
		position, time := d.domain.placeAndTime(part.centroid)
		anomalies = append(anomalies, api.Anomaly{
			Term: d.corpus.Vocabulary.Term(found.term), Key: d.key(found), Position: position, Time: time,
			Posts: len(members), Authors: people, Significance: found.significance * share, Score: found.score * share,
		})
	}
	slices.SortStableFunc(anomalies, func(a, b api.Anomaly) int {
		if a.Score != b.Score {
			return cmp.Compare(b.Score, a.Score)
		}
		return cmp.Compare(a.Term, b.Term)
	})
	return anomalies
}

// Posts returns the posts of the picked anomalies.
func (d *Detection) Posts(pick api.AnomalyPick) corpus.Set {
	posts := d.corpus.NewSet()
	term, isKnown := d.corpus.Vocabulary.Find(pick.Term)
	for _, found := range d.found {
		if isKnown && found.term == term && slices.Contains(pick.Keys, d.key(found)) {
			for _, member := range found.members {
				posts.Add(d.witnesses[member])
			}
		}
	}
	return posts
}

func (d *Detection) key(found finding) api.AnomalyKey {
	first := d.witnesses[found.members[0]]
	return api.AnomalyKey{Time: d.corpus.Times[first], Lat: d.corpus.Lats[first]}
}
