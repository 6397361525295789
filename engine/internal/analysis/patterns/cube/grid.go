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

// FitGrid returns a grid whose squares are km wide at the middle latitude of a sample of
// positions, which must not be empty. For a km of zero it chooses a round size, which it returns.
func FitGrid(positions []api.LonLat, km float64) (Grid, float64) {
	const squaresAcross = 20
	var lons, lats []float64
	for _, at := range positions {
		// Measured from the first, so that a region across the date line is not as wide as the world.
		lons = append(lons, math.Remainder(at.Lon-positions[0].Lon, 360))
		lats = append(lats, at.Lat)
	}
	slices.Sort(lons)
	slices.Sort(lats)
	const kmPerDegree = geo.EarthRadius * math.Pi / 180
	// Rounding keeps the grid in place while the selection changes a little.
	kmPerLon := kmPerDegree * math.Cos(min(80, math.Abs(math.Round(lats[len(lats)/2])))*math.Pi/180)
	if km == 0 {
		low := len(lons) / 20
		high := len(lons) - 1 - len(lons)/20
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

func (g Grid) within(square Square, right, down float64) api.LonLat {
	return api.FromMercator((float64(square[0])+right)*float64(g), (float64(square[1])+down)*float64(g))
}

// Middle returns the middle of a square.
func (g Grid) Middle(square Square) api.LonLat { return g.within(square, 0.5, 0.5) }

// Place returns a square's outline, named by the latitude and longitude of its middle.
func (g Grid) Place(square Square) api.PatternPlace {
	middle := g.Middle(square)
	decimals := max(1, 1+int(math.Ceil(-math.Log10(float64(g)*360))))
	return api.PatternPlace{
		Name: fmt.Sprintf("%.*f, %.*f", decimals, middle.Lat, decimals, middle.Lon), Square: square,
		Rings: [][]api.LonLat{{g.within(square, 0, 0), g.within(square, 1, 0), g.within(square, 1, 1), g.within(square, 0, 1)}},
	}
}
