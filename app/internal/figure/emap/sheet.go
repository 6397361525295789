package emap

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/engine/api"
)

// Sheet is an E-Map with all that can be worked out before it is panned and zoomed.
type Sheet struct {
	api.EMap
	// outline is the coast of the whole map, which holds still while Coast moves.
	outline [][]api.Spot
	// shore is the distance inland from the coast, and negative at sea.
	shore      field
	waterLines [][][]api.Spot
	continents []continent
	// townsBySize has the largest first.
	townsBySize []api.Town
	// widths holds that of each river at each spot of its course, from 0 to 1.
	widths [][]float64
	// isMoving is set for a sheet on the way from one to another.
	isMoving bool

	// These are made when they are first drawn.
	shallows figure.Cached[figure.Theme, figure.Image]
	density  figure.Cached[bool, [][][]api.Spot]
	cloud    figure.Cached[cloudKey, []termcloud.Word]
	wash     *figure.Cached[washKey, figure.Image]
}

// shelf is how far from the coast the sea is shaded.
const shelf = 44

// NewSheet prepares a map. It reuses what it can of the one shown before, which may be nil.
func NewSheet(emap api.EMap, before *Sheet) *Sheet {
	s := &Sheet{EMap: emap, continents: continentsOf(emap), outline: wholeCoast(emap), townsBySize: slices.Clone(emap.Towns), widths: riverWidths(emap.Rivers), wash: &figure.Cached[washKey, figure.Image]{}}
	// The order of equals must not favour a time, or the first towns shown would be of one colour.
	rank := func(town api.Town) float64 { return float64(town.Posts) + town.At.X - math.Floor(town.At.X) }
	slices.SortFunc(s.townsBySize, func(a, b api.Town) int { return cmp.Compare(rank(b), rank(a)) })
	if before != nil && bytes.Equal(before.Relief.Light, emap.Relief.Light) {
		s.wash = before.wash
	}
	if before != nil && s.HasCoastOf(before) {
		s.shore, s.waterLines, s.shallows = before.shore, before.waterLines, before.shallows
		return s
	}
	const step = 5
	s.shore = distances(World.Grow(shelf+step+1), step, shelf, emap.Coast)
	s.shore.negateOutside(emap.Coast)
	s.traceWaterLines()
	return s
}

// HasCoastOf reports whether another sheet has the same land.
func (s *Sheet) HasCoastOf(other *Sheet) bool {
	return slices.EqualFunc(s.Coast, other.Coast, slices.Equal)
}

func (s *Sheet) traceWaterLines() {
	s.waterLines = nil
	for _, offshore := range []float32{7, 15, 26} {
		s.waterLines = append(s.waterLines, s.shore.contour(-offshore))
	}
}

// From returns the sheet as it is a share of the way from an earlier one: the coast has moved that
// far, and the cities have grown or shrunk that much.
func (s *Sheet) From(earlier *Sheet, share float64) *Sheet {
	if share >= 1 {
		return s
	}
	between := *s
	between.shore = earlier.shore.towards(s.shore, share)
	between.isMoving = true
	between.shallows = figure.Cached[figure.Theme, figure.Image]{}
	between.Coast = between.shore.contour(0)
	between.traceWaterLines()
	postsBefore := map[string]int{}
	for _, city := range earlier.Cities {
		postsBefore[city.Keyword] = city.Posts
	}
	between.Cities = slices.Clone(s.Cities)
	for i, city := range between.Cities {
		between.Cities[i].Posts = int(math.Ceil(float64(postsBefore[city.Keyword])*(1-share) + float64(city.Posts)*share))
	}
	return &between
}

// wholeCoast returns the coast as it is when nothing is filtered out.
func wholeCoast(emap api.EMap) [][]api.Spot {
	if emap.WholeCoast != nil {
		return emap.WholeCoast
	}
	return emap.Coast
}
