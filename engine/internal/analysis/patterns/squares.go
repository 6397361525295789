package patterns

import (
	"fmt"
	"math"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/web/mapdata"
)

var bearings = [...]string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}

// loadCities returns none if their file cannot be had, since squares have their coordinates for names.
func (a *Analysis) loadCities() []mapdata.Place {
	packed, err := a.Data.Host.Asset(mapdata.CitiesAsset)
	if err != nil {
		return nil
	}
	cities, _ := mapdata.Parser{Pause: a.Data.Host.Yield}.Places(packed)
	return cities
}

// labelSquares calls each square after its largest city, or after the way to it from the nearest.
func (j *job) labelSquares() error {
	if j.Settings.Places != api.GridPlaces {
		return nil
	}
	cities, err := j.analysis.cities.Get(j.task, func() ([]mapdata.Place, error) { return j.analysis.loadCities(), nil })
	if err != nil || len(cities) == 0 {
		return err
	}
	for i := range j.Places {
		if err := j.task.Checkpoint("Naming squares", i, len(j.Places)); err != nil {
			return err
		}
		j.Places[i].Label = squareLabel(cube.Grid(j.Grid).Middle(j.Places[i].Square), j.Grid, cities)
	}
	return nil
}

// squareLabel takes the side of the square as a share of the Mercator map's width.
func squareLabel(middle api.LonLat, side float64, cities []mapdata.Place) string {
	const maxKm = 150
	x, y := middle.Mercator()
	var largest, nearest mapdata.Place
	minGap := math.Inf(1)
	for i := range cities {
		city := &cities[i]
		across, down := float64(city.At.X)-x, float64(city.At.Y)-y
		gap := across*across + down*down
		if gap < minGap {
			nearest, minGap = *city, gap
		}
		if gap < side*side && max(math.Abs(across), math.Abs(down)) <= side/2 && city.Population > largest.Population {
			largest = *city
		}
	}
	if largest.Name != "" {
		return largest.Name
	}
	fromX, fromY := float64(nearest.At.X), float64(nearest.At.Y)
	km := geo.Distance(middle, api.FromMercator(fromX, fromY))
	if km > maxKm {
		return ""
	}
	eighths := int(math.Round(math.Atan2(x-fromX, fromY-y)/(math.Pi/4))) + len(bearings)
	return fmt.Sprintf("%s km %s of %s", figures(km), bearings[eighths%len(bearings)], nearest.Name)
}
