package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type listedAnomaly struct {
	Term         string      `json:"term"`
	Lat          float64     `json:"lat"`
	Lon          float64     `json:"lon"`
	Time         string      `json:"time"`
	Posts        int         `json:"posts"`
	Authors      int         `json:"authors"`
	Significance float64     `json:"significance"`
	Score        float64     `json:"score"`
	Incident     int         `json:"incident"`
	Headline     *quotedPost `json:"headline,omitempty"`
}

// anomalyTableRows is how many anomalies the table shows. JSON has them all.
const anomalyTableRows = 30

func anomaliesCommand(flags *pflag.FlagSet) func(*call) error {
	in, out := defineInput(flags), defineOutput(flags)
	chosen := api.MapSettings{Detector: api.DefaultAnomalySettings}
	settings := &chosen.Detector
	flags.BoolVar(&settings.Paper, "paper", false, "score by the paper's significance, with no correction for usual talk")
	flags.BoolVar(&settings.Approximate, "approximate", false, "also use posts placed only by a place name or a profile")
	flags.Float64Var(&settings.Kilometres, "km", settings.Kilometres, "the reach of the largest anomaly in space")
	flags.Float64Var(&settings.Hours, "hours", settings.Hours, "the reach of the largest anomaly in time")
	flags.StringSliceVar(&chosen.Hidden, "hide", nil, "leave out these `TERMS`, separated by commas")
	flags.BoolVar(&chosen.HidesPlaces, "hide-places", false, "leave out the names of places nearby")
	return func(c *call) error {
		if err := settings.Check(); err != nil {
			return usageError{err}
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		saved := d.saved.Anomalies
		restoreSetting(d, &settings.Kilometres, saved.Kilometres, "km")
		restoreSetting(d, &settings.Hours, saved.Hours, "hours")
		restoreSetting(d, &settings.Paper, saved.Paper, "paper")
		restoreSetting(d, &settings.Approximate, saved.Approximate, "approximate")
		restoreSetting(d, &chosen.Hidden, d.saved.HiddenTerms, "hide")
		restoreSetting(d, &chosen.HidesPlaces, d.saved.HidesPlaces, "hide-places")
		reply, err := engine.Ask(c.ctx, d.engine, chosen.Request(d.selection))
		if err != nil {
			return err
		}
		if reply.Witnesses == 0 && !settings.Approximate {
			c.notef("hubbub: no post has coordinates of its own; --approximate also uses place names and profiles")
		} else if len(reply.Anomalies) == 0 {
			c.notef("hubbub: no term stands out in the %d original posts with a position", reply.Witnesses)
		}
		if note := reply.UndecidedNote(); note != "" {
			c.notef("hubbub: %s", note)
		}
		return out.write(c, listAnomalies(reply))
	}
}

func listAnomalies(reply api.Anomalies) result {
	incidentOf := make([]int, len(reply.Anomalies))
	for rank, incident := range reply.Incidents {
		for _, at := range incident {
			incidentOf[at] = rank + 1
		}
	}
	listed := []listedAnomaly{}
	table := [][]any{{"Term", "Lat", "Lon", "Time", "Posts", "Authors", "Significance", "Score"}}
	for i, a := range reply.Anomalies {
		at, time := a.Position, stamp(a.Time-a.Time%1000)
		listed = append(listed, listedAnomaly{a.Term, at.Lat, at.Lon, time, a.Posts, a.Authors, a.Significance, a.Score, incidentOf[i], nil})
		if a.Headline != nil {
			listed[i].Headline = new(quotePost(*a.Headline))
		}
		if i < anomalyTableRows {
			table = append(table, []any{
				a.Name, fmt.Sprintf("%.4f", at.Lat), fmt.Sprintf("%.4f", at.Lon), time, a.Posts, a.Authors,
				fmt.Sprintf("%.1f", a.Significance), fmt.Sprintf("%.1f", a.Score),
			})
		}
	}
	return result{json: map[string]any{"anomalies": listed, "undecided": append([]string{}, reply.Undecided...)}, table: table, picture: reply}
}
