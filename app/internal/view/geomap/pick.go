package geomap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// pick returns the selected anomalies, or the zero value.
func (v *view) pick() api.AnomalyPick {
	clause, _ := v.store.Selection.Clause(api.ByAnomaly)
	pick, _ := api.PickOf[api.AnomalyPick](clause.Filter)
	return pick
}

func isPicked(pick api.AnomalyPick, anomalies []api.Anomaly) bool {
	return slices.ContainsFunc(anomalies, func(a api.Anomaly) bool { return a.Term == pick.Term && slices.Contains(pick.Keys, a.Key) })
}

// togglePick selects the posts of anomalies of one term, or lets them go if just those are selected.
// It reports whether they are selected now.
func (v *view) togglePick(anomalies []api.Anomaly) bool {
	pick := api.AnomalyPick{Term: anomalies[0].Term, Settings: v.settings().DetectorOrDefault()}
	for _, anomaly := range anomalies {
		pick.Keys = append(pick.Keys, anomaly.Key)
	}
	if before := v.pick(); before.Term == pick.Term && slices.Equal(before.Keys, pick.Keys) {
		v.store.Deselect(api.ByAnomaly)
		return false
	}
	v.store.Select(api.Clause{Owner: api.ByAnomaly, Label: "On the map: " + anomalies[0].Label(), Filter: api.Picked(pick)})
	return true
}

func (v *view) hidePicked() {
	if s, term := v.settings(), v.pick().Term; !slices.Contains(s.Hidden, term) {
		s.Hidden = append(s.Hidden, term)
	}
	v.store.Deselect(api.ByAnomaly)
}
