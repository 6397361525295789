package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// sameBearing is the angle within which two towns are seen to lie the same way from their city.
const sameBearing = math.Pi / 12

// placeTowns winds each city's towns outwards in the order of time, as far as its land goes.
func (m *Map) placeTowns() {
	for i := range m.cities {
		c := &m.cities[i]
		settled := slices.DeleteFunc(indices(slots), func(slot int) bool { return c.bySlot[slot] == 0 })
		// Bearings follow from the place and the slot, so towns do not turn as a map grows.
		bearingOf := func(slot int) float64 { return c.At.X + float64(slot)*goldenAngle }
		home := m.mesh.cellAt(c.At)
		lengths := [slots]float64{}
		for order, slot := range slices.Backward(settled) {
			const innermost, minLead = 0.25, 0.97
			share := innermost + (1-innermost)*math.Sqrt((float64(order)+0.5)/float64(len(settled)))
			lengths[slot] = share * m.reach(i, home, bearingOf(slot))
			// The land is not round, so a later town may have been stopped short of this one.
			for _, later := range settled[order+1:] {
				if areAligned[later-slot] {
					lengths[slot] = min(lengths[slot], minLead*lengths[later])
				}
			}
			c.towns[slot] = polar(c.At, bearingOf(slot), lengths[slot])
		}
	}
}

// areAligned tells whether towns that are some slots apart have the same bearing.
var areAligned = func() (byGap [slots]bool) {
	for gap := range byGap {
		byGap[gap] = math.Abs(math.Remainder(float64(gap)*goldenAngle, 2*math.Pi)) <= sameBearing
	}
	return byGap
}()

// reach returns how far a city's own land goes on a bearing, less a margin for the smoothing.
func (m *Map) reach(city, cell int, bearing float64) float64 {
	const stride, margin = cellWidth / 2, 0.6 * cellWidth
	c := &m.cities[city]
	heading := polar(api.Spot{}, bearing, 1)
	length := float64(cellWidth)
	for ; length < 1.4*c.radius; length += stride {
		at := along(c.At, heading, length)
		isForeign := func(cell int) bool {
			// A border runs halfway between two cells, but a shore anywhere between them.
			return m.heights[cell] <= 0 || m.owners[cell] != city && distance(m.mesh.cells[cell], at) < cellWidth
		}
		cell = m.mesh.walk(cell, at)
		if isForeign(cell) || slices.ContainsFunc(m.mesh.neighbours[cell], isForeign) {
			break
		}
	}
	return length - margin
}
