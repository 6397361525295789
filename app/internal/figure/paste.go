package figure

// Paste adds another figure with its top left corner at a point, and cuts off what reaches beyond it.
func (f *Figure) Paste(other *Figure, at Point) {
	move := func(p Point) Point { return Point{p.X + at.X, p.Y + at.Y} }
	moveAll := func(lines [][]Point) [][]Point {
		moved := make([][]Point, len(lines))
		for i, line := range lines {
			for _, p := range line {
				moved[i] = append(moved[i], move(p))
			}
		}
		return moved
	}
	f.Add(Clip{moveAll([][]Point{other.Bounds().Corners()})})
	for _, item := range other.Items {
		switch item := item.(type) {
		case Path:
			item.Lines = moveAll(item.Lines)
			f.Add(item)
		case Circle:
			item.Center = move(item.Center)
			f.Add(item)
		case Text:
			item.At = move(item.At)
			f.Add(item)
		case Image:
			item.Box = Rect{item.Box.X + at.X, item.Box.Y + at.Y, item.Box.W, item.Box.H}
			f.Add(item)
		case Clip:
			f.Add(Clip{moveAll(item.Rings)})
		case Unclip:
			f.Add(item)
		}
	}
	f.Add(Unclip{})
}
