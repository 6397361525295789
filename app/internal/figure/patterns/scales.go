package patterns

import (
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// The scales of a Look that names none: one for counts, and one for values around a middle.
const sequentialScale, divergingScale = "Yellow to red", "Blue, yellow, red"

// scales are from ColorBrewer, by Cynthia Brewer: two sequential schemes, and every diverging one
// that is safe for colour-blind readers.
var scales = map[string]figure.Ramp{
	sequentialScale:    ramp(0xffffb2, 0xfed976, 0xfeb24c, 0xfd8d3c, 0xfc4e2a, 0xe31a1c, 0xb10026),
	"Yellow to blue":   ramp(0xffffcc, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x0c2c84),
	divergingScale:     ramp(0x4575b4, 0x91bfdb, 0xe0f3f8, 0xffffbf, 0xfee090, 0xfc8d59, 0xd73027),
	"Blue, white, red": ramp(0x2166ac, 0x67a9cf, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xef8a62, 0xb2182b),
	"Teal to brown":    ramp(0x01665e, 0x5ab4ac, 0xc7eae5, 0xf5f5f5, 0xf6e8c3, 0xd8b365, 0x8c510a),
	"Purple to orange": ramp(0x542788, 0x998ec3, 0xd8daeb, 0xf7f7f7, 0xfee0b6, 0xf1a340, 0xb35806),
	"Green to purple":  ramp(0x1b7837, 0x7fbf7b, 0xd9f0d3, 0xf7f7f7, 0xe7d4e8, 0xaf8dc3, 0x762a83),
	"Green to pink":    ramp(0x4d9221, 0xa1d76a, 0xe6f5d0, 0xf7f7f7, 0xfde0ef, 0xe9a3c9, 0xc51b7d),
}

// ScaleNames lists the colour scales.
func ScaleNames() []string { return slices.Sorted(maps.Keys(scales)) }

func ramp(stops ...uint32) (made figure.Ramp) {
	for _, stop := range stops {
		made = append(made, figure.RGB(stop))
	}
	return made
}

func (s *Sheet) chosenScale() figure.Ramp {
	if chosen, isKnown := scales[s.look.Scale]; isKnown {
		return chosen
	}
	if s.ranges[s.shown[0]][0] == 0 {
		return scales[sequentialScale]
	}
	return scales[divergingScale]
}

// valueRanges gives z-scores one range, since they have one unit.
func (s *Sheet) valueRanges() (ranges [][2]float64) {
	if s.Settings.Transform == api.PlaceZScore {
		return slices.Repeat([][2]float64{valueRange(s.Values, 1)}, len(s.Attributes))
	}
	for attribute := range s.Attributes {
		ranges = append(ranges, valueRange(s.Values[attribute:], len(s.Attributes)))
	}
	return ranges
}

// valueRange reads every stride-th value. It leaves out the extreme hundredth at each end, unless
// nothing would be left, and puts zero in the middle of values of both signs.
func valueRange(values []float32, stride int) [2]float64 {
	const sampleSize = 10_000
	var sample []float64
	// Uneven steps do not fall in with the cube's period.
	step := max(1, float64(len(values)/stride)/sampleSize*math.Phi)
	for at := 0.0; int(at)*stride < len(values); at += step {
		if value := float64(values[int(at)*stride]); !math.IsNaN(value) {
			sample = append(sample, value)
		}
	}
	if len(sample) == 0 {
		return [2]float64{}
	}
	slices.Sort(sample)
	// Counts are mostly zero, and a hundredth of those would be all the busy places.
	zeros := sort.Search(len(sample), func(i int) bool { return sample[i] > 0 }) - sort.SearchFloat64s(sample, 0)
	cut, last := (len(sample)-zeros)/100, len(sample)-1
	if sample[cut] == sample[last-cut] {
		cut = 0
	}
	low, high := sample[cut], sample[last-cut]
	if low < 0 && high > 0 {
		low, high = min(low, -high), max(high, -low)
	}
	return [2]float64{low, high}
}

func (s *Sheet) valueColor(unit, place, attribute int) figure.Color {
	value, ends := s.Value(unit, place, attribute), s.ranges[attribute]
	if math.IsNaN(value) {
		return s.missingColor()
	}
	return s.scale.At((value - ends[0]) / (ends[1] - ends[0]))
}

func (s *Sheet) missingColor() figure.Color { return s.theme.Paper.Mix(s.theme.Muted, 0.45) }

// groundColor is for what is there but has nothing to say, such as the places outside a cell.
func (s *Sheet) groundColor() figure.Color { return s.theme.Paper.Mix(s.theme.Muted, 0.2) }
