package mapdata

// Layer is one kind of shape. Layers are painted in the order of their numbers.
type Layer int

// The layers. In the fine file the United States are not in Land: their own outline follows the
// shores of the Great Lakes more closely than Lakes does, so it is painted over them.
const (
	Land Layer = iota
	Lakes
	USLand
	USLakes
	Counties
	States
	Borders
	LayerCount
)

// Shapes holds the rings or lines of each layer.
type Shapes [LayerCount][][]Point

// Pack returns the contents of a file.
func (s *Shapes) Pack() ([]byte, error) {
	var w writer
	for _, lines := range s {
		w.number(len(lines))
		for _, line := range lines {
			w.number(len(line))
			for _, p := range line {
				w.point(p)
			}
		}
	}
	return w.pack()
}

// Shapes is the inverse of Shapes.Pack.
func (p Parser) Shapes(packed []byte) (Shapes, error) {
	var shapes Shapes
	r := p.unpack(packed)
	for layer := range shapes {
		for range r.count() {
			line := make([]Point, r.count())
			for i := range line {
				line[i] = r.point()
			}
			shapes[layer] = append(shapes[layer], line)
		}
	}
	return shapes, r.err
}
