package termcloud

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// LensRadius is in pixels, and LensTerms is how many terms the lens shows.
const LensRadius, LensTerms = 44, 8

// LensRing returns the outline of a lens.
func LensRing(center figure.Point) []figure.Point {
	ring := make([]figure.Point, 24)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = figure.Point{X: center.X + LensRadius*cos, Y: center.Y + LensRadius*sin}
	}
	return ring
}

// Lens draws the content lens, with the terms beneath it, most used first, on a card beside it.
func Lens(f *figure.Figure, center figure.Point, terms []api.TermWeight, theme figure.Theme) {
	f.Circle(center, LensRadius, figure.Style{Fill: theme.Accent.Alpha(0.08), Stroke: theme.Accent, Width: 2})
	if len(terms) == 0 {
		return
	}
	const width, padding, lineHeight = 170, 8, 21
	card := figure.Rect{X: center.X + LensRadius + padding, W: width, H: float64(len(terms))*lineHeight + 2*padding}
	if card.X+width > f.Width {
		card.X = center.X - LensRadius - padding - width
	}
	card.Y = max(0, min(f.Height-card.H, center.Y-card.H/2))
	f.Rect(card, figure.Style{Fill: theme.Paper, Stroke: theme.Accent})
	for i, term := range terms {
		font := figure.Font{Size: math.Round(11 + 7*float64(term.Posts)/float64(terms[0].Posts)), Bold: i == 0}
		f.Add(figure.Text{
			Text: font.Shorten(term.Term, width-2*padding), Font: font, Align: figure.Middle, Color: theme.Ink,
			At: figure.Point{X: card.Center().X, Y: card.Y + padding + (float64(i)+0.5)*lineHeight},
		})
	}
}
