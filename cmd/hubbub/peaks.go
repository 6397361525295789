package main

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type peakList struct {
	BinSeconds float64      `json:"bin_seconds"`
	Peaks      []listedPeak `json:"peaks"`
	Copied     []listedPeak `json:"copied"`
}

type listedPeak struct {
	Flag     string      `json:"flag,omitempty"`
	Start    string      `json:"start"`
	Apex     string      `json:"apex"`
	End      string      `json:"end"`
	Count    int         `json:"count"`
	Terms    []string    `json:"terms"`
	Title    string      `json:"title"`
	Headline *quotedPost `json:"headline"`
}

func peaksCommand(flags *pflag.FlagSet) func(*call) error {
	in, out := defineInput(flags), defineOutput(flags)
	var settings api.TimelineSettings
	width := flags.String("bin", "auto", "the `WIDTH` of a bin, such as 30s, 1m, 6h or 1d")
	flags.BoolVar(&settings.AsPublished, "paper", false, "use the detector as the paper prints it")
	flags.BoolVar(&settings.DampsKeywords, "damp", false, "count the popular keywords of --query for less than the rare ones")
	flags.BoolVar(&settings.IgnoresRhythm, "no-rhythm", false, "flag a rise even if the days around have the same one, or it brings no new words")
	return func(c *call) error {
		bin, err := parseBin(*width)
		if err != nil {
			return err
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		settings.Bin = bin
		request := settings.Request(d.selection)
		saved := d.saved.Timeline
		restoreSetting(d, &request.Bin, saved.Bin, "bin")
		restoreSetting(d, &request.AsPublished, saved.AsPublished, "paper")
		restoreSetting(d, &request.DampsKeywords, saved.DampsKeywords, "damp")
		restoreSetting(d, &request.IgnoresRhythm, saved.IgnoresRhythm, "no-rhythm")
		if request.ZoneOffset, err = zoneOffset(c, d, cmp.Or(in.zone, d.saved.Page.Zone)); err != nil {
			return err
		}
		timeline, err := engine.Ask(c.ctx, d.engine, request)
		if err != nil {
			return err
		}
		return out.write(c, listPeaks(timeline))
	}
}

// zoneOffset returns a zone's milliseconds east of UTC as the bulk of the data begins, as the page does.
func zoneOffset(c *call, d *data, name string) (int64, error) {
	zone, err := time.LoadLocation(name)
	if err != nil || zone == time.UTC {
		return 0, err
	}
	summary, err := engine.Ask(c.ctx, d.engine, api.SummaryRequest{})
	_, seconds := time.UnixMilli(summary.Bulk.From).In(zone).Zone()
	return int64(seconds) * 1000, err
}

// parseBin returns milliseconds, or zero for an automatic bin.
func parseBin(written string) (int64, error) {
	if written == "auto" {
		return 0, nil
	}
	width, err := time.ParseDuration(written)
	if number, isInDays := strings.CutSuffix(written, "d"); isInDays {
		var days uint64
		days, err = strconv.ParseUint(number, 10, 16)
		width = time.Duration(days) * 24 * time.Hour
	}
	if err != nil || width < time.Second {
		return 0, usagef("--bin %q: write a second or more, such as 30s, 1m, 6h or 1d", written)
	}
	return width.Milliseconds(), nil
}

func listPeaks(timeline api.Timeline) result {
	table := [][]any{{"Peak", "Start", "Apex", "End", "Posts", "Terms", "Title"}}
	list := func(peaks []api.Peak) []listedPeak {
		all := []listedPeak{}
		for _, peak := range peaks {
			listed := listedPeak{
				Flag: peak.Flag, Start: stamp(peak.Span.From), Apex: stamp(peak.Apex), End: stamp(peak.Span.To),
				Count: peak.Posts, Terms: append([]string{}, peak.Terms...), Title: peak.Title,
			}
			if peak.Headline != nil {
				listed.Headline = new(quotePost(*peak.Headline))
			}
			all = append(all, listed)
			table = append(table, []any{cmp.Or(listed.Flag, "copied"), listed.Start, listed.Apex, listed.End, listed.Count, strings.Join(peak.Names, ", "), listed.Title})
		}
		return all
	}
	listed := peakList{BinSeconds: float64(timeline.Bin) / 1000, Peaks: list(timeline.Peaks), Copied: list(timeline.Copied)}
	return result{json: listed, table: table, picture: timeline}
}
