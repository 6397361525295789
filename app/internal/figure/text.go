package figure

import (
	"slices"
	"unicode/utf8"
)

// Font is a system font at a size in pixels.
type Font struct {
	Size                float64
	Bold, Italic, Serif bool
	// Spacing is added after each letter, in pixels.
	Spacing float64
}

// Align tells which part of a text lies at its position.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Middle
	Right
)

// Text is one line, centred vertically on At. It is never painted wider than its Box.
type Text struct {
	Text        string
	At          Point
	Font        Font
	Align       Align
	Color, Halo Color
}

// Box returns the area that the text covers.
func (t Text) Box() Rect {
	width, height := t.Font.Width(t.Text), t.Font.Size*1.15
	return Rect{t.At.X - width*float64(t.Align)/2, t.At.Y - height/2, width, height}
}

// advances holds the widths of printable ASCII in Helvetica and Arial, in thousandths of the size.
// Layout cannot ask a browser, since the command line draws the same pictures.
var advances = [...]uint16{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// Width returns the room that a text is given.
func (f Font) Width(text string) float64 {
	total := 0.0
	for _, r := range text {
		switch {
		case r >= ' ' && r <= '~':
			total += float64(advances[r-' '])
		case r >= 0x1F000 || r >= 0x2600 && r < 0x2C00:
			total += 1250
		case r >= 0x2014:
			total += 1000
		default:
			total += 600
		}
	}
	if f.Bold {
		total *= 1.1
	}
	return total*f.Size/1000 + f.Spacing*float64(utf8.RuneCountInString(text))
}

// Shorten cuts a text with an ellipsis so that it fits a width.
func (f Font) Shorten(text string, width float64) string {
	for runes := []rune(text); f.Width(text) > width && len(runes) > 0; {
		runes = runes[:len(runes)-1]
		text = string(runes) + "…"
	}
	return text
}

// Placer keeps labels from overlapping. The zero value is empty.
type Placer struct{ taken []Rect }

// IsFree reports whether a box overlaps none that was taken.
func (p *Placer) IsFree(box Rect) bool { return !slices.ContainsFunc(p.taken, box.Overlaps) }

// Take reserves a box, free or not.
func (p *Placer) Take(box Rect) { p.taken = append(p.taken, box) }

// Place takes a box if it is free, and reports whether it was.
func (p *Placer) Place(box Rect) bool {
	isFree := p.IsFree(box)
	if isFree {
		p.Take(box)
	}
	return isFree
}
