package emap

import (
	"cmp"
	"slices"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

const printWidth = 1500

// Imprint is what a printed map says of itself, besides what it can tell from its own data.
type Imprint struct {
	// Title replaces one that is made of the largest keywords.
	Title string
	// Note follows the source, as in "Selection: ferry."
	Note string
}

// Picture draws a map on its own, ready for print.
func Picture(emap api.EMap) *figure.Figure {
	return Scene{Sheet: NewSheet(emap, nil), Theme: figure.Light, Zone: time.UTC}.Print(Imprint{})
}

// Print draws the map under a title and its dates, and above its legend, the small maps of its stages
// if it has them, and its source. It shows what View does or, without one, all the land.
func (s Scene) Print(imprint Imprint) *figure.Figure {
	const margin, headHeight, stripHeight, footHeight = 12, 78, 220, 28
	s.View = s.printView()
	s.Covered = figure.Rect{}
	body := s.Draw()
	if stages := s.Sheet.Stages; len(stages) > 0 && stages[0].Coast != nil {
		Strip{EMap: s.Sheet.EMap, Theme: s.Theme, Zone: s.Zone}.drawInto(body, figure.Rect{Y: body.Height, W: body.Width, H: stripHeight})
		body.Height += stripHeight
	}
	f := figure.New(body.Width, headHeight+body.Height+footHeight, s.Theme.Paper)
	f.Paste(body, figure.Point{Y: headHeight})
	write := func(text string, y float64, font figure.Font, color figure.Color) {
		f.Add(figure.Text{Text: font.Shorten(text, f.Width-2*margin), At: figure.Point{X: margin, Y: y}, Font: font, Color: color})
	}
	write(cmp.Or(imprint.Title, s.title()), 28, figure.Font{Size: 27, Serif: true, Bold: true}, s.Theme.Ink)
	write(s.dates()+"Each city is a keyword, and keywords that were used together share a continent.", 59, figure.Font{Size: 15}, s.Theme.Muted)
	source := "Source: " + humanize.Comma(int64(s.Sheet.Posts)) + english.PluralWord(s.Sheet.Posts, " social-media post", "") +
		", mapped with Hubbub. The land is invented. " + imprint.Note
	write(source, f.Height-footHeight/2, figure.Font{Size: 12}, s.Theme.Muted)
	return f
}

// printView has the shape of what it shows, so that no sea is wasted.
func (s Scene) printView() figure.Viewport {
	const minHeight, maxHeight, margin = 500, 1200, 36
	if s.View.Scale > 0 {
		shown := s.View.World()
		return figure.Fit(shown, printWidth, float64(int(printWidth*shown.H/shown.W)), 0)
	}
	land := landBox(s.Sheet.EMap)
	height := int((printWidth-2*margin)*land.H/land.W) + 2*margin
	return figure.Fit(land, printWidth, float64(max(minHeight, min(maxHeight, height))), margin)
}

func (s Scene) title() string {
	const named = 3
	var names []string
	for _, city := range slices.SortedStableFunc(slices.Values(s.Sheet.Cities), func(a, b api.City) int { return b.Posts - a.Posts }) {
		if len(names) < named && city.Posts > 0 {
			names = append(names, "“"+city.Label()+"”")
		}
	}
	if len(names) == 0 {
		return "A map of the talk"
	}
	return "A map of the talk about " + english.WordSeries(names, "and")
}

// dates is a sentence of when the posts on the map were written, or empty without any.
func (s Scene) dates() string {
	if len(s.Sheet.Towns) == 0 {
		return ""
	}
	span := s.Sheet.Towns[0].Span
	for _, town := range s.Sheet.Towns {
		span = api.TimeRange{From: min(span.From, town.Span.From), To: max(span.To, town.Span.To)}
	}
	from, to := time.UnixMilli(span.From).In(s.Zone), time.UnixMilli(span.To-1).In(s.Zone)
	return from.Format("2 January 2006, 15:04") + " to " + to.Format("2 January 2006, 15:04 MST") + ". "
}
