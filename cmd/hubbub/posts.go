package main

import (
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

func init() {
	commands["posts"] = command{"write the posts as JSON Lines, in time order", func(flags *pflag.FlagSet) func(*call) error {
		in := defineInput(flags)
		flags.Bool("json", true, "accepted for symmetry: the output is always JSON Lines")
		pseudonyms := definePseudonyms(flags)
		return func(c *call) error {
			// Pseudonyms are given over all the posts at once.
			in.sifts = !*pseudonyms
			d, err := in.open(c)
			if err != nil {
				return err
			}
			export := d.engine.Export
			if d.sieve != nil {
				defer d.sieve.Close()
				export = d.sieve.Export
			}
			return export(c.ctx, c.stdout, api.ExportRequest{Selection: d.selection, Format: api.JSONLines, Pseudonyms: *pseudonyms})
		}
	}}
}
