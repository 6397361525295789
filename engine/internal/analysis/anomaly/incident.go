package anomaly

import (
	"maps"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// minShared is the part of an anomaly's posts that an incident must hold to take it in.
const minShared = 0.3

// incidents joins each anomaly to the better incident within reach that holds most of its posts.
func (d *Detector) incidents(anomalies []api.Anomaly, postsOf [][]corpus.PostID) (incidents [][]int) {
	var centres []vector
	// A post belongs to the first incident that has it.
	incidentOf := map[corpus.PostID]int{}
	for i, anomaly := range anomalies {
		shared := map[int]int{}
		for _, id := range postsOf[i] {
			if at, isTaken := incidentOf[id]; isTaken {
				shared[at]++
			}
		}
		centre := d.points.vector(anomaly.Position.Lon, anomaly.Position.Lat, anomaly.Time)
		best := len(incidents)
		maxShared := minShared * float64(len(postsOf[i]))
		for _, at := range slices.Sorted(maps.Keys(shared)) {
			if count := shared[at]; float64(count) > maxShared && centres[at].squaredDistance(&centre) <= 1 {
				best = at
				maxShared = float64(count)
			}
		}
		if best == len(incidents) {
			incidents = append(incidents, nil)
			centres = append(centres, centre)
		}
		incidents[best] = append(incidents[best], i)
		for _, id := range postsOf[i] {
			if _, isTaken := incidentOf[id]; !isTaken {
				incidentOf[id] = best
			}
		}
	}
	return incidents
}
