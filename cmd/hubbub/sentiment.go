package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

func sentimentCommand(flags *pflag.FlagSet) func(*call) error {
	in, out := defineInput(flags), defineOutput(flags)
	var request api.SentimentRequest
	flags.BoolVar(&request.AsPublished, "paper", false, "use the paper's emoticon Naive Bayes")
	draw := flags.Int("draw", 0, "write `N` random posts to label, as CSV with id,text")
	flags.Uint64Var(&request.Seed, "seed", 0, "the `NUMBER` that decides the draw")
	labelsPath := flags.String("labels", "", "check the share by the labels in this CSV `FILE`, which has id,label")
	return func(c *call) error {
		if flags.Changed("draw") && *draw < 1 {
			return usagef("--draw takes a number of posts from 1 up")
		}
		if *draw > 0 && (*labelsPath != "" || out.asJSON || out.svgPath != "") {
			return usagef("--draw writes CSV, and takes no --labels, --json or --svg")
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		if *draw > 0 {
			return writeDraw(c, d, api.DrawRequest{Selection: d.selection, Seed: request.Seed, Limit: *draw})
		}
		request.Selection = d.selection
		restoreSetting(d, &request.AsPublished, d.saved.Sentiment.AsPublished, "paper")
		restoreSetting(d, &request.Labels, d.saved.Sentiment.Labels, "labels", "seed")
		var reply api.Sentiment
		if *labelsPath == "" {
			reply, err = engine.Ask(c.ctx, d.engine, request)
		} else {
			reply, err = checkSentiment(c, d, request, *labelsPath)
		}
		if err != nil {
			return err
		}
		return out.write(c, sentimentResult(reply, *labelsPath != "" || reply.Check.IsChecked()))
	}
}

func writeDraw(c *call, d *data, request api.DrawRequest) error {
	posts, err := engine.Ask(c.ctx, d.engine, request)
	if err != nil {
		return err
	}
	if len(posts) < request.Limit {
		c.notef("hubbub: only %d selected posts have words to judge", len(posts))
	}
	rows := [][]string{{"id", "text"}}
	for _, post := range posts {
		rows = append(rows, []string{post.ID, post.Text})
	}
	file, err := engine.Ask(c.ctx, d.engine, api.TableFileRequest{Rows: rows})
	if err != nil {
		return err
	}
	// A script would take the byte order mark for a part of the first column's name.
	_, err = c.stdout.Write(bytes.TrimPrefix(file, []byte(byteOrderMark)))
	return err
}

func sentimentResult(reply api.Sentiment, isChecked bool) result {
	counts := map[string]int{}
	var table [][]any
	for _, class := range []api.SentimentClass{api.Positive, api.Neutral, api.Negative} {
		counts[class.String()] = reply.Counts[class]
		table = append(table, []any{class, reply.Counts[class]})
	}
	table = append(table, []any{api.Unscored, reply.Counts[api.Unscored]})
	share, low, high := reply.PositiveShare, reply.Low, reply.High
	checked, basis := 0, "the model's guess; check it with --draw and --labels"
	hasShare := reply.Counts[api.Positive]+reply.Counts[api.Negative] > 0
	if check := reply.Check; isChecked {
		share, low, high = check.PositiveShare, check.Low, check.High
		checked, basis = check.Labelled, fmt.Sprintf("checked on %d of %d posts", check.Labelled, check.Posts)
		hasShare = check.Polar > 0
	}
	shown := "unknown"
	if hasShare {
		shown = fmt.Sprintf("%.2f (%.2f to %.2f)", share, low, high)
	}
	return result{
		json: map[string]any{
			"counts": counts, "not_scored": reply.Counts[api.Unscored], "positive_share": share, "interval": []float64{low, high}, "checked": checked,
		},
		picture: reply,
		table:   append(table, []any{"positive share", shown + ", " + basis}),
	}
}
