package emap

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	reliefStep                    = 2.5
	reliefColumns, reliefRows int = api.EMapWidth / reliefStep, api.EMapHeight / reliefStep
)

// shadeLand lights the land from the north-west, with ridges on its high ground.
func (m *Map) shadeLand() {
	const contrast, level, diagonal = 470, 128, reliefColumns + 1
	raster := m.mesh.rasterize(m.heights)
	for i, height := range raster {
		if height > 0 {
			at := api.Spot{X: float64(i%reliefColumns) * reliefStep, Y: float64(i/reliefColumns) * reliefStep}
			ridges := math.Abs(noise(at, 26, 8)) + 0.42*math.Abs(noise(at, 11, 9))
			raster[i] = 0.7*height - 0.36*min(0.9, height)*ridges
		}
	}
	m.relief = api.Relief{Columns: reliefColumns, Rows: reliefRows, Light: make([]byte, len(raster))}
	for i := range raster {
		rise := raster[min(len(raster)-1, i+diagonal)] - raster[max(0, i-diagonal)]
		m.relief.Light[i] = byte(max(0, min(255, level+contrast*rise)))
	}
}

// rasterize interpolates heights across the triangles that touch land.
func (g *mesh) rasterize(heights []float64) []float64 {
	raster := make([]float64, reliefColumns*reliefRows)
	for triangle := range len(g.corners) / 3 {
		corners := g.corners[3*triangle:]
		atA := max(0, heights[corners[0]])
		atB := max(0, heights[corners[1]])
		atC := max(0, heights[corners[2]])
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
