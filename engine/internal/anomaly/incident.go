package anomaly

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// groupedAnomalies is how many of the best are grouped: more than a list can use.
	groupedAnomalies = 200
	// leastShared is the part of an anomaly's posts that an incident must hold to take it in.
	leastShared = 0.3
)

// incidents joins each anomaly to the better incident within reach that holds most of its posts.
func (d *Detector) incidents(anomalies []api.Anomaly, postsOf [][]corpus.PostID) (incidents [][]int) {
	var centres []vector
	// A post belongs to the first incident that has it.
	incidentOf := map[corpus.PostID]int{}
	for i, anomaly := range anomalies[:min(len(anomalies), groupedAnomalies)] {
		shared := make([]int, len(incidents))
		for _, id := range postsOf[i] {
			if at, isTaken := incidentOf[id]; isTaken {
				shared[at]++
			}
		}
		centre := d.domain.vector(anomaly.Position.Lon, anomaly.Position.Lat, anomaly.Time)
		best, most := len(incidents), leastShared*float64(len(postsOf[i]))
		for at, count := range shared {
			if float64(count) > most && centres[at].squaredDistance(&centre) <= 1 {
				best, most = at, float64(count)
			}
		}
		if best == len(incidents) {
			incidents, centres = append(incidents, nil), append(centres, centre)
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
