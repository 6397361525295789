package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	maxStages, stageTerms = 5, 3
	// minGain is the information, in nats for each post, that a further cut must give.
	minGain = 0.02
)

// findCuts cuts the time, again and again, where that best explains which keywords were used.
func (m *Map) findCuts() {
	_, placed := m.mix(0, slots)
	cuts := []int{0, slots}
	for len(cuts) <= maxStages {
		// The second term is what chance alone gives to a small sample.
		best := nowhere
		bestGain := minGain*placed + float64(len(m.cities))
		for i, end := range cuts[1:] {
			first := cuts[i]
			whole := m.surprise(first, end)
			for cut := first + slotsPerPeriod; cut <= end-slotsPerPeriod; cut++ {
				if gain := whole - m.surprise(first, cut) - m.surprise(cut, end); gain > bestGain {
					best, bestGain = cut, gain
				}
			}
		}
		if best == nowhere {
			break
		}
		cuts = append(cuts, best)
		slices.Sort(cuts)
	}
	m.cuts = cuts
	m.stageCoasts = map[[2]int][][]api.Spot{}
}

// Stages describes the time between cuts, each of which moves to the start of its slot. Without
// a cut in the map's time it describes the stages that were found. The authors are left to the caller.
func (m *Map) Stages(cuts []int64, hasCoasts bool) (stages []api.Stage) {
	if len(m.cities) == 0 {
		return nil
	}
	edges := []int{0, slots}
	for _, time := range cuts {
		if time >= m.calendar[0] && time <= m.calendar[slots] {
			edges = append(edges, m.slotAtCut(time))
		}
	}
	if len(edges) == 2 {
		edges = slices.Clone(m.cuts)
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	for i, end := range edges[1:] {
		stage := m.describeStage(edges[i], end)
		if hasCoasts {
			stage.Coast = m.stageCoast(edges[i], end)
		}
		stages = append(stages, stage)
	}
	return stages
}

// slotAtCut makes a cut at either end of the time no cut at all.
func (m *Map) slotAtCut(time int64) int {
	if time == m.calendar[0] || time == m.calendar[slots] {
		return 0
	}
	return m.calendar.slotOf(time)
}

func (m *Map) describeStage(first, end int) api.Stage {
	counts, _ := m.mix(first, end)
	stage := api.Stage{Span: m.calendar.span(first, end), Phase: phase(first, end), FirstSlot: first}
	// A typical city is both large in the stage and mostly confined to it.
	stage.Terms, stage.Names = m.bestKeywords(func(i int) float64 { return counts[i] * counts[i] / float64(max(1, m.cities[i].Posts)) })
	stage.NewTerms, stage.NewNames = m.bestKeywords(func(i int) float64 {
		if debut := int(m.cities[i].Debut * slots); debut < first || debut >= end {
			return 0
		}
		return counts[i]
	})
	return stage
}

func (m *Map) stageCoast(first, end int) [][]api.Spot {
	const maxKept = 4 * maxStages
	key := [2]int{first, end}
	if _, isKept := m.stageCoasts[key]; !isKept {
		if len(m.stageCoasts) == maxKept {
			clear(m.stageCoasts)
		}
		counts, _ := m.mix(first, end)
		m.stageCoasts[key] = m.mesh.contour(m.confine(m.splat(func(i int) float64 { return m.growth(i, counts[i]) })))
	}
	return m.stageCoasts[key]
}

// mix counts each city's posts in some slots.
func (m *Map) mix(first, end int) (counts []float64, total float64) {
	counts = make([]float64, len(m.cities))
	for i := range m.cities {
		for _, count := range m.cities[i].bySlot[first:end] {
			counts[i] += float64(count)
		}
		total += counts[i]
	}
	return counts, total
}

// surprise is the negative log-likelihood of some slots under their own mix of keywords.
func (m *Map) surprise(first, end int) (nats float64) {
	counts, total := m.mix(first, end)
	for _, count := range counts {
		if count > 0 {
			nats += count * math.Log(total/count)
		}
	}
	return nats
}

// bestKeywords names the cities with the highest positive scores.
func (m *Map) bestKeywords(score func(city int) float64) (keywords, names []string) {
	for _, i := range m.bestCities(stageTerms, score) {
		keywords = append(keywords, m.cities[i].Keyword)
		names = append(names, m.cities[i].Name)
	}
	return keywords, names
}

func (m *Map) bestCities(limit int, score func(city int) float64) []int {
	order := slices.DeleteFunc(indices(len(m.cities)), func(i int) bool { return score(i) <= 0 })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(score(b), score(a)) })
	return order[:min(limit, len(order))]
}
