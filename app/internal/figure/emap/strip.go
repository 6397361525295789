package emap

import (
	"slices"
	"strings"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Strip is a row of small maps, one for each stage, under a bar of time that shows the cuts.
type Strip struct {
	EMap  api.EMap
	Theme figure.Theme
	Zone  *time.Location
}

// The sliders and buttons of web/styles/emap.css lie over the bar and the cards.
const stripInset, stripBarHeight = 12, 28

// Draw returns the strip.
func (s Strip) Draw(width, height float64) *figure.Figure {
	f := &figure.Figure{Width: width, Height: height}
	s.drawInto(f, f.Bounds())
	return f
}

func (s Strip) drawInto(f *figure.Figure, box figure.Rect) {
	f.Rect(box, figure.Style{Fill: s.Theme.Paper})
	stages := s.EMap.Stages
	if len(stages) == 0 {
		return
	}
	bar := figure.Rect{X: box.X + stripInset, Y: box.Y + 7, W: box.W - 2*stripInset, H: 8}
	edges := make([]float64, len(stages)+1)
	for i, stage := range stages {
		edges[i], edges[i+1] = bar.X+bar.W*float64(stage.FirstSlot)/float64(len(s.EMap.Scale)-1), bar.X+bar.W
	}
	f.Add(timeRamp(bar))
	for i, stage := range stages {
		const gap = 4
		width := box.W / float64(len(stages))
		card := figure.Rect{X: box.X + float64(i)*width + gap, Y: box.Y + stripBarHeight, W: width - 2*gap, H: box.H - stripBarHeight - gap}
		f.Polygon(figure.Style{Fill: phaseColor(stage.Phase).Alpha(0.24)}, []figure.Point{
			{X: edges[i] + 1, Y: bar.Y + bar.H}, {X: edges[i+1] - 1, Y: bar.Y + bar.H}, {X: card.X + card.W, Y: card.Y}, {X: card.X, Y: card.Y},
		})
		f.Rect(figure.Rect{X: edges[i] - 1, Y: bar.Y, W: 2, H: bar.H}, figure.Style{Fill: s.Theme.Paper})
		s.drawCard(f, card, stage)
	}
}

func (s Strip) drawCard(f *figure.Figure, card figure.Rect, stage api.Stage) {
	const lineHeight, padding = 13.5, 5
	f.Rect(card, figure.Style{Fill: inksOf(s.Theme).sea})
	textTop := card.Y + card.H - 3*lineHeight - 3
	mapTop := card.Y
	if slices.ContainsFunc(s.EMap.Stages, func(other api.Stage) bool { return other.Name.Short != "" }) {
		mapTop += lineHeight + 2
		font := figure.Font{Size: 12, Serif: true, Bold: true}
		f.Add(figure.Text{Text: font.Shorten(stage.Name.Short, card.W-2*padding), At: figure.Point{X: card.X + padding, Y: card.Y + 9}, Font: font, Color: inksOf(s.Theme).continent})
	}
	s.drawSmallMap(f, figure.Rect{X: card.X, Y: mapTop, W: card.W, H: textTop - mapTop}, stage)
	f.Rect(figure.Rect{X: card.X, Y: textTop, W: card.W, H: card.Y + card.H - textTop}, figure.Style{Fill: s.Theme.Paper})
	f.Rect(card, figure.Style{Stroke: s.Theme.Rule})
	for i, line := range StageLines(stage, s.Zone) {
		text := figure.Text{At: figure.Point{X: card.X + padding, Y: textTop + 2 + lineHeight*(float64(i)+0.5)}, Font: smallFont, Color: s.Theme.Muted}
		if i == 0 {
			text.Font.Bold = true
			text.Color = s.Theme.Ink
		}
		if i == 2 && smallFont.Width(line) > card.W-2*padding {
			line = time.UnixMilli(stage.Span.From).In(s.Zone).Format("From 2 Jan 15:04 MST")
		}
		text.Text = fitList(text.Font, line, card.W-2*padding)
		f.Add(text)
	}
}

// fitList drops whole entries of a list before it cuts a word.
func fitList(font figure.Font, list string, width float64) string {
	for font.Width(list) > width && strings.Contains(list, ", ") {
		list = list[:strings.LastIndex(list, ", ")]
	}
	return font.Shorten(list, width)
}

// StageLines describes a stage: its keywords, its key players and its time.
func StageLines(stage api.Stage, zone *time.Location) [3]string {
	lines := [3]string{"New: " + strings.Join(stage.NewNames, ", "), "By " + strings.Join(stage.Players, ", "), SpanLabel(stage.Span, zone)}
	switch {
	case len(stage.Terms) == 0:
		lines[0] = "No keywords"
	case len(stage.NewTerms) == 0:
		lines[0] = "Still: " + strings.Join(stage.Names, ", ")
	}
	if len(stage.Players) == 0 {
		lines[1] = "No reposts"
	}
	return lines
}

func (s Strip) drawSmallMap(f *figure.Figure, box figure.Rect, stage api.Stage) {
	whole := wholeCoast(s.EMap)
	if len(whole) == 0 {
		return
	}
	// The frame reaches from the figure's corner, so the land is shifted to lie in the box.
	fitted := figure.Fit(bounds(whole), box.W, box.H, 3)
	fitted.Width, fitted.Height = 2*box.X+box.W, 2*box.Y+box.H
	scene := Scene{View: fitted, Theme: s.Theme}
	f.Polygon(figure.Style{Fill: scene.inks().paper, Stroke: scene.inks().waterLine.Alpha(0.35), Width: 0.5}, scene.project(whole)...)
	f.Polygon(figure.Style{Fill: phaseColor(stage.Phase), Stroke: faded(scene.inks().coast, 0.7), Width: 0.5}, scene.project(stage.Coast)...)
}
