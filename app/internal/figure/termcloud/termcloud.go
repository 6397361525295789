// Package termcloud lays terms out around the middle of a box, sized by their use.
package termcloud

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Word is a term at its place.
type Word struct {
	api.TermWeight
	Label figure.Text
}

const (
	minSize = 12
	// filledShare is how much of the box the words should cover; a spiral cannot pack much more.
	filledShare  = 0.36
	leadingTerms = 5
)

// Layout places terms, which must come most used first. It leaves out those that find no room.
func Layout(terms []api.TermWeight, box figure.Rect, theme figure.Theme) (words []Word) {
	if len(terms) == 0 {
		return nil
	}
	largest := largestSize(terms, box)
	var placer figure.Placer
	for rank, term := range terms {
		label := figure.Text{Font: fontFor(term, terms[0], largest), Align: figure.Middle}
		label.Text = label.Font.Shorten(term.Label(), box.W*0.9)
		label.Color = theme.Ink.Mix(theme.Muted, min(1, 2*float64(rank)/float64(len(terms))))
		if rank < leadingTerms {
			label.Color = theme.Accent
		}
		if settle(&label, box, &placer, float64(rank)) {
			words = append(words, Word{term, label})
		}
	}
	return words
}

// fontFor makes the area of a letter follow the number of posts.
func fontFor(term, top api.TermWeight, largest float64) figure.Font {
	return figure.Font{Size: max(minSize, largest*math.Sqrt(float64(term.Posts)/float64(top.Posts)))}
}

func largestSize(terms []api.TermWeight, box figure.Rect) float64 {
	size := min(box.H/5, 0.8*box.W/figure.Font{Size: 1}.Width(terms[0].Label()))
	for ; size > minSize; size *= 0.95 {
		area := 0.0
		for _, term := range terms {
			room := figure.Text{Text: term.Label(), Font: fontFor(term, terms[0], size)}.Box()
			area += room.W * room.H
		}
		if area <= filledShare*box.W*box.H {
			break
		}
	}
	return size
}

// settle moves a label along a spiral from the middle until it is free.
func settle(label *figure.Text, box figure.Rect, placer *figure.Placer, firstAngle float64) bool {
	const tries, goldenAngle = 2500, 2.399963229728653
	middle, room := box.Center(), label.Box().Grow(2)
	room.W += label.Font.Size / 5
	if room.W > box.W || room.H > box.H {
		return false
	}
	for try := range tries {
		reach := math.Sqrt(float64(try) / tries)
		sine, cosine := math.Sincos(firstAngle + float64(try)*goldenAngle)
		label.At = figure.Point{X: middle.X + reach*cosine*(box.W-room.W)/2, Y: middle.Y + reach*sine*(box.H-room.H)/2}
		room.X, room.Y = label.At.X-room.W/2, label.At.Y-room.H/2
		if placer.Place(room) {
			return true
		}
	}
	return false
}
