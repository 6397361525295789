package api

import "math"

// SpotsRequest asks for the selected posts in a frame, gathered into spots some pixels apart.
type SpotsRequest struct {
	returns[Spots]
	Selection Selection
	Frame     Frame
	// AsPublished chooses the sentiment model, as in SentimentRequest.
	AsPublished bool
}

// Spots holds up to two spots for each cell of a grid on the Mercator unit square.
type Spots struct {
	// Cell is the side of a cell.
	Cell  float64
	Spots []SentimentSpot
}

// SentimentSpot is the posts of one cell that have exact positions, or those that have approximate ones.
type SentimentSpot struct {
	// X and Y are their mean position.
	X, Y float64
	// Counts is indexed by SentimentClass.
	Counts        [4]int
	IsApproximate bool
}

// Posts is the sum of the counts.
func (s SentimentSpot) Posts() int { return s.Counts[0] + s.Counts[1] + s.Counts[2] + s.Counts[3] }

// Patch returns what holds the posts of one of the spots.
func (s Spots) Patch(spot SentimentSpot) Patch {
	return Patch{
		X: math.Floor(spot.X/s.Cell) * s.Cell, Y: math.Floor(spot.Y/s.Cell) * s.Cell, W: s.Cell, H: s.Cell,
		HasExact: !spot.IsApproximate, HasApproximate: spot.IsApproximate,
	}
}

// Patch is a box on the Mercator unit square, with the kinds of position that count in it.
type Patch struct {
	X, Y, W, H               float64
	HasExact, HasApproximate bool
}

// PatchPostRequest asks for one of the selected posts in a patch, by its place in time order.
type PatchPostRequest struct {
	returns[PatchPost]
	Selection   Selection
	Patch       Patch
	Index       int
	AsPublished bool
}

// PatchPost has the post nearest to the index that was asked for, unless Total is zero.
type PatchPost struct {
	Post         Post
	Index, Total int
}
