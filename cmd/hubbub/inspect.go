package main

import (
	"github.com/dustin/go-humanize"
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type inspection struct {
	Posts      int             `json:"posts"`
	Authors    int             `json:"authors"`
	Reposts    int             `json:"reposts"`
	WithPoint  int             `json:"with_point"`
	Earliest   *string         `json:"earliest"`
	Latest     *string         `json:"latest"`
	Duplicates int             `json:"duplicates"`
	Skipped    int             `json:"skipped"`
	Files      []inspectedFile `json:"files"`
	Warnings   []string        `json:"warnings"`
}

type inspectedFile struct {
	Name   string `json:"name"`
	Format string `json:"format"`
}

func init() {
	commands["inspect"] = command{"say what the files hold", func(flags *pflag.FlagSet) func(*call) error {
		in, out := defineInput(flags), defineOutput(flags)
		return func(c *call) error {
			d, err := in.open(c)
			if err != nil {
				return err
			}
			summary, err := engine.Ask(c.ctx, d.engine, api.SummaryRequest{Selection: d.selection, OfSelection: true})
			if err != nil {
				return err
			}
			return out.write(c, inspect(d, summary))
		}
	}}
}

func inspect(d *data, summary api.Summary) result {
	found := inspection{
		Posts: summary.Posts, Authors: summary.Authors, Reposts: summary.Reposts, WithPoint: summary.WithPoint,
		Warnings: d.warnings(),
	}
	var table [][]any
	for _, file := range d.report.Files {
		found.Duplicates += file.Duplicates
		found.Skipped += file.Skipped
		found.Files = append(found.Files, inspectedFile{file.Name, file.Format})
		table = append(table, []any{"File", file.Name + " (" + file.Format + ")"})
	}
	count := func(label string, n int) []any { return []any{label, humanize.Comma(int64(n))} }
	table = append(table, count("Posts", found.Posts), count("Authors", found.Authors), count("Reposts", found.Reposts),
		count("With a point", found.WithPoint), count("Repeats merged", found.Duplicates), count("Skipped", found.Skipped))
	if summary.TableRows > 0 {
		table = append(table, count("Table rows", summary.TableRows))
	}
	if summary.Posts > 0 {
		found.Earliest, found.Latest = new(stamp(summary.Span.From)), new(stamp(summary.Span.To-1))
		table = append(table, []any{"Earliest", *found.Earliest}, []any{"Latest", *found.Latest})
	}
	return result{json: found, table: table}
}
