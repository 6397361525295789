//go:build js

package main

import (
	"bytes"
	"context"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

// warmUp opens a small sample in an engine of its own, while the user picks a file. The browser then
// has the hot code compiled, and the word lists and the gazetteer are parsed. Nothing depends on it,
// so its errors are dropped, and once ctx ends each step returns at once.
func warmUp(ctx context.Context, host engine.Host) {
	const posts = 5000
	source, scratch := engine.New(host), engine.New(host)
	_, _ = engine.Ask(ctx, source, api.SampleRequest{Posts: posts})
	for _, format := range []api.ExportFormat{api.CSV, api.JSONLines} {
		file, _ := engine.Ask(ctx, source, api.ExportRequest{Format: format})
		_, _ = scratch.Load(ctx, []engine.File{{Reader: bytes.NewReader(file)}}, api.ImportOptions{}, nil)
	}
	var saved bytes.Buffer
	_ = source.SaveWorkspace(ctx, &saved, api.SaveWorkspaceRequest{}, nil)
	_, _ = source.Load(ctx, []engine.File{{Reader: &saved}}, api.ImportOptions{}, nil)
	_, _ = engine.Ask(ctx, scratch, api.TimelineRequest{})
	_, _ = engine.Ask(ctx, scratch, api.StoriesRequest{Limit: 8})
	_, _ = engine.Ask(ctx, scratch, api.SentimentRequest{})
	_, _ = engine.Ask(ctx, scratch, api.PostsRequest{Most: 1})
}
