package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

func init() {
	commands["sentiment"] = command{"count positive, neutral and negative posts", func(flags *pflag.FlagSet) func(*call) error {
		in, out := defineInput(flags), defineOutput(flags)
		asPublished := flags.Bool("paper", false, "use the paper's emoticon Naive Bayes")
		return func(c *call) error {
			d, err := in.open(c)
			if err != nil {
				return err
			}
			restoreSetting(d, asPublished, d.saved.Sentiment.AsPublished, "paper")
			reply, err := engine.Ask(c.ctx, d.engine, api.SentimentRequest{Selection: d.selection, AsPublished: *asPublished})
			if err != nil {
				return err
			}
			counts := map[string]int{}
			var table [][]any
			for _, mood := range []api.Mood{api.Positive, api.Neutral, api.Negative} {
				counts[mood.String()], table = reply.Counts[mood], append(table, []any{mood, reply.Counts[mood]})
			}
			return out.write(c, result{
				json: map[string]any{
					"counts": counts, "not_scored": reply.Counts[api.Unscored],
					"positive_share": reply.PositiveShare, "interval": []float64{reply.Low, reply.High},
				},
				picture: reply,
				table: append(table, []any{api.Unscored, reply.Counts[api.Unscored]},
					[]any{"positive share", fmt.Sprintf("%.2f (%.2f to %.2f)", reply.PositiveShare, reply.Low, reply.High)}),
			})
		}
	}}
}
