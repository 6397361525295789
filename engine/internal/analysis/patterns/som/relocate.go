package som

import (
	"cmp"
	"slices"
)

const (
	relocations = 8
	// candidates is how many objects are tried as the new position of a prototype.
	candidates = 24
)

// goal is what relocation works towards.
type goal struct {
	// loss is the error of an object at a squared distance from its prototype.
	loss func(squared float64) float64
	// maxLone limits the cells that hold a single object.
	maxLone int
}

func (g goal) errorOf(m *Map, objects [][]float64) (sum float64) {
	for _, object := range objects {
		_, _, squared := m.nearest(object)
		sum += g.loss(squared)
	}
	return sum
}

// relocate escapes the local optimum in which batch training stops, after Fritzke's LBG-U: the least
// useful prototype moves to where it helps most, for as long as that serves the goal.
func (t *training) relocate(m *Map, aim goal) {
	if t.isStopped() {
		return
	}
	minError := aim.errorOf(m, t.objects)
	for range relocations {
		trial := &Map{Shape: m.Shape}
		for _, prototype := range m.Prototypes {
			trial.Prototypes = append(trial.Prototypes, slices.Clone(prototype))
		}
		trial.moveLeastUseful(t.objects, aim.loss)
		t.batch(trial, lastRadius)
		t.batch(trial, lastRadius)
		t.stage++
		if t.isStopped() {
			return
		}
		reached := aim.errorOf(trial, t.objects)
		if reached >= minError || trial.Assign(t.objects).loneCells() > aim.maxLone {
			break
		}
		m.Prototypes, minError = trial.Prototypes, reached
	}
	m.reorder()
}

func (m *Map) moveLeastUseful(objects [][]float64, loss func(squared float64) float64) {
	uses, distances := make([]float64, len(m.Prototypes)), make([]float64, len(objects))
	for i, object := range objects {
		best, second, squared := m.nearest(object)
		distances[i] = loss(squared)
		uses[best] += loss(squaredDistance(object, m.Prototypes[second])) - distances[i]
	}
	worstFirst := make([]int, len(objects))
	for i := range worstFirst {
		worstFirst[i] = i
	}
	slices.SortStableFunc(worstFirst, func(a, b int) int { return cmp.Compare(distances[b], distances[a]) })
	target := worstFirst[0]
	maxGain := 0.0
	for _, candidate := range worstFirst[:min(candidates, len(objects))] {
		gain := 0.0
		for i, object := range objects {
			gain += max(0, distances[i]-loss(squaredDistance(object, objects[candidate])))
		}
		if gain > maxGain {
			target, maxGain = candidate, gain
		}
	}
	pull(m.Prototypes[slices.Index(uses, slices.Min(uses))], objects[target], 1)
}

// reorder swaps cells while that makes neighbours more alike, since a move breaks the map's order.
func (m *Map) reorder() {
	distances := m.distances()
	order := make([]int, len(distances))
	for cell := range order {
		order[cell] = cell
	}
	strain := func(cell int) (sum float64) {
		m.around(cell, func(other, across, down int) {
			sum += distances[order[cell]][order[other]] / float64(across*across+down*down)
		})
		return sum
	}
	for isImproved := true; isImproved; {
		isImproved = false
		for a := range order {
			for b := range a {
				before := strain(a) + strain(b)
				order[a], order[b] = order[b], order[a]
				if strain(a)+strain(b) < before*(1-1e-9) {
					isImproved = true
					m.Prototypes[a], m.Prototypes[b] = m.Prototypes[b], m.Prototypes[a]
				} else {
					order[a], order[b] = order[b], order[a]
				}
			}
		}
	}
}
