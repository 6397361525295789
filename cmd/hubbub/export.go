package main

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

func exportCommand(flags *pflag.FlagSet) func(*call) error {
	in, pseudonyms := defineInput(flags), definePseudonyms(flags)
	keepsFields := defineKeepFields(flags)
	format := flags.String("format", "csv", "the `FORMAT`: csv, jsonl, geojson or gexf")
	return func(c *call) error {
		request := api.ExportRequest{Format: api.ExportFormat(*format), Pseudonyms: *pseudonyms, KeepsFields: *keepsFields}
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
}

func definePseudonyms(flags *pflag.FlagSet) *bool {
	return flags.Bool("pseudonyms", false, "replace authors, mentions and ids, drop links and fields, and coarsen positions")
}

func defineKeepFields(flags *pflag.FlagSet) *bool {
	return flags.Bool("keep-fields", false, "with --pseudonyms, keep the files' own columns, which may name people")
}
