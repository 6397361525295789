package engine

import (
	"cmp"
	"slices"
)

// podium keeps the best few of many without sorting them all. Of equals, the first offered wins.
type podium[T any] struct {
	places  int
	entries []podiumEntry[T]
	isFull  bool
}

type podiumEntry[T any] struct {
	item  T
	score float64
}

func (p *podium[T]) offer(item T, score float64) {
	if p.places <= 0 || p.isFull && score <= p.entries[p.places-1].score {
		return
	}
	if p.entries = append(p.entries, podiumEntry[T]{item, score}); len(p.entries) >= 2*p.places {
		p.trim()
		p.isFull = true
	}
}

func (p *podium[T]) trim() {
	slices.SortStableFunc(p.entries, func(a, b podiumEntry[T]) int { return cmp.Compare(b.score, a.score) })
	p.entries = p.entries[:min(len(p.entries), max(0, p.places))]
}

func (p *podium[T]) ranking() (items []T) {
	p.trim()
	for _, entry := range p.entries {
		items = append(items, entry.item)
	}
	return items
}
