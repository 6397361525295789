package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

const spaceInTime, timeInSpace = "space-in-time", "time-in-space"

type somFlags struct {
	kind, size, unit, grid, areas, place, normalize string
	named, keywords                                 bool
	values                                          []string
	// training has the parameters of the paper's form.
	training api.PatternSettings
}

type somOutput struct {
	Columns           int       `json:"columns"`
	Rows              int       `json:"rows"`
	QuantizationError float64   `json:"quantization_error"`
	TopographicError  float64   `json:"topographic_error"`
	Cells             []somCell `json:"cells"`
}

type somCell struct {
	Column  int      `json:"column"`
	Row     int      `json:"row"`
	Color   string   `json:"color"`
	Members []string `json:"members"`
	Terms   []string `json:"terms,omitempty"`
	Finding string   `json:"finding,omitempty"`
}

func somCommand(flags *pflag.FlagSet) func(*call) error {
	in, out, own := defineInput(flags), defineOutput(flags), defineSOM(flags)
	return func(c *call) error {
		settings, err := own.settings()
		if err != nil {
			return err
		}
		if own.areas != "" && len(c.args) > 0 {
			c.args = append(c.args, own.areas)
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		request := api.PatternsRequest{Selection: d.selection, Zone: in.zone, Settings: settings, Plan: api.EMapPlan{Ground: d.selection}}
		held, err := engine.Ask(c.ctx, d.engine, api.SummaryRequest{})
		if err != nil {
			return err
		}
		if held.TableRows > 0 && len(settings.Values) > 0 {
			request.Settings.Transform = cmp.Or(settings.Transform, api.Untransformed)
		}
		restorePatterns(d, &request)
		patterns, err := engine.Ask(c.ctx, d.engine, request)
		if err != nil {
			return err
		}
		if patterns.Explanation != "" {
			return errors.New(patterns.Explanation)
		}
		for _, note := range patterns.Notes {
			c.notef("hubbub: %s", note)
		}
		return out.write(c, somResult(patterns, own.kind))
	}
}

func restorePatterns(d *data, request *api.PatternsRequest) {
	s, saved := &request.Settings, d.saved.Patterns
	restoreSetting(d, &request.Zone, d.saved.Page.Zone, "zone")
	restoreSetting(d, &request.Plan, d.saved.Atlas)
	restoreSetting(d, &s.Columns, saved.Columns, "size")
	restoreSetting(d, &s.Rows, saved.Rows, "size")
	restoreSetting(d, &s.Unit, saved.Unit, "unit")
	restoreSetting(d, &s.Places, saved.Places, "grid", "areas", "named", "keywords", "place")
	restoreSetting(d, &s.GridKm, saved.GridKm, "grid")
	restoreSetting(d, &s.PlaceColumn, saved.PlaceColumn, "place")
	restoreSetting(d, &s.Values, saved.Values, "value")
	restoreSetting(d, &s.CountsRows, saved.CountsRows, "value")
	restoreSetting(d, &s.Transform, saved.Transform, "normalize", "value")
	restoreSetting(d, &s.IsStepwise, saved.IsStepwise, "paper", "steps", "radius", "rate")
	restoreSetting(d, &s.Steps, saved.Steps, "steps")
	restoreSetting(d, &s.Radius, saved.Radius, "radius")
	restoreSetting(d, &s.Rate, saved.Rate, "rate")
}

func defineSOM(flags *pflag.FlagSet) *somFlags {
	f := &somFlags{}
	flags.StringVar(&f.kind, "kind", spaceInTime, "`KIND` of map: "+spaceInTime+" groups times, "+timeInSpace+" groups places")
	flags.StringVar(&f.size, "size", "", "`COLUMNSxROWS` of the map (default from the data, at most 4x3)")
	flags.StringVar(&f.unit, "unit", "", "time `UNIT`, such as 15m, 1h, 1d, 1w, 1mo or 1y (default from the data)")
	flags.StringVar(&f.grid, "grid", "", "places are squares of this `SIZE`, such as 1km or 500m")
	flags.StringVar(&f.areas, "areas", "", "places are the areas of this GeoJSON `FILE`")
	flags.BoolVar(&f.named, "named", false, "places are those that the posts name")
	flags.BoolVar(&f.keywords, "keywords", false, "places are the regions of the E-Map, named by their keywords")
	flags.StringVar(&f.place, "place", "", "places are named in this `COLUMN` of a table")
	flags.StringArrayVar(&f.values, "value", nil, "an attribute, repeatable: a `COLUMN` of a table to average instead of counting rows; for posts: posts, authors, sentiment or share:TERM")
	flags.StringVar(&f.normalize, "normalize", "", fmt.Sprintf("`METHOD`, one of %v (default none for a table; for posts, from the attributes)", api.Transforms))
	flags.BoolVar(&f.training.IsStepwise, "paper", false, "train in single steps, as published")
	flags.IntVar(&f.training.Steps, "steps", 0, "`NUMBER` of single steps; implies --paper (default 300000)")
	flags.Float64Var(&f.training.Radius, "radius", 0, "first learning radius in `CELLS`; implies --paper (default 2)")
	flags.Float64Var(&f.training.Rate, "rate", 0, "first learning `RATE`; implies --paper (default 0.02)")
	return f
}

func (f *somFlags) settings() (api.PatternSettings, error) {
	s := f.training
	s.IsStepwise = s.IsStepwise || s.Steps != 0 || s.Radius != 0 || s.Rate != 0
	s.PlaceColumn = f.place
	s.Values = f.values
	s.CountsRows = len(f.values) == 0
	s.Transform = api.Transform(f.normalize)
	if f.kind != spaceInTime && f.kind != timeInSpace {
		return s, usagef("--kind %q: write %s or %s", f.kind, spaceInTime, timeInSpace)
	}
	columns, rows, _ := strings.Cut(f.size, "x")
	s.Columns, _ = strconv.Atoi(columns)
	s.Rows, _ = strconv.Atoi(rows)
	if f.size != "" && min(s.Columns, s.Rows) < 1 {
		return s, usagef("--size %q: write a size like 5x3", f.size)
	}
	var isUnit bool
	s.Unit, isUnit = api.ParseTimeUnit(f.unit)
	if !isUnit && f.unit != "" {
		return s, usagef("--unit %q: write a whole number and m, h, d, w, mo or y", f.unit)
	}
	s.GridKm = parseKilometres(f.grid)
	if f.grid != "" && s.GridKm == 0 {
		return s, usagef("--grid %q: write a size like 1km or 500m", f.grid)
	}
	if err := s.Check(); err != nil {
		return s, usagef("%v", err)
	}
	for source, isChosen := range map[api.PlaceSource]bool{
		api.GridPlaces: f.grid != "", api.NamedPlaces: f.named, api.RegionPlaces: f.keywords, api.ColumnPlaces: f.place != "",
		// With --place, the areas only lend their outlines.
		api.AreaPlaces: f.areas != "" && f.place == "",
	} {
		if isChosen && s.Places != "" {
			return s, usagef("give only one of --grid, --areas, --named, --keywords and --place")
		} else if isChosen {
			s.Places = source
		}
	}
	return s, nil
}

// parseKilometres returns 0 for anything but a number followed by km or m.
func parseKilometres(written string) float64 {
	digits, hasUnit := strings.CutSuffix(written, "m")
	digits, isKm := strings.CutSuffix(digits, "k")
	length, err := strconv.ParseFloat(digits, 64)
	switch {
	case err != nil || !hasUnit:
		return 0
	case isKm:
		return length
	}
	return length / 1000
}

func somResult(patterns api.Patterns, kind string) result {
	trained, name := patterns.SpaceInTime, func(unit int) string { return stamp(patterns.Edges[unit]) }
	if kind == timeInSpace {
		trained, name = patterns.TimeInSpace, func(place int) string { return patterns.Places[place].Name }
	}
	found := somOutput{trained.Columns, trained.Rows, trained.QuantizationError, trained.TopographicError, nil}
	table := [][]any{{"COLUMN", "ROW", "COLOUR", "MEMBERS", "MOST TYPICAL", "FINDING", "TERMS"}}
	for at, cell := range trained.Cells {
		listed := somCell{at % trained.Columns, at / trained.Columns, fmt.Sprintf("#%06x", cell.Color), []string{}, cell.Terms, ""}
		for _, member := range cell.Members {
			listed.Members = append(listed.Members, name(member))
		}
		found.Cells = append(found.Cells, listed)
	}
	for _, finding := range trained.Findings {
		cell, listed := trained.Cells[finding.Cell], &found.Cells[finding.Cell]
		listed.Finding = finding.String()
		table = append(table, []any{listed.Column, listed.Row, listed.Color, len(cell.Members), name(cell.Best), listed.Finding, strings.Join(cell.Names, ", ")})
	}
	table = append(table, []any{fmt.Sprintf("%d places, %d units of %s; quantization error %.3g, topographic error %.2f",
		len(patterns.Places), patterns.Units(), patterns.Settings.Unit, found.QuantizationError, found.TopographicError)})
	return result{json: found, table: table, picture: patterns}
}
