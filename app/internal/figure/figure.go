// Package figure is the display list that replies are turned into, with the geometry, colours and
// text measures that its subpackages share. It is pure Go, so pictures are tested natively.
package figure

import "math"

// Point is a position, in CSS pixels unless it is said to be in a viewport's world.
type Point struct{ X, Y float64 }

// Distance returns how far q is.
func (p Point) Distance(q Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

// Rect is a box by its top left corner.
type Rect struct{ X, Y, W, H float64 }

// Between returns the box with these opposite corners.
func Between(a, b Point) Rect {
	return Rect{min(a.X, b.X), min(a.Y, b.Y), math.Abs(b.X - a.X), math.Abs(b.Y - a.Y)}
}

// Contains reports whether the point is inside.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X <= r.X+r.W && p.Y >= r.Y && p.Y <= r.Y+r.H
}

// Overlaps reports whether two boxes share any area.
func (r Rect) Overlaps(o Rect) bool {
	return r.X < o.X+o.W && o.X < r.X+r.W && r.Y < o.Y+o.H && o.Y < r.Y+r.H
}

// Grow moves every edge outwards.
func (r Rect) Grow(by float64) Rect { return Rect{r.X - by, r.Y - by, r.W + 2*by, r.H + 2*by} }

// Center returns the middle.
func (r Rect) Center() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Corners returns the box as a ring.
func (r Rect) Corners() []Point {
	return []Point{{r.X, r.Y}, {r.X + r.W, r.Y}, {r.X + r.W, r.Y + r.H}, {r.X, r.Y + r.H}}
}

// Style says how a shape is painted. A zero colour is not painted. Joins and ends are round.
type Style struct {
	Fill, Stroke Color
	// Width is that of the stroke, 1 if zero. Dash is the length of dashes and gaps, 0 for none.
	Width, Dash float64
}

// Figure is a picture: its items are painted in order.
type Figure struct {
	Width, Height float64
	Items         []Item
}

// Item is a Path, Circle, Text, Image, Clip or Unclip.
type Item interface{ isItem() }

// Path is any number of lines or, if Closed, rings filled by the even-odd rule.
type Path struct {
	Lines  [][]Point
	Closed bool
	Style  Style
}

// Circle is a disc or a ring.
type Circle struct {
	Center Point
	Radius float64
	Style  Style
}

// Image is a dense layer: Columns by Rows RGBA pixels, not premultiplied, stretched over Box.
type Image struct {
	Box           Rect
	Columns, Rows int
	Pixels        []byte
	Smooth        bool
}

// Clip confines the items up to the matching Unclip to the inside of Rings.
type Clip struct{ Rings [][]Point }

// Unclip ends a Clip.
type Unclip struct{}

func (Path) isItem()   {}
func (Circle) isItem() {}
func (Text) isItem()   {}
func (Image) isItem()  {}
func (Clip) isItem()   {}
func (Unclip) isItem() {}

// New returns a figure filled with one colour.
func New(width, height float64, background Color) *Figure {
	f := &Figure{Width: width, Height: height}
	f.Rect(f.Bounds(), Style{Fill: background})
	return f
}

// Bounds returns the whole area.
func (f *Figure) Bounds() Rect { return Rect{0, 0, f.Width, f.Height} }

// Add appends items.
func (f *Figure) Add(items ...Item) { f.Items = append(f.Items, items...) }

// Rect appends a box.
func (f *Figure) Rect(box Rect, style Style) { f.Polygon(style, box.Corners()) }

// Polygon appends one shape made of rings.
func (f *Figure) Polygon(style Style, rings ...[]Point) {
	f.Add(Path{Lines: rings, Closed: true, Style: style})
}

// Line appends an open line.
func (f *Figure) Line(style Style, points ...Point) {
	f.Add(Path{Lines: [][]Point{points}, Style: style})
}

// Circle appends a circle.
func (f *Figure) Circle(center Point, radius float64, style Style) {
	f.Add(Circle{center, radius, style})
}
