package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

func postsCommand(flags *pflag.FlagSet) func(*call) error {
	in := defineInput(flags)
	flags.Bool("json", true, "accepted for symmetry: the output is always JSON Lines")
	pseudonyms := definePseudonyms(flags)
	keepsFields := defineKeepFields(flags)
	return func(c *call) error {
		// Pseudonyms are given over all the posts at once.
		in.filtersWhileLoading = !*pseudonyms
		d, err := in.open(c)
		if err != nil {
			return err
		}
		if err := requirePosts(d.report); err != nil {
			return err
		}
		export := d.engine.Export
		if d.filter != nil {
			defer d.filter.Close()
			export = d.filter.Export
		}
		return export(c.ctx, c.stdout, api.ExportRequest{Selection: d.selection, Format: api.JSONLines, Pseudonyms: *pseudonyms, KeepsFields: *keepsFields})
	}
}

// requirePosts names the cause if the files gave only measurements or outlines.
func requirePosts(report api.ImportReport) (err error) {
	for _, file := range report.Files {
		switch {
		case file.Posts+file.Duplicates > 0:
			return nil
		case file.TableRows > 0:
			err = fmt.Errorf("%s has no posts, since no column holds a text; choose one with --column text=NAME from %.300s", file.Name, strings.Join(file.Header, ", "))
		case file.Outlines > 0 && err == nil:
			err = fmt.Errorf("%s has outlines but no posts", file.Name)
		}
	}
	return err
}
