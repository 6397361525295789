package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type listedPlace struct {
	Name    string        `json:"name"`
	Kind    api.PlaceKind `json:"kind"`
	Country string        `json:"country"`
	Lat     float64       `json:"lat"`
	Lon     float64       `json:"lon"`
	Posts   int           `json:"posts"`
	ID      string        `json:"id"`
	Terms   []string      `json:"terms"`
	Members []string      `json:"members"`
}

// placeTableRows is how many places the table shows. JSON has them all.
const placeTableRows, termsAPlace = 30, 4

func placesCommand(flags *pflag.FlagSet) func(*call) error {
	in, out := defineInput(flags), defineOutput(flags)
	return func(c *call) error {
		d, err := in.open(c)
		if err != nil {
			return err
		}
		reply, err := engine.Ask(c.ctx, d.engine, api.PlacesRequest{Selection: d.selection, Terms: termsAPlace, WithMembers: out.asJSON})
		if err != nil {
			return err
		}
		c.notef("hubbub: %d of %d posts name a place", reply.Placed, reply.Posts)
		return out.write(c, listPlaces(reply))
	}
}

func listPlaces(reply api.Places) result {
	// The gazetteer is no finer than a hundred metres.
	round := func(degrees float64) float64 { return math.Round(degrees*1e4) / 1e4 }
	listed := []listedPlace{}
	table := [][]any{{"Place", "Kind", "In", "Lat", "Lon", "Posts", "Terms"}}
	for i, p := range reply.Places {
		terms := []string{}
		for _, term := range p.Terms {
			terms = append(terms, term.Term)
		}
		at := p.Position
		listed = append(listed, listedPlace{p.Name, p.Kind, p.Country, round(at.Lat), round(at.Lon), p.Posts, p.ID, terms, p.Members})
		if i < placeTableRows {
			table = append(table, []any{p.Name, p.Kind, p.Within, fmt.Sprintf("%.2f", at.Lat), fmt.Sprintf("%.2f", at.Lon), p.Posts, strings.Join(terms, ", ")})
		}
	}
	return result{json: map[string]any{"placed": reply.Placed, "places": listed}, table: table, picture: reply}
}
