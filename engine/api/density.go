package api

// ExtentRequest asks where the bulk of the selected posts lies.
type ExtentRequest struct {
	returns[Extent]
	Selection Selection
}

// Extent is a box on the Mercator unit square. It runs past the edge to cross the date line.
type Extent struct {
	X, Y, W, H float64
	// Located counts the posts with a position, and Approximate those of them without a point.
	Located, Approximate int
}

// Frame is a grid of pixels whose top left corner is at X, Y on the Mercator unit square.
type Frame struct {
	X, Y float64
	// Scale is pixels to the side of the square.
	Scale         float64
	Columns, Rows int
}

// DensityRequest asks for the selected posts as pixels, whose size does not grow with their number.
type DensityRequest struct {
	returns[Density]
	Selection Selection
	Frame     Frame
	// IsHeat asks for a smooth surface in place of dots.
	IsHeat bool
}

// Density is a picture of posts, row by row. Levels and Cover are empty if it shows none.
type Density struct {
	Frame Frame
	// Levels is 0 where there is nothing, and runs on a log scale from 1 for one post to 255 for Most.
	Levels []byte
	// Cover is the opacity of each pixel.
	Cover []byte
	Most  int
	// Shown counts the posts inside the frame.
	Shown int
}
