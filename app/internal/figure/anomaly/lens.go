package anomaly

import (
	"math"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/engine/api"
)

// LensRadius is in pixels, and LensTerms is how many terms the lens shows.
const LensRadius, LensTerms = 44, 12

const cardWidth, cardHeight, cardHeading, cardGap = 200, 116, 22, 8

// LensRing returns the outline of a lens.
func LensRing(center figure.Point) []figure.Point {
	ring := make([]figure.Point, 48)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = figure.Point{X: center.X + LensRadius*cos, Y: center.Y + LensRadius*sin}
	}
	return ring
}

// Lens is the content lens: a circle, and beside it a card with a cloud of the terms beneath.
type Lens struct{ words []termcloud.Word }

// NewLens lays out the card.
func NewLens(terms []api.TermWeight, theme figure.Theme) Lens {
	return Lens{termcloud.Layout(terms, figure.Rect{X: 4, Y: cardHeading, W: cardWidth - 8, H: cardHeight - cardHeading - 4}, theme)}
}

// Card returns the box of a full card, on the side of the circle that has room for it.
func Card(f *figure.Figure, center figure.Point, radius float64) figure.Rect {
	card := figure.Rect{X: center.X + radius + cardGap, Y: max(0, min(f.Height-cardHeight, center.Y-cardHeight/2)), W: cardWidth, H: cardHeight}
	if card.X+card.W > f.Width {
		card.X = max(0, center.X-radius-cardGap-card.W)
	}
	return card
}

// Draw adds the circle, and the card if there are posts beneath it.
func (l Lens) Draw(f *figure.Figure, center figure.Point, radius float64, posts int, theme figure.Theme) {
	f.Circle(center, radius, figure.Style{Fill: theme.Accent.Alpha(0.08), Stroke: theme.Accent, Width: 2})
	if posts == 0 || !f.Bounds().Contains(center) {
		return
	}
	card := Card(f, center, radius)
	f.Rect(card, figure.Style{Fill: theme.Paper, Stroke: theme.Accent})
	heading := humanize.Comma(int64(posts)) + " " + english.PluralWord(posts, "post", "") + " here"
	f.Add(figure.Text{Text: heading, At: figure.Point{X: card.X + 8, Y: card.Y + cardHeading/2}, Font: figure.Font{Size: 11}, Color: theme.Muted})
	for _, word := range l.words {
		word.Label.At = figure.Point{X: card.X + word.Label.At.X, Y: card.Y + word.Label.At.Y}
		f.Add(word.Label)
	}
}
