// Package geo answers questions about positions on the Earth.
package geo

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

// Polygon is an area whose edges are straight on the Mercator map, ready for many tests.
type Polygon struct {
	// rings hold longitudes and projected latitudes.
	rings                    [][][2]float64
	west, south, east, north float64
	isBox                    bool
}

// NewPolygon encloses an area by the even-odd rule.
func NewPolygon(rings ...[]api.LonLat) *Polygon {
	p := &Polygon{west: math.Inf(1), south: math.Inf(1), east: math.Inf(-1), north: math.Inf(-1)}
	for _, ring := range rings {
		projected := make([][2]float64, len(ring))
		for i, corner := range ring {
			_, y := corner.Mercator()
			projected[i] = [2]float64{corner.Lon, y}
			p.west = min(p.west, corner.Lon)
			p.east = max(p.east, corner.Lon)
			p.south = min(p.south, corner.Lat)
			p.north = max(p.north, corner.Lat)
		}
		p.rings = append(p.rings, projected)
	}
	p.isBox = len(rings) == 1 && isBox(rings[0])
	return p
}

func isBox(ring []api.LonLat) bool {
	return len(ring) == 4 && ring[0].Lat == ring[1].Lat && ring[1].Lon == ring[2].Lon &&
		ring[2].Lat == ring[3].Lat && ring[3].Lon == ring[0].Lon
}

// Contains reports whether the position lies inside, on either side of the date line.
func (p *Polygon) Contains(lon, lat float64) bool {
	if lat < p.south || lat > p.north {
		return false
	}
	if lon < p.west || lon > p.east {
		lon -= 360 * math.Floor((lon-p.west)/360)
	}
	if lon > p.east || p.isBox {
		return lon <= p.east
	}
	_, y := api.LonLat{Lon: lon, Lat: lat}.Mercator()
	inside := false
	for _, ring := range p.rings {
		for i, j := 0, len(ring)-1; i < len(ring); j, i = i, i+1 {
			a, b := ring[i], ring[j]
			if (a[1] > y) != (b[1] > y) && lon < a[0]+(b[0]-a[0])*(y-a[1])/(b[1]-a[1]) {
				inside = !inside
			}
		}
	}
	return inside
}

// EarthRadius is the mean radius in kilometres.
const EarthRadius = 6371.0088

// Distance returns the great-circle distance in kilometres.
func Distance(a, b api.LonLat) float64 {
	const radians = math.Pi / 180
	across, along := math.Sin((b.Lat-a.Lat)*radians/2), math.Sin((b.Lon-a.Lon)*radians/2)
	half := across*across + math.Cos(a.Lat*radians)*math.Cos(b.Lat*radians)*along*along
	return 2 * EarthRadius * math.Asin(math.Sqrt(min(1, half)))
}
