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

// Density is a picture of posts: a few Dots, or else Levels and Cover, row by row.
type Density struct {
	// Frame is coarser than the one asked for if the picture is a smooth surface.
	Frame Frame
	// Levels is 0 where there is nothing, and runs on a log scale from 1 for one post to 255 for Most.
	Levels []byte
	// Cover is the opacity of each pixel.
	Cover []byte
	// Dots has the fullest last, and their Radius is in pixels.
	Dots   []Dot
	Radius float64
	Most   int
	// Shown counts the posts inside the frame.
	Shown int
}

// Dot is the posts in one pixel of a frame.
type Dot struct {
	Column, Row int32
	Level       byte
}

// LensRequest asks what the selected posts in a circle on the Mercator unit square are about.
type LensRequest struct {
	returns[Lens]
	Selection    Selection
	X, Y, Radius float64
	Most         int
}

// Lens holds the most used terms.
type Lens struct {
	Posts int
	Terms []TermWeight
}

// VolumeRequest asks how many posts of a selection lie between each of some rising times and the next.
type VolumeRequest struct {
	returns[Volume]
	Selection Selection
	Edges     []int64
}

// Volume has one count fewer than it has edges.
type Volume struct {
	Edges  []int64
	Counts []int
}
