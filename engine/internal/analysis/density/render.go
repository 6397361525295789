// Package density turns many positions into a picture, and finds where most of them lie.
package density

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Posts are some posts, with the columns that tell where they are.
type Posts struct {
	IDs []corpus.PostID
	// Points and Locations are indexed by PostID.
	Points    []Point
	Locations []post.Location
}

const (
	maxPixels = 1 << 25
	// maxDots is how many are sent one by one, and so stay sharp on any screen and at any zoom.
	maxDots = 2500
	// A smooth surface has one value for a square of heatPixels, and spreads a post over heatReach of those.
	heatPixels, heatReach = 2, 8
	// heatCover lets shores and borders show through the surface.
	heatCover = 205
	// minTop keeps a handful of posts from taking the colour of a crowd.
	minTop = 10
)

// Render draws posts as dots, which shrink as they grow in number, or as a smooth surface.
func Render(posts Posts, frame api.Frame, isHeat bool) (api.Density, error) {
	if frame.Columns < 1 || frame.Rows < 1 || frame.Columns > maxPixels/frame.Rows || !(frame.Scale > 0) {
		return api.Density{}, fmt.Errorf("cannot draw a map of %d by %d pixels at scale %g", frame.Columns, frame.Rows, frame.Scale)
	}
	if isHeat {
		frame.Scale = frame.Scale / heatPixels
		frame.Columns = (frame.Columns-1)/heatPixels + 1
		frame.Rows = (frame.Rows-1)/heatPixels + 1
	}
	picture := api.Density{Frame: frame}
	counts := make([]float32, frame.Columns*frame.Rows)
	occupied := 0
	picture.Shown = tally(posts, frame, counts)
	for _, count := range counts {
		if count > 0 {
			occupied++
		}
	}
	radius := max(1.3, min(4.5, 14/math.Pow(float64(occupied), 0.25)))
	switch {
	case picture.Shown == 0:
	case isHeat:
		shade(&picture, glow(glow(counts, frame.Columns), frame.Rows), heatCover)
	case occupied <= maxDots:
		picture.Radius = radius
		list(&picture, counts, spread(counts, frame, dot(radius)))
	default:
		shade(&picture, spread(counts, frame, dot(radius)), 255)
	}
	return picture, nil
}

// tally adds each post to its pixel, and returns how many are in the frame.
func tally(posts Posts, frame api.Frame, counts []float32) (shown int) {
	points, locations := posts.Points, posts.Locations
	left := frame.X
	top := frame.Y
	scale := frame.Scale
	columns := frame.Columns
	width := float64(frame.Columns)
	height := float64(frame.Rows)
	for _, id := range posts.IDs {
		east := points[id].X() - left
		x, y := (east-math.Floor(east))*scale, (points[id].Y()-top)*scale
		if x < width && y >= 0 && y < height && locations[id] != post.Nowhere {
			counts[int(y)*columns+int(x)]++
			shown++
		}
	}
	return shown
}

// scale sets the top of a picture's scale, and returns the level of a sum on it.
func scale(picture *api.Density, sums []float32) func(sum float32) byte {
	top := float32(minTop)
	for _, sum := range sums {
		if sum > top {
			top = sum
		}
	}
	picture.Most = int(math.Round(float64(top)))
	levelsPerLog := 254 / math.Log(float64(picture.Most))
	return func(sum float32) byte {
		if sum <= 1 {
			return 1
		}
		return 1 + byte(min(254, int(0.5+levelsPerLog*math.Log(float64(sum)))))
	}
}

func shade(picture *api.Density, sums []float32, fullCover float32) {
	level := scale(picture, sums)
	picture.Levels, picture.Cover = make([]byte, len(sums)), make([]byte, len(sums))
	for pixel, sum := range sums {
		if sum > 1 {
			picture.Levels[pixel] = level(sum)
			picture.Cover[pixel] = byte(fullCover)
		} else if sum > 0 {
			picture.Levels[pixel] = 1
			picture.Cover[pixel] = byte(fullCover * sum)
		}
	}
}

func list(picture *api.Density, counts, sums []float32) {
	level := scale(picture, sums)
	columns := picture.Frame.Columns
	for pixel, count := range counts {
		if count > 0 {
			picture.Dots = append(picture.Dots, api.Dot{Column: int32(pixel % columns), Row: int32(pixel / columns), Level: level(sums[pixel])})
		}
	}
	slices.SortStableFunc(picture.Dots, func(a, b api.Dot) int { return int(a.Level) - int(b.Level) })
}

// glow blurs along the rows and turns them into columns, so that doing it twice blurs both ways.
func glow(values []float32, columns int) []float32 {
	var weights [2*heatReach + 1]float32
	for i := range weights {
		deviations := 3 * float64(i-heatReach) / heatReach
		weights[i] = float32(math.Exp(-deviations * deviations / 2))
	}
	rows := len(values) / columns
	turned := make([]float32, len(values))
	for row := range rows {
		for column, value := range values[row*columns : (row+1)*columns] {
			if value == 0 {
				continue
			}
			for x := max(0, column-heatReach); x <= min(columns-1, column+heatReach); x++ {
				turned[x*rows+row] += value * weights[x-column+heatReach]
			}
		}
	}
	return turned
}

// bristle is the share of a post that goes to a pixel near its own.
type bristle struct {
	dx, dy int
	weight float32
}

func dot(radius float64) (brush []bristle) {
	reach := int(radius) + 1
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			if weight := min(1, radius+0.5-math.Hypot(float64(dx), float64(dy))); weight > 0 {
				brush = append(brush, bristle{dx, dy, float32(weight)})
			}
		}
	}
	return brush
}

func spread(counts []float32, frame api.Frame, brush []bristle) []float32 {
	sums := make([]float32, len(counts))
	for pixel, count := range counts {
		if count == 0 {
			continue
		}
		column := pixel % frame.Columns
		row := pixel / frame.Columns
		for _, b := range brush {
			if x, y := column+b.dx, row+b.dy; x >= 0 && x < frame.Columns && y >= 0 && y < frame.Rows {
				sums[y*frame.Columns+x] += count * b.weight
			}
		}
	}
	return sums
}
