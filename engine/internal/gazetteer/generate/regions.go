package main

import (
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/hubbub/hubbub/web/mapdata"
)

// readRegions names the US states, and each country in English and in its own main language.
func readRegions(statesPath string, towns []mapdata.Place) ([]mapdata.Place, error) {
	states, err := readTopology(statesPath)
	if err != nil {
		return nil, err
	}
	var regions []mapdata.Place
	for _, state := range states.Objects["states"].Geometries {
		if code := commonestState(towns, states.ringsOf(state)); code != "" {
			regions = append(regions, mapdata.Place{Name: state.Properties.Name, Region: code})
		}
	}
	for _, town := range slices.CompactFunc(slices.Clone(towns), func(a, b mapdata.Place) bool { return a.Region[:2] == b.Region[:2] }) {
		code := town.Region[:2]
		country, err := language.ParseRegion(code)
		if err != nil {
			return nil, err
		}
		spoken, _ := language.Make("und-" + code).Base()
		for _, namer := range []display.Namer{display.English.Regions(), display.Regions(language.Make(spoken.String()))} {
			if namer != nil && namer.Name(country) != "" {
				regions = append(regions, mapdata.Place{Name: namer.Name(country), Region: code})
			}
		}
	}
	return slices.Compact(regions), nil
}

// commonestState finds a state's postal code, which us-atlas lacks, from the towns inside it.
func commonestState(towns []mapdata.Place, rings [][]mapdata.Point) (commonest string) {
	counts := map[string]int{}
	for _, town := range towns {
		if strings.HasPrefix(town.Region, "US") && encloses(rings, town.At) {
			counts[town.Region]++
			if counts[town.Region] > counts[commonest] {
				commonest = town.Region
			}
		}
	}
	return commonest
}
