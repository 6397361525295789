package engine

import (
	"sync"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
)

const cellTerms = 6

// cellLabel is a cell's terms, with the number of posts that they were found in.
type cellLabel struct {
	terms []string
	posts int
}

// labelCells finds the terms that set each cell's posts apart.
func (j *patternJob) labelCells(posts placedPosts) error {
	c := j.engine.corpus
	whole := sync.OnceValue(func() labels.Counts { return labels.Count(c, posts.ids) })
	var found []cellLabel
	var own []corpus.PostID
	for _, m := range []*api.SOM{&j.SpaceInTime, &j.TimeInSpace} {
		cellOf, sizes := j.cellsOfPosts(m, posts)
		for cell, size := range sizes {
			if err := j.step("Naming cells", len(found), 2*len(sizes)); err != nil {
				return err
			}
			label, isKept := j.live.keptLabel(len(found), size)
			if !isKept && size > 0 {
				own = own[:0]
				for i, id := range posts.ids {
					if int(cellOf[i]) == cell {
						own = append(own, id)
					}
				}
				label = cellLabel{labels.Spellings(labels.Distinctive(c.Vocabulary, labels.Count(c, own), whole(), cellTerms)), size}
			}
			m.Cells[cell].Terms, found = label.terms, append(found, label)
		}
	}
	if j.live != nil {
		j.live.labels = found
	}
	return nil
}

// cellsOfPosts returns the cell of each post on one of the maps, or -1, and each cell's count.
func (j *patternJob) cellsOfPosts(m *api.SOM, posts placedPosts) (cellOf []int16, sizes []int) {
	cellOf, sizes = make([]int16, len(posts.ids)), make([]int, len(m.Cells))
	for unit := range j.Units() {
		for i := posts.starts[unit]; i < posts.starts[unit+1]; i++ {
			cell := -1
			if m == &j.SpaceInTime {
				cell = m.CellOf[unit]
			} else if place := posts.places[i]; place != unplaced {
				cell = m.CellOf[place]
			}
			if cellOf[i] = int16(cell); cell >= 0 {
				sizes[cell]++
			}
		}
	}
	return cellOf, sizes
}
