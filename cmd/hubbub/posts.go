package main

import (
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

func init() {
	commands["posts"] = command{"write the posts as JSON Lines, in time order", func(flags *pflag.FlagSet) func(*call) error {
		in := defineInput(flags)
		flags.Bool("json", true, "accepted for symmetry: the output is always JSON Lines")
		pseudonyms := flags.Bool("pseudonyms", false, "replace authors, mentions and ids, drop links, and coarsen positions")
		return func(c *call) error {
			d, err := in.open(c)
			if err != nil {
				return err
			}
			return d.engine.Export(c.ctx, c.stdout, api.ExportRequest{Selection: d.selection, Format: api.JSONLines, Pseudonyms: *pseudonyms})
		}
	}}
}
