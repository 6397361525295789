package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/app"
)

// output holds the flags that choose the form of a result.
type output struct {
	asJSON  bool
	svgPath string
}

// result is an analysis in each of its forms.
type result struct {
	json any
	// table is for people; its first row is usually a header.
	table [][]any
	// picture is the engine's reply that app.SVG draws.
	picture any
}

func defineOutput(flags *pflag.FlagSet) *output {
	o := &output{}
	flags.BoolVar(&o.asJSON, "json", false, "print JSON instead of a table")
	flags.StringVar(&o.svgPath, "svg", "", "also write a picture to `FILE`")
	return o
}

func (o *output) write(c *call, r result) error {
	if o.svgPath != "" {
		svg, hasPicture := app.SVG(r.picture)
		if !hasPicture {
			return usagef("this command has no picture for --svg")
		}
		if err := os.WriteFile(o.svgPath, svg, 0o644); err != nil {
			return err
		}
	}
	if !o.asJSON {
		return writeTable(c.stdout, r.table)
	}
	encoder := json.NewEncoder(c.stdout)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r.json)
}

func writeTable(to io.Writer, rows [][]any) error {
	table := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = printable(fmt.Sprint(cell))
		}
		if _, err := fmt.Fprintln(table, strings.Join(cells, "\t")); err != nil {
			return err
		}
	}
	return table.Flush()
}

// printable keeps text from a file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, text)
}

// stamp writes Unix milliseconds in RFC 3339 UTC, with a fraction only if there is one.
func stamp(milliseconds int64) string {
	return time.UnixMilli(milliseconds).UTC().Format(time.RFC3339Nano)
}
