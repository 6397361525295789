package paint

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// Batch is a whole figure in the form that web/scripts/paint.js replays, since each call from
// WebAssembly to a canvas is costly.
type Batch struct {
	// Numbers holds little-endian float32s: each command, then its operands.
	Numbers []byte
	// Strings and Images, which holds the pixels of each, are consumed in order by the commands that need them.
	Strings []byte
	Images  [][]byte

	// sent holds a copy of each image of the last figure. The canvas keeps them too, so one that is
	// only moved is not sent again.
	sent []figure.Image
}

// The commands, numbered as in paint.js.
const (
	tracePath = iota
	traceCircle
	fill
	stroke
	writeText
	drawImage
	clip
	unclip
)

// Encode replaces the batch's contents with a figure, reusing its memory. A batch serves one
// canvas, which must replay all that it encodes.
func (b *Batch) Encode(f *figure.Figure) {
	b.Numbers, b.Strings, b.Images = b.Numbers[:0], b.Strings[:0], b.Images[:0]
	images := 0
	for _, item := range f.Items {
		switch item := item.(type) {
		case figure.Path:
			b.trace(item.Lines, item.Closed)
			b.finish(item.Style)
		case figure.Circle:
			b.add(traceCircle, item.Center.X, item.Center.Y, max(0, item.Radius))
			b.finish(item.Style)
		case figure.Text:
			weight, slant, family := fontParts(item.Font)
			b.addString(slant + " " + weight + " " + strconv.FormatFloat(item.Font.Size, 'f', 1, 64) + "px " + family)
			b.addString(item.Text)
			b.add(writeText, item.At.X, baseline(item), float64(item.Align), item.Font.Width(item.Text), item.Font.Spacing, textStyle(item).Width)
			b.addColor(item.Halo)
			b.addColor(item.Color)
		case figure.Image:
			if item.Columns*item.Rows > 0 {
				b.addImage(item, images)
				images++
			}
		case figure.Clip:
			b.trace(item.Rings, true)
			b.add(clip)
		case figure.Unclip:
			b.add(unclip)
		}
	}
}

func (b *Batch) addImage(image figure.Image, ordinal int) {
	if ordinal == len(b.sent) {
		b.sent = append(b.sent, figure.Image{})
	}
	sent, pixels := &b.sent[ordinal], image.Pixels[:4*image.Columns*image.Rows]
	isNew := sent.Columns != image.Columns || !bytes.Equal(sent.Pixels, pixels)
	if isNew {
		sent.Columns = image.Columns
		sent.Pixels = append(sent.Pixels[:0], pixels...)
		b.Images = append(b.Images, sent.Pixels)
	}
	b.add(drawImage, float64(image.Columns), float64(image.Rows), bit(isNew), bit(image.Smooth), image.Box.X, image.Box.Y, image.Box.W, image.Box.H)
}

func (b *Batch) trace(lines [][]figure.Point, closed bool) {
	b.add(tracePath, bit(closed), float64(len(lines)))
	for _, line := range lines {
		b.add(float64(len(line)))
		for _, p := range line {
			b.add(p.X, p.Y)
		}
	}
}

func (b *Batch) finish(style figure.Style) {
	if style.Fill.A > 0 {
		b.add(fill)
		b.addColor(style.Fill)
	}
	if style.Stroke.A > 0 {
		b.add(stroke, strokeWidth(style), style.Dash)
		b.addColor(style.Stroke)
	}
}

// addColor sends the three channels as one number, which a float32 holds exactly.
func (b *Batch) addColor(c figure.Color) {
	b.add(float64(int(c.R)<<16|int(c.G)<<8|int(c.B)), float64(c.A)/255)
}

func (b *Batch) addString(s string) {
	b.Strings = append(append(b.Strings, strings.ReplaceAll(s, "\n", " ")...), '\n')
}

func (b *Batch) add(numbers ...float64) {
	for _, number := range numbers {
		b.Numbers = binary.LittleEndian.AppendUint32(b.Numbers, math.Float32bits(float32(number)))
	}
}

func bit(isSet bool) float64 {
	if isSet {
		return 1
	}
	return 0
}
