package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/web"
)

func siteCommand(flags *pflag.FlagSet) func(*call) error {
	parseHosting := defineHosting(flags)
	base := flags.String("base", "", "tie the site to this `PATH`, such as /hubbub/; without it, the same files work under any")
	paths := flags.StringArray("data", nil, "publish this `FILE` or workspace, and any named after DIR; the site opens on them")
	pseudonyms, keepsFields := definePseudonyms(flags), defineKeepFields(flags)
	return func(c *call) error {
		if len(c.args) == 0 || len(c.args) > 1 && len(*paths) == 0 || isFile(c.args[0]) {
			return usagef("name one folder, and then any files: hubbub site DIR [--data FILE...]")
		}
		if *pseudonyms && len(*paths) == 0 {
			return usagef("--pseudonyms needs files to publish: add --data FILE")
		}
		hosting, err := parseHosting()
		if err != nil {
			return err
		}
		if hosting.Base, err = web.ParseBase(*base); err != nil {
			return usagef("--base: %v", err)
		}
		if len(*paths) > 0 {
			if hosting.Data, err = publishedData(c, append(*paths, c.args[1:]...), *pseudonyms, *keepsFields); err != nil {
				return err
			}
		}
		if err := writeSite(c, c.args[0], hosting); err != nil {
			return err
		}
		if *pseudonyms {
			c.notef("Anyone who can reach the site can download every post. Authors have pseudonyms, but wording and times are unchanged, and a search for them can find the author.")
		} else if len(*paths) > 0 {
			c.notef("Anyone who can reach the site can download the data files whole, with every name, position and column, shown or not. --pseudonyms hides who and exactly where.")
		}
		return nil
	}
}

func publishedData(c *call, paths []string, hasPseudonyms, keepsFields bool) (*web.Data, error) {
	files, loaded, err := readSiteData(c, paths)
	if err == nil && hasPseudonyms {
		files, err = pseudonymousCopy(c, loaded, keepsFields)
	}
	return &web.Data{Files: files, IsPublished: true}, err
}

func writeSite(c *call, folder string, hosting web.Hosting) error {
	site, err := siteFiles(c, hosting)
	if err != nil {
		return err
	}
	if err := writeFiles(folder, site); err != nil {
		return err
	}
	c.notef("Wrote %d files to %s", len(site), folder)
	return removeOldData(folder, site)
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
