package density

import (
	"fmt"
	"math"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// spotGrid is the part in view of a grid that is fixed to the world, so that spots hold still in a pan.
type spotGrid struct {
	// side is the number of cells round the world, a power of two.
	side                     int
	left, top, columns, rows int
}

func newSpotGrid(frame api.Frame) (spotGrid, error) {
	const minCellPixels, longestFrame, maxScale = 10, 1 << 13, 1 << 32
	if min(frame.Columns, frame.Rows) < 1 || max(frame.Columns, frame.Rows) > longestFrame || !(frame.Scale >= minCellPixels && frame.Scale <= maxScale) {
		return spotGrid{}, fmt.Errorf("cannot draw a map of %d by %d pixels at scale %g", frame.Columns, frame.Rows, frame.Scale)
	}
	side := math.Exp2(math.Floor(math.Log2(frame.Scale / minCellPixels)))
	cells := func(pixels int) int { return min(int(side), int(float64(pixels)/frame.Scale*side)+2) }
	return spotGrid{int(side), int(math.Floor(frame.X * side)), int(frame.Y * side), cells(frame.Columns), cells(frame.Rows)}, nil
}

// Spots gathers the selected posts into the cells of a grid, and counts them by sentiment.
func (a *Analysis) Spots(t *task.Task, request api.SpotsRequest) (reply api.Spots, err error) {
	grid, err := newSpotGrid(request.Frame)
	if err == nil {
		err = a.Data.LocateYielding(t)
	}
	if err != nil {
		return reply, err
	}
	classes, err := a.ScoreAll(t, request.AsPublished)
	if err != nil {
		return reply, err
	}
	points, err := a.mapPoints(t)
	if err != nil {
		return reply, err
	}
	posts, err := a.Data.Selected(t, request.Selection)
	// Each cell has a slot for its exact posts and then one for its approximate ones.
	slots := make([]api.SentimentSpot, 2*grid.columns*grid.rows)
	side := float64(grid.side)
	for _, id := range posts {
		location, point := a.Data.Corpus.Locations[id], points[id]
		column := (int(point.X()*side) - grid.left) & (grid.side - 1)
		row := int(point.Y()*side) - grid.top
		if location == post.Nowhere || column >= grid.columns || row < 0 || row >= grid.rows {
			continue
		}
		slot := 2 * (row*grid.columns + column)
		if location != post.AtPoint {
			slot++
		}
		// Sums from the cell's corner keep their precision, and do not mind the date line.
		spot := &slots[slot]
		spot.X, spot.Y = spot.X+point.X()*side-math.Floor(point.X()*side), spot.Y+point.Y()*side-math.Floor(point.Y()*side)
		spot.Counts[classes[id]]++
	}
	reply.Cell = 1 / side
	for slot, spot := range slots {
		if count := float64(spot.Posts()); count > 0 {
			column := (slot/2%grid.columns + grid.left) & (grid.side - 1)
			row := slot/2/grid.columns + grid.top
			spot.X, spot.Y = (float64(column)+spot.X/count)/side, (float64(row)+spot.Y/count)/side
			spot.IsApproximate = slot%2 == 1
			reply.Spots = append(reply.Spots, spot)
		}
	}
	return reply, err
}

// PatchPost returns one of the posts of a spot.
func (a *Analysis) PatchPost(t *task.Task, request api.PatchPostRequest) (reply api.PatchPost, err error) {
	points, err := a.mapPoints(t)
	if err != nil {
		return reply, err
	}
	posts, err := a.Data.Selected(t, request.Selection)
	if err != nil {
		return reply, err
	}
	patch, found := request.Patch, corpus.NoPost
	for _, id := range posts {
		location := a.Data.Corpus.Locations[id]
		east := points[id].X() - patch.X
		south := points[id].Y() - patch.Y
		isWanted := location == post.AtPoint && patch.HasExact || location > post.AtPoint && patch.HasApproximate
		if isWanted && south >= 0 && south < patch.H && east-math.Floor(east) < patch.W {
			if reply.Total <= max(0, request.Index) {
				found = id
				reply.Index = reply.Total
			}
			reply.Total++
		}
	}
	if found == corpus.NoPost {
		return reply, nil
	}
	score, err := a.Scorer(t, request.AsPublished)
	if err == nil {
		reply.Post = a.Data.PlacedPost(found, score(found))
	}
	return reply, err
}
