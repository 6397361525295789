package main

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/app"
	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/web"
)

func reportCommand(flags *pflag.FlagSet) func(*call) error {
	in, path := defineInput(flags), flags.String("out", "", "write to `FILE` instead of standard output")
	pseudonyms := definePseudonyms(flags)
	return func(c *call) error {
		d, err := in.open(c)
		if err != nil {
			return err
		}
		brief := app.Brief{State: d.saved.Page, Pseudonyms: *pseudonyms}
		brief.State.Selection = slices.Clone(d.selection)
		brief.State.Zone = cmp.Or(in.zone, brief.State.Zone)
		labelByFlags(brief, flags)
		found, err := engine.Ask(c.ctx, d.engine, brief.Request())
		if err != nil {
			return err
		}
		return writeOutput(c, *path, brief.HTML(found, web.Asset))
	}
}

// labelByFlags lets the briefing say which filters it was made with.
func labelByFlags(brief app.Brief, flags *pflag.FlagSet) {
	var given []string
	for _, name := range []string{"query", "from", "to", "bbox"} {
		if value := flags.Lookup(name).Value.String(); value != "" {
			given = append(given, name+" "+value)
		}
	}
	if len(given) > 0 {
		brief.State.Selection[0].Label = strings.Join(given, ", ")
	}
}

func writeOutput(c *call, path string, content []byte) error {
	if path == "" || path == "-" {
		_, err := c.stdout.Write(content)
		return err
	}
	return os.WriteFile(path, content, 0o644)
}
