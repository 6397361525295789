package main

import (
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func sampleCommand(flags *pflag.FlagSet) func(*call) error {
	var request api.SampleRequest
	flags.IntVar(&request.Posts, "posts", api.DefaultSamplePosts, "write `N` posts")
	flags.Int64Var(&request.Seed, "seed", api.DefaultSampleSeed, "the same `SEED` gives the same posts")
	return func(c *call) error {
		if len(c.args) > 0 || request.Posts < 1 || request.Posts > api.MaxSamplePosts {
			return usagef("sample takes no files, and --posts from 1 to %d", api.MaxSamplePosts)
		}
		e := engine.New(engine.Host{Asset: web.Asset})
		if _, err := engine.Ask(c.ctx, e, request); err != nil {
			return err
		}
		c.notef("This is a synthetic sample: every post is invented.")
		return e.Export(c.ctx, c.stdout, api.ExportRequest{Format: api.JSONLines})
	}
}
