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
	Players []emapAuthor `json:"players"`
	Stages  []emapStage  `json:"stages"`
}

type emapCity struct {
	Keyword  string  `json:"keyword"`
	Name     string  `json:"name"`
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

type emapAuthor struct {
	Author   string `json:"author"`
	Posts    int    `json:"posts"`
	Reposted int    `json:"reposted"`
}

type emapStage struct {
	Start string   `json:"start"`
	End   string   `json:"end"`
	Terms []string `json:"terms"`
	Names []string `json:"names"`
}

func emapCommand(flags *pflag.FlagSet) func(*call) error {
	in, out := defineInput(flags), defineOutput(flags)
	var plan api.EMapPlan
	flags.StringSliceVar(&plan.Pinned, "pin", nil, "make a city of this `WORD`")
	flags.StringSliceVar(&plan.Dropped, "drop", nil, "make no city of this `WORD`")
	flags.StringVar((*string)(&plan.Rivers), "rivers", "", "make rivers by this `RULE`: worded or implied (default worded, unless too few posts would carry them)")
	cuts := flags.StringSlice("cut", nil, "begin a stage at this `TIME` (RFC 3339), instead of finding the stages")
	return func(c *call) error {
		if err := plan.Rivers.Check(); err != nil {
			return usagef("--rivers: %v", err)
		}
		request := api.EMapRequest{HasStageMaps: true}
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
		request.Plan = plan
		request.Selection = d.selection
		emap, err := engine.Ask(c.ctx, d.engine, request)
		if err != nil {
			return err
		}
		if len(emap.Cities) == 0 {
			c.notef("hubbub: no selected post has a word that could be a keyword")
		} else if len(emap.Rivers) == 0 {
			c.notef("hubbub: there are no rivers, since no repost or reply leads to another keyword")
		} else if emap.AreRiversImplied && plan.Rivers == "" {
			c.notef("hubbub: few reposts add words, so rivers lead to the other keywords of the reposted posts")
		}
		report := reportEmap(emap)
		return out.write(c, result{json: report, table: report.table(), picture: emap})
	}
}

func reportEmap(emap api.EMap) emapReport {
	report := emapReport{[]emapCity{}, []emapRiver{}, []emapAuthor{}, []emapStage{}}
	for _, city := range emap.Cities {
		report.Cities = append(report.Cities, emapCity{city.Keyword, city.Name, math.Round(city.At.X), math.Round(city.At.Y), city.Posts, city.Landmass})
	}
	for _, river := range emap.Rivers {
		report.Rivers = append(report.Rivers, emapRiver{emap.Cities[river.From].Keyword, emap.Cities[river.To].Keyword, river.Reposts})
	}
	for _, author := range emap.Players {
		report.Players = append(report.Players, emapAuthor{author.Author, author.Posts, author.Reposted})
	}
	for _, stage := range emap.Stages {
		report.Stages = append(report.Stages, emapStage{stamp(stage.Span.From), stamp(stage.Span.To), append([]string{}, stage.Terms...), append([]string{}, stage.Names...)})
	}
	return report
}

func (r emapReport) table() [][]any {
	table := [][]any{{"City", "Posts", "Landmass"}}
	names := map[string]string{}
	for _, city := range r.Cities {
		names[city.Keyword] = city.Name
		table = append(table, []any{city.Name, city.Posts, city.Landmass})
	}
	table = append(table, nil, []any{"River from", "To", "Reposts"})
	for _, river := range r.Rivers {
		table = append(table, []any{names[river.From], names[river.To], river.Reposts})
	}
	table = append(table, nil, []any{"Player", "Posts", "Reposted"})
	for _, author := range r.Players {
		table = append(table, []any{author.Author, author.Posts, author.Reposted})
	}
	table = append(table, nil, []any{"Stage from", "To", "Keywords"})
	for _, stage := range r.Stages {
		table = append(table, []any{stage.Start, stage.End, strings.Join(stage.Names, ", ")})
	}
	return table
}
