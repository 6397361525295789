package main

import (
	"maps"
	"slices"

	"github.com/dustin/go-humanize"
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type inspection struct {
	Posts      int              `json:"posts"`
	Authors    int              `json:"authors"`
	Reposts    int              `json:"reposts"`
	Replies    int              `json:"replies"`
	Likes      int64            `json:"likes"`
	WithPoint  int              `json:"with_point"`
	Earliest   *string          `json:"earliest"`
	Latest     *string          `json:"latest"`
	Duplicates int              `json:"duplicates"`
	Skipped    int              `json:"skipped"`
	Records    int              `json:"records"`
	LeftOut    map[string]int   `json:"left_out"`
	Files      []inspectedFile  `json:"files"`
	Fields     []inspectedField `json:"fields"`
	Warnings   []string         `json:"warnings"`
}

type inspectedField struct {
	Name string        `json:"name"`
	Kind api.FieldKind `json:"kind"`
}

type inspectedFile struct {
	Name   string `json:"name"`
	Format string `json:"format"`
}

func inspectCommand(flags *pflag.FlagSet) func(*call) error {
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
		fields, err := engine.Ask(c.ctx, d.engine, api.FieldsRequest{})
		if err != nil {
			return err
		}
		return out.write(c, inspect(d, summary, fields))
	}
}

func inspect(d *data, summary api.Summary, fields api.Fields) result {
	found := inspection{
		Posts: summary.Posts, Authors: summary.Authors, Reposts: summary.Reposts, WithPoint: summary.WithPoint,
		Replies: summary.Replies, Likes: summary.Likes, LeftOut: map[string]int{}, Fields: []inspectedField{}, Warnings: d.warnings(),
	}
	var table [][]any
	for _, file := range d.report.Files {
		found.Duplicates += file.Duplicates
		found.Skipped += file.Skipped
		found.Records += file.Records
		for _, left := range file.LeftOut {
			found.LeftOut[left.Reason] += left.Count
		}
		found.Files = append(found.Files, inspectedFile{file.Name, file.Format})
		table = append(table, []any{"File", file.Name + " (" + file.Format + ")"})
	}
	count := func(label string, n int) []any { return []any{label, humanize.Comma(int64(n))} }
	table = append(table, count("Posts", found.Posts), count("Authors", found.Authors), count("Reposts", found.Reposts), count("Replies", found.Replies),
		count("With a point", found.WithPoint), count("Repeats merged", found.Duplicates), count("Skipped", found.Skipped))
	for _, reason := range slices.Sorted(maps.Keys(found.LeftOut)) {
		table = append(table, []any{"Left out", reason + ": " + humanize.Comma(int64(found.LeftOut[reason]))})
	}
	if slices.Contains(fields.Metrics, "likes") {
		table = append(table, []any{"Likes", humanize.Comma(found.Likes)})
	}
	for _, field := range fields.Fields {
		if field.Name != api.SourceField {
			found.Fields = append(found.Fields, inspectedField{field.Name, field.Kind})
			table = append(table, []any{"Field", field.Name + " (" + string(field.Kind) + ")"})
		}
	}
	if summary.TableRows > 0 {
		table = append(table, count("Table rows", summary.TableRows))
	}
	if summary.Posts > 0 {
		found.Earliest, found.Latest = new(stamp(summary.Span.From)), new(stamp(summary.Span.To-1))
		table = append(table, []any{"Earliest", *found.Earliest}, []any{"Latest", *found.Latest})
	}
	return result{json: found, table: table}
}
