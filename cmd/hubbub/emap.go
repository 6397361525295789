package main

import (
	"math"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type emapReport struct {
	Cities  []emapCity   `json:"cities"`
	Rivers  []emapRiver  `json:"rivers"`
	Players []emapPlayer `json:"players"`
	Stages  []emapStage  `json:"stages"`
}

type emapCity struct {
	Keyword  string  `json:"keyword"`
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Posts    int     `json:"posts"`
	Landmass int     `json:"landmass"`
}

type emapRiver struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Reposts int    `json:"reposts"`
}

type emapPlayer struct {
	Author   string `json:"author"`
	Posts    int    `json:"posts"`
	Reposted int    `json:"reposted"`
}

type emapStage struct {
	Start string   `json:"start"`
	End   string   `json:"end"`
	Terms []string `json:"terms"`
}

func init() {
	commands["emap"] = command{"map keywords as cities and reposts as rivers", func(flags *pflag.FlagSet) func(*call) error {
		in, out := defineInput(flags), defineOutput(flags)
		var plan api.AtlasPlan
		flags.StringSliceVar(&plan.Pinned, "pin", nil, "make a city of this `WORD`")
		flags.StringSliceVar(&plan.Dropped, "drop", nil, "make no city of this `WORD`")
		flags.StringVar((*string)(&plan.Rivers), "rivers", "", "make rivers by this `RULE`: worded or implied (default worded, unless too few posts would carry them)")
		cuts := flags.StringSlice("cut", nil, "begin a stage at this `TIME` (RFC 3339), instead of finding the stages")
		return func(c *call) error {
			if err := plan.Rivers.Check(); err != nil {
				return usagef("--rivers: %v", err)
			}
			request := api.AtlasRequest{HasStageMaps: true}
			for _, cut := range *cuts {
				at, err := time.Parse(time.RFC3339, cut)
				if err != nil {
					return usagef("--cut %q is not a time like 2025-03-08T12:00:00Z", cut)
				}
				request.Cuts = append(request.Cuts, at.UnixMilli())
			}
			d, err := in.open(c)
			if err != nil {
				return err
			}
			restoreSetting(d, &plan.Pinned, d.saved.Atlas.Pinned, "pin")
			restoreSetting(d, &plan.Dropped, d.saved.Atlas.Dropped, "drop")
			restoreSetting(d, &plan.Rivers, d.saved.Atlas.Rivers, "rivers")
			restoreSetting(d, &request.Cuts, d.saved.AtlasCuts, "cut")
			plan.Ground = d.selection
			request.Plan, request.Selection = plan, d.selection
			atlas, err := engine.Ask(c.ctx, d.engine, request)
			if err != nil {
				return err
			}
			if len(atlas.Cities) == 0 {
				c.notef("hubbub: no selected post has a word that could be a keyword")
			} else if len(atlas.Rivers) == 0 {
				c.notef("hubbub: there are no rivers, since no repost or reply leads to another keyword")
			} else if atlas.AreRiversImplied && plan.Rivers == "" {
				c.notef("hubbub: few reposts add words, so rivers lead to the other keywords of the reposted posts")
			}
			report := reportEmap(atlas)
			return out.write(c, result{json: report, table: report.table(), picture: atlas})
		}
	}}
}

func reportEmap(atlas api.Atlas) emapReport {
	report := emapReport{[]emapCity{}, []emapRiver{}, []emapPlayer{}, []emapStage{}}
	for _, city := range atlas.Cities {
		report.Cities = append(report.Cities, emapCity{city.Keyword, math.Round(city.At.X), math.Round(city.At.Y), city.Posts, city.Landmass})
	}
	for _, river := range atlas.Rivers {
		report.Rivers = append(report.Rivers, emapRiver{atlas.Cities[river.From].Keyword, atlas.Cities[river.To].Keyword, river.Reposts})
	}
	for _, player := range atlas.Players {
		report.Players = append(report.Players, emapPlayer(player))
	}
	for _, stage := range atlas.Stages {
		report.Stages = append(report.Stages, emapStage{stamp(stage.Span.From), stamp(stage.Span.To), append([]string{}, stage.Terms...)})
	}
	return report
}

func (r emapReport) table() [][]any {
	table := [][]any{{"City", "Posts", "Landmass"}}
	for _, city := range r.Cities {
		table = append(table, []any{city.Keyword, city.Posts, city.Landmass})
	}
	table = append(table, nil, []any{"River from", "To", "Reposts"})
	for _, river := range r.Rivers {
		table = append(table, []any{river.From, river.To, river.Reposts})
	}
	table = append(table, nil, []any{"Player", "Posts", "Reposted"})
	for _, player := range r.Players {
		table = append(table, []any{player.Author, player.Posts, player.Reposted})
	}
	table = append(table, nil, []any{"Stage from", "To", "Keywords"})
	for _, stage := range r.Stages {
		table = append(table, []any{stage.Start, stage.End, strings.Join(stage.Terms, ", ")})
	}
	return table
}
