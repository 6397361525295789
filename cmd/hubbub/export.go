package main

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

func init() {
	commands["export"] = command{"write the posts as CSV, JSON Lines or GeoJSON, or their repost graph as GEXF", func(flags *pflag.FlagSet) func(*call) error {
		in, pseudonyms := defineInput(flags), definePseudonyms(flags)
		format := flags.String("format", "csv", "the `FORMAT`: csv, jsonl, geojson or gexf")
		return func(c *call) error {
			request := api.ExportRequest{Format: api.ExportFormat(*format), Pseudonyms: *pseudonyms}
			if !slices.Contains([]api.ExportFormat{api.CSV, api.JSONLines, api.GeoJSON, api.GEXF}, request.Format) {
				return usagef("--format %q: write csv, jsonl, geojson or gexf", *format)
			}
			d, err := in.open(c)
			if err != nil {
				return err
			}
			request.Selection = d.selection
			return d.engine.Export(c.ctx, c.stdout, request)
		}
	}}
}

func definePseudonyms(flags *pflag.FlagSet) *bool {
	return flags.Bool("pseudonyms", false, "replace authors, mentions and ids, drop links, and coarsen positions")
}
