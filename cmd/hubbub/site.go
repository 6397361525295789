package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/pflag"
)

func init() {
	commands["site"] = command{"write the static site into a folder", func(flags *pflag.FlagSet) func(*call) error {
		flags.String("base", "/", "the `PATH` that it will be served under; the same files work under any")
		return func(c *call) error {
			if len(c.args) != 1 {
				return usagef("name one folder: hubbub site DIR")
			}
			site, err := siteFiles(c)
			if err != nil {
				return err
			}
			for name, content := range site {
				target := filepath.Join(c.args[0], filepath.FromSlash(name))
				if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
					return err
				}
				if err := os.WriteFile(target, content, 0o644); err != nil {
					return err
				}
			}
			c.notef("Wrote %d files to %s", len(site), c.args[0])
			return nil
		}
	}}
}
