package cube

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// Grid cuts the Mercator map into squares. It is their side, as a share of the map's width.
type Grid float64

// Square is one of a grid's squares, by column and row.
type Square = [2]int32

// FitGrid returns a grid whose squares are km wide at the middle latitude of some positions, of
// which there must be at least one. For a km of zero it chooses a round size, which it returns.
func FitGrid(positions []api.LonLat, km float64) (Grid, float64) {
	const sampleSize, squaresAcross = 4000, 20
	var lons, lats []float64
	for i := 0; i < len(positions); i += 1 + len(positions)/sampleSize {
		lons, lats = append(lons, positions[i].Lon), append(lats, positions[i].Lat)
	}
	slices.Sort(lons)
	slices.Sort(lats)
	const kmPerDegree = geo.EarthRadius * math.Pi / 180
	// Rounding keeps the grid in place while the selection changes a little.
	kmPerLon := kmPerDegree * math.Cos(min(80, math.Abs(math.Round(lats[len(lats)/2])))*math.Pi/180)
	if km == 0 {
		low, high := len(lons)/20, len(lons)-1-len(lons)/20
		km = roundUp(max(0.1, max((lons[high]-lons[low])*kmPerLon, (lats[high]-lats[low])*kmPerDegree)/squaresAcross))
	}
	return Grid(km / kmPerLon / 360), km
}

// roundUp returns the next of 1, 2 or 5 times a power of ten.
func roundUp(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, step := range []float64{1, 2, 5} {
		if step*power >= value {
			return step * power
		}
	}
	return 10 * power
}

// Square returns the square that holds a position.
func (g Grid) Square(at api.LonLat) Square {
	x, y := at.Mercator()
	return Square{int32(x / float64(g)), int32(y / float64(g))}
}

// Place returns a square's outline, named by the latitude and longitude of its middle.
func (g Grid) Place(square Square) api.PatternPlace {
	at := func(right, down float64) api.LonLat {
		return api.FromMercator((float64(square[0])+right)*float64(g), (float64(square[1])+down)*float64(g))
	}
	middle, decimals := at(0.5, 0.5), max(1, 1+int(math.Ceil(-math.Log10(float64(g)*360))))
	return api.PatternPlace{
		Name: fmt.Sprintf("%.*f, %.*f", decimals, middle.Lat, decimals, middle.Lon), Square: square,
		Rings: [][]api.LonLat{{at(0, 0), at(1, 0), at(1, 1), at(0, 1)}},
	}
}
