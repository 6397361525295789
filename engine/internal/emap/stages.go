package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	mostStages, stageTerms, stagePlayers = 5, 3, 2
	// leastGain is the information, in nats for each post, that a further cut must give.
	leastGain = 0.02
)

// findStages cuts the time, again and again, where that best explains which keywords were used.
func (m *Map) findStages() {
	_, placed := m.mix(0, slots)
	cuts := []int{0, slots}
	for len(cuts) <= mostStages {
		// The second term is what chance alone gives to a small sample.
		best, bestGain := nowhere, leastGain*placed+float64(len(m.cities))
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
	for i, end := range cuts[1:] {
		m.stages = append(m.stages, m.describeStage(cuts[i], end))
	}
}

func (m *Map) describeStage(first, end int) api.Stage {
	stage := api.Stage{Span: m.calendar.span(first, end), Phase: phase(first, end), Terms: m.typicalKeywords(first, end)}
	leading := players(m.corpus, m.corpus.During(m.ground, stage.Span))
	for _, player := range leading[:min(stagePlayers, len(leading))] {
		stage.Players = append(stage.Players, player.Author)
	}
	counts, _ := m.mix(first, end)
	stage.Coast = m.mesh.contour(m.confine(m.splat(func(i int) float64 { return m.growth(i, counts[i]) })))
	return stage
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

// typicalKeywords favours the cities that are both large in some slots and mostly confined to them.
func (m *Map) typicalKeywords(first, end int) (keywords []string) {
	counts, _ := m.mix(first, end)
	score := func(i int) float64 { return counts[i] * counts[i] / float64(m.cities[i].Posts) }
	order := slices.DeleteFunc(indices(len(counts)), func(i int) bool { return counts[i] == 0 })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(score(b), score(a)) })
	for _, i := range order[:min(stageTerms, len(order))] {
		keywords = append(keywords, m.cities[i].Keyword)
	}
	return keywords
}
