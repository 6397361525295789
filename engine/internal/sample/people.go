package sample

import (
	"strconv"

	"github.com/hubbub/hubbub/engine/api"
)

// rhythm is how lively each hour of the day is, from 0 to 9. The region keeps UTC in March.
type rhythm [24]int

// Cities stay up late and small towns rise early, which gives the SOMs two sorts of place.
var (
	cityRhythm = &rhythm{4, 2, 1, 1, 1, 1, 2, 4, 5, 5, 5, 6, 7, 7, 6, 6, 7, 8, 9, 9, 9, 9, 8, 6}
	townRhythm = &rhythm{1, 1, 1, 1, 1, 2, 5, 8, 9, 9, 8, 8, 8, 8, 7, 7, 7, 6, 6, 5, 4, 3, 2, 1}
)

const (
	bristol = iota
	cardiff
	swansea
	newport
	bath
	gloucester
	weston
	chepstow
	bridgwater
	stroud
	pontypridd
)

var towns = [...]struct {
	name   string
	centre api.LonLat
	// radius is the standard deviation of its posts' positions, in kilometres.
	radius  float64
	percent int
	rhythm  *rhythm
}{
	bristol:    {"Bristol", api.LonLat{Lon: -2.588, Lat: 51.455}, 3, 24, cityRhythm},
	cardiff:    {"Cardiff", api.LonLat{Lon: -3.195, Lat: 51.5}, 2.2, 19, cityRhythm},
	swansea:    {"Swansea", api.LonLat{Lon: -3.945, Lat: 51.645}, 1.5, 11, cityRhythm},
	newport:    {"Newport", api.LonLat{Lon: -2.998, Lat: 51.588}, 1.5, 9, townRhythm},
	bath:       {"Bath", api.LonLat{Lon: -2.36, Lat: 51.381}, 1.5, 8, cityRhythm},
	gloucester: {"Gloucester", api.LonLat{Lon: -2.238, Lat: 51.864}, 1.8, 8, townRhythm},
	weston:     {"Weston", api.LonLat{Lon: -2.945, Lat: 51.348}, 0.9, 6, townRhythm},
	chepstow:   {"Chepstow", api.LonLat{Lon: -2.68, Lat: 51.641}, 0.8, 3, townRhythm},
	bridgwater: {"Bridgwater", api.LonLat{Lon: -3.003, Lat: 51.128}, 1.2, 4, townRhythm},
	stroud:     {"Stroud", api.LonLat{Lon: -2.217, Lat: 51.745}, 1.2, 4, townRhythm},
	pontypridd: {"Pontypridd", api.LonLat{Lon: -3.342, Lat: 51.602}, 1.2, 4, townRhythm},
}

// Handles are made of things rather than names, so that none points at a person.
const handlePattern = "{amber|misty|salty|quiet|rusty|mossy|brisk|tidal|sleepy|copper|velvet|windy|minty|dusky|jolly|woolly|tiny|wry}_" +
	"{heron|otter|teapot|pebble|curlew|bramble|badger|kettle|acorn|puffin|thistle|walnut|dunlin|biscuit|fern|elver|wren|mitten}"

// settle invents about one resident for every four posts.
func (g *generator) settle(posts int) {
	g.residents = make([][]string, len(towns))
	number := 0
	for i, town := range towns {
		for range 1 + posts*town.percent/400 {
			number++
			g.residents[i] = append(g.residents[i], g.expand(handlePattern)+strconv.Itoa(number))
		}
	}
}

// town draws a town by its size.
func (g *generator) town() int {
	town := 0
	for left := g.IntN(100); left >= towns[town].percent; town++ {
		left -= towns[town].percent
	}
	return town
}

func (g *generator) resident(town int) string {
	return g.residents[town][g.favouringFirst(len(g.residents[town]))]
}

// favouringFirst draws an index below count, low ones more often: some people post far more than others.
func (g *generator) favouringFirst(count int) int { return g.IntN(1 + g.IntN(count)) }
