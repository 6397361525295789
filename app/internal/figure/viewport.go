package figure

// Viewport shows part of a world, such as the Mercator unit square, in Width by Height pixels.
type Viewport struct {
	Width, Height float64
	// Center is in the world, and Scale is pixels to its unit.
	Center Point
	Scale  float64
}

// Fit returns the viewport that just shows a part of the world, which must have some size, inside a
// margin in pixels.
func Fit(world Rect, width, height, margin float64) Viewport {
	return Viewport{width, height, world.Center(), min(max(1, width-2*margin)/world.W, max(1, height-2*margin)/world.H)}
}

// ToScreen converts from the world to pixels.
func (v Viewport) ToScreen(p Point) Point {
	return Point{(p.X-v.Center.X)*v.Scale + v.Width/2, (p.Y-v.Center.Y)*v.Scale + v.Height/2}
}

// ToWorld converts from pixels to the world.
func (v Viewport) ToWorld(p Point) Point {
	return Point{(p.X-v.Width/2)/v.Scale + v.Center.X, (p.Y-v.Height/2)/v.Scale + v.Center.Y}
}

// World returns the part of the world that is shown.
func (v Viewport) World() Rect {
	return Between(v.ToWorld(Point{}), v.ToWorld(Point{v.Width, v.Height}))
}

// Pan moves the picture by some pixels.
func (v Viewport) Pan(by Point) Viewport {
	v.Center = Point{v.Center.X - by.X/v.Scale, v.Center.Y - by.Y/v.Scale}
	return v
}

// Zoom magnifies about a pixel, keeping the scale within limits.
func (v Viewport) Zoom(about Point, factor, minScale, maxScale float64) Viewport {
	fixed := v.ToWorld(about)
	v.Scale = max(minScale, min(maxScale, v.Scale*factor))
	moved := v.ToScreen(fixed)
	return v.Pan(Point{about.X - moved.X, about.Y - moved.Y})
}
