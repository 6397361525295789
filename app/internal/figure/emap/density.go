package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

const densityBands = 7

func (s Scene) densityColor(band int) figure.Color {
	return s.inks().density.At(float64(band) / (densityBands - 1))
}

func (s Scene) drawDensity(f *figure.Figure) {
	for band, rings := range s.Sheet.density.Get(true, func() [][][]api.Spot { return traceDensity(s.Sheet.Towns) }) {
		f.Polygon(figure.Style{Fill: s.densityColor(band), Stroke: s.Theme.Ink.Alpha(0.16), Width: 0.6}, s.projectCurves(rings)...)
	}
}

// traceDensity splats the towns' posts with a Gaussian kernel, and returns the rings around each
// band. The levels rise as squares, so that one dense region does not leave all the others blank.
func traceDensity(towns []api.Town) (bands [][][]api.Spot) {
	const step, reach, spread = 8, 7, 2.3
	density := newField(World.Grow(step*(reach+2)), step, 0)
	for _, town := range towns {
		x, y := density.position(town.At)
		left, top := int(x+0.5)-reach, int(y+0.5)-reach
		var across, down [2*reach + 1]float32
		bell := func(offset float64) float32 { return float32(math.Exp(-offset * offset / (2 * spread * spread))) }
		for i := range across {
			across[i], down[i] = bell(float64(left+i)-x), float32(town.Posts)*bell(float64(top+i)-y)
		}
		for row, weight := range down {
			values := density.values[(top+row)*density.columns+left:]
			for column, share := range across {
				values[column] += weight * share
			}
		}
	}
	densest := slices.Max(density.values)
	for band := range densityBands {
		share := (float32(band) + 1) / (densityBands + 1)
		bands = append(bands, density.contour(densest*share*share))
	}
	return bands
}
