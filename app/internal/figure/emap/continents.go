package emap

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// minContinentCities is the size from which a landmass carries a name.
const minContinentCities = 3

// continent is a named landmass, with the positions of its cities.
type continent struct {
	landmass, posts int
	name            string
	cities          []api.Spot
}

// continentsOf returns those that have a name and a selected post, the one with most posts first.
func continentsOf(emap api.EMap) []continent {
	all := make([]continent, len(emap.Continents))
	for landmass, name := range emap.Continents {
		all[landmass] = continent{landmass: landmass, name: name.Short}
	}
	for _, city := range emap.Cities {
		if city.Landmass < len(all) {
			all[city.Landmass].posts += city.Posts
			all[city.Landmass].cities = append(all[city.Landmass].cities, city.At)
		}
	}
	all = slices.DeleteFunc(all, func(c continent) bool { return c.name == "" || c.posts == 0 || len(c.cities) < minContinentCities })
	slices.SortStableFunc(all, func(a, b continent) int { return cmp.Compare(b.posts, a.posts) })
	return all
}

// capitalsFont spaces the letters of a name, unless they may join, as in Arabic and Devanagari.
func capitalsFont(name string, size float64) figure.Font {
	mayJoin := func(r rune) bool {
		return unicode.IsLetter(r) && !unicode.In(r, unicode.Common, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana)
	}
	font := figure.Font{Size: size, Serif: true, Bold: true}
	if !strings.ContainsFunc(name, mayJoin) {
		font.Spacing = 0.2 * size
	}
	return font
}

// nameContinents sets each name in spaced capitals, off its own coast if there is room, and else on its land.
func (l *lettering) nameContinents() (texts []figure.Text) {
	const lineLength, maxLines, lineHeight = 15, 3, 1.3
	for _, c := range l.Sheet.continents {
		font := capitalsFont(c.name, max(9, math.Round(12*min(1.3, l.symbolScale()))))
		lines := font.Wrap(strings.ToUpper(c.name), lineLength*font.Size, maxLines)
		block := figure.Rect{H: lineHeight * font.Size * float64(len(lines))}
		for _, line := range lines {
			block.W = max(block.W, font.Width(line))
		}
		block, hasRoom := l.roomFor(c, block)
		if !hasRoom {
			continue
		}
		l.take(block.Grow(2))
		for i, line := range lines {
			at := figure.Point{X: block.Center().X, Y: block.Y + lineHeight*font.Size*(float64(i)+0.5)}
			texts = append(texts, figure.Text{Text: line, At: at, Font: font, Align: figure.Middle, Color: l.inks().continent, Halo: l.inks().sea.Alpha(0.85)})
		}
	}
	return texts
}

// What a position costs a name, in the world's units, like its distance from the continent's middle.
// LandCost and foreignCost are for each probe of the ground.
const landCost, foreignCost, coastCost, coverCost = 30, 40, 300, 250

// roomFor moves a block to the best free position on a grid about a continent.
func (l *lettering) roomFor(c continent, block figure.Rect) (best figure.Rect, hasRoom bool) {
	const steps, reach = 20, 130
	around := bounds([][]api.Spot{c.cities})
	middle := around.Center()
	around = around.Grow(reach + block.H/l.View.Scale)
	minCost := math.Inf(1)
	for i := range (steps + 1) * (steps + 1) {
		at := figure.Point{X: around.X + around.W*float64(i%(steps+1))/steps, Y: around.Y + around.H*float64(i/(steps+1))/steps}
		cost, center := at.Distance(middle), l.View.ToScreen(at)
		block.X, block.Y = center.X-block.W/2, center.Y-block.H/2
		if cost >= minCost || !holds(l.frame(), block.Grow(3)) || !l.kept.IsFree(block.Grow(2)) || l.Sheet.landmassNear(at) != c.landmass {
			continue
		}
		if !l.taken.IsFree(block.Grow(2)) {
			cost += coverCost
		}
		if cost < minCost {
			cost += l.groundCost(c, block)
		}
		if cost < minCost {
			best, minCost = block, cost
		}
	}
	return best, !math.IsInf(minCost, 1)
}

// groundCost probes the top and the foot of a block. A name is hardest to read across a coast.
func (l *lettering) groundCost(c continent, block figure.Rect) (cost float64) {
	const probes = 7
	onLand := 0
	for probe := range 2 * probes {
		spot := l.View.ToWorld(figure.Point{X: block.X + block.W*float64(probe/2)/(probes-1), Y: block.Y + block.H*float64(probe%2)})
		if World.Contains(spot) && l.Sheet.shore.at(api.Spot(spot)) > -5 {
			onLand++
		}
		if l.Sheet.landmassNear(spot) != c.landmass {
			cost += foreignCost
		}
	}
	if onLand > 0 && onLand < 2*probes {
		cost += coastCost
	}
	return cost + float64(onLand)*landCost
}

// landmassNear returns that of the nearest city.
func (s *Sheet) landmassNear(at figure.Point) (landmass int) {
	minGap := math.Inf(1)
	for i := range s.Cities {
		city := &s.Cities[i]
		if gap := (city.At.X-at.X)*(city.At.X-at.X) + (city.At.Y-at.Y)*(city.At.Y-at.Y); gap < minGap {
			landmass, minGap = city.Landmass, gap
		}
	}
	return landmass
}
