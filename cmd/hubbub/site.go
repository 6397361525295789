package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/web"
)

func init() {
	commands["site"] = command{"write the static site into a folder", func(flags *pflag.FlagSet) func(*call) error {
		parseHosting := defineHosting(flags)
		base := flags.String("base", "", "tie the site to this `PATH`, such as /hubbub/; without it, the same files work under any")
		return func(c *call) error {
			if len(c.args) != 1 {
				return usagef("name one folder: hubbub site DIR")
			}
			hosting, err := parseHosting()
			if err != nil {
				return err
			}
			if hosting.Base, err = web.ParseBase(*base); err != nil {
				return usagef("--base: %v", err)
			}
			site, err := siteFiles(c, hosting)
			if err != nil {
				return err
			}
			if err := writeFiles(c.args[0], site); err != nil {
				return err
			}
			c.notef("Wrote %d files to %s", len(site), c.args[0])
			return nil
		}
	}}
}

// defineHosting declares the flags that serve and site share.
func defineHosting(flags *pflag.FlagSet) func() (web.Hosting, error) {
	address := flags.String("tiles", "", "offer map tiles from this `URL`, with {z}, {x} and {y}; the page asks before it uses them")
	credit := flags.String("tiles-credit", "", "the `TEXT` that credits the tiles on the map")
	return func() (web.Hosting, error) {
		tiles, err := web.ParseTiles(*address, *credit)
		if err != nil {
			return web.Hosting{}, usageError{err}
		}
		return web.Hosting{Tiles: tiles}, nil
	}
}

func writeFiles(folder string, files map[string][]byte) error {
	for name, content := range files {
		target := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
