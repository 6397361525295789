package geomap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// incident is anomalies that share a place and a time, the best first.
type incident []api.Anomaly

const (
	listedAnomalies = 120
	termsAnIncident = 5
	// together is the part of the detector's reach within which anomalies are one incident.
	together           = 0.35
	equatorKilometres  = 40_075
	millisecondsAnHour = 3_600_000
)

// pixelsAKilometre converts a scale of the Mercator map at a position.
func pixelsAKilometre(scale float64, at api.LonLat) float64 {
	return scale / (equatorKilometres * math.Cos(at.Lat*math.Pi/180))
}

// groupIncidents joins each of the best anomalies to the first incident that is near enough.
func groupIncidents(anomalies []api.Anomaly, reach api.AnomalySettings) (incidents []incident) {
	for _, anomaly := range anomalies[:min(len(anomalies), listedAnomalies)] {
		x, y := anomaly.Position.Mercator()
		at := slices.IndexFunc(incidents, func(known incident) bool {
			knownX, knownY := known[0].Position.Mercator()
			kilometres := math.Hypot(math.Remainder(x-knownX, 1), y-knownY) / pixelsAKilometre(1, anomaly.Position)
			hours := float64(anomaly.Time-known[0].Time) / millisecondsAnHour
			return math.Hypot(kilometres/reach.Kilometres, hours/reach.Hours) <= together
		})
		if at < 0 {
			incidents = append(incidents, incident{anomaly})
		} else if len(incidents[at]) < termsAnIncident {
			incidents[at] = append(incidents[at], anomaly)
		}
	}
	return incidents
}
