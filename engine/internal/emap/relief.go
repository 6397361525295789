package emap

import "github.com/hubbub/hubbub/engine/api"

const (
	reliefStep                = 4
	reliefColumns, reliefRows = api.AtlasWidth / reliefStep, api.AtlasHeight / reliefStep
)

// shade lights the land from the north-west.
func (g *mesh) shade(heights []float64) api.Relief {
	const contrast, level, diagonal = 420, 128, reliefColumns + 1
	raster := g.rasterize(heights)
	relief := api.Relief{Columns: reliefColumns, Rows: reliefRows, Light: make([]byte, len(raster))}
	for i := range raster {
		rise := raster[min(len(raster)-1, i+diagonal)] - raster[max(0, i-diagonal)]
		relief.Light[i] = byte(max(0, min(255, level+contrast*rise)))
	}
	return relief
}

// rasterize interpolates heights across the triangles that touch land.
func (g *mesh) rasterize(heights []float64) []float64 {
	raster := make([]float64, reliefColumns*reliefRows)
	for triangle := range len(g.corners) / 3 {
		corners := g.corners[3*triangle:]
		atA, atB, atC := max(0, heights[corners[0]]), max(0, heights[corners[1]]), max(0, heights[corners[2]])
		if atA+atB+atC == 0 {
			continue
		}
		a, b, c := g.triangle(triangle)
		toB, toC := minus(b, a), minus(c, a)
		for row := int(min(a.Y, b.Y, c.Y) / reliefStep); row <= min(reliefRows-1, int(max(a.Y, b.Y, c.Y)/reliefStep)); row++ {
			for column := int(min(a.X, b.X, c.X) / reliefStep); column <= min(reliefColumns-1, int(max(a.X, b.X, c.X)/reliefStep)); column++ {
				offset := minus(api.Spot{X: (float64(column) + 0.5) * reliefStep, Y: (float64(row) + 0.5) * reliefStep}, a)
				ofB, ofC := cross(offset, toC)/cross(toB, toC), cross(toB, offset)/cross(toB, toC)
				if ofB >= 0 && ofC >= 0 && ofB+ofC <= 1 {
					raster[row*reliefColumns+column] = atA + ofB*(atB-atA) + ofC*(atC-atA)
				}
			}
		}
	}
	return raster
}
