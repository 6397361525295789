package anomaly

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// vector is a place and a time in the unified domain, whose unit is the largest anomaly wanted. The
// place has three coordinates through the Earth, so the poles and the date line need no care.
type vector [4]float64

const timeAxis = 3

func (v *vector) squaredSeparation(w *vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return x*x + y*y + z*z
}

func (v *vector) squaredDistance(w *vector) float64 {
	wait := v[timeAxis] - w[timeAxis]
	return v.squaredSeparation(w) + wait*wait
}

// closeness is one post's part in the paper's significance, with k = 1.
func closeness(squaredDistance float64) float64 { return 1 - min(1, squaredDistance) }

// moments are the running sums that give a centroid and a distortion in constant time a post.
type moments struct {
	count    float64
	centroid vector
	// scatter is the sum of squared distances from the centroid.
	scatter float64
}

// include is Welford's update, which stays exact far from the origin.
func (m *moments) include(v *vector) {
	m.count++
	m.scatter += m.centroid.squaredDistance(v) * (m.count - 1) / m.count
	for axis := range v {
		m.centroid[axis] += (v[axis] - m.centroid[axis]) / m.count
	}
}

func (m *moments) distortion() float64 { return m.scatter / (3 * m.count) }

// domain converts to and from vectors. Its fields are the Earth's radius in units, and the length of
// a unit of time.
type domain struct{ earthRadius, milliseconds float64 }

func newDomain(settings api.AnomalySettings) domain {
	return domain{geo.EarthRadius / settings.Kilometres, settings.Hours * 3_600_000}
}

// direction is a point on the unit sphere in steps, of which one is 6 mm on the Earth.
type direction [3]int32

const steps = 1 << 30

func inSteps(length float64) int32 { return int32(math.RoundToEven(steps * length)) }

func directionOf(lon, lat float64) direction {
	sinLon, cosLon := math.Sincos(lon * math.Pi / 180)
	sinLat, cosLat := math.Sincos(lat * math.Pi / 180)
	return direction{inSteps(cosLat * cosLon), inSteps(cosLat * sinLon), inSteps(sinLat)}
}

func (d domain) units(time int64) float64 { return float64(time) / d.milliseconds }

func (d domain) join(to direction, time int64) vector {
	step := d.earthRadius * (1.0 / steps)
	return vector{step * float64(to[0]), step * float64(to[1]), step * float64(to[2]), d.units(time)}
}

func (d domain) vector(lon, lat float64, time int64) vector {
	return d.join(directionOf(lon, lat), time)
}

func (d domain) placeAndTime(v vector) (api.LonLat, int64) {
	lon := math.Atan2(v[1], v[0])
	lat := math.Atan2(v[2], math.Hypot(v[0], v[1]))
	return api.LonLat{Lon: lon * 180 / math.Pi, Lat: lat * 180 / math.Pi}, int64(math.Round(v[timeAxis] * d.milliseconds))
}
