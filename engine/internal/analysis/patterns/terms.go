package patterns

import (
	"sync"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
)

const cellTerms = 6

// cellLabel is a cell's terms, with the number of posts that they were found in.
type cellLabel struct {
	terms []api.TermWeight
	posts int
}

// labelCells finds the terms that set each cell's posts apart.
func (j *job) labelCells(posts placedPosts) error {
	index, err := j.data.Terms(j.task)
	if err != nil {
		return err
	}
	whole := sync.OnceValue(func() labels.Counts { return labels.Count(index, posts.ids) })
	var found []cellLabel
	var own []corpus.PostID
	for _, m := range []*api.SOM{&j.SpaceInTime, &j.TimeInSpace} {
		cellOf, sizes := j.cellsOfPosts(m, posts)
		for cell, size := range sizes {
			if err := j.task.Checkpoint("Naming cells", len(found), 2*len(sizes)); err != nil {
				return err
			}
			label, isKept := j.live.keptLabel(j.data.TermsEpoch(), len(found), size)
			if !isKept && size > 0 {
				own = own[:0]
				for i, id := range posts.ids {
					if int(cellOf[i]) == cell {
						own = append(own, id)
					}
				}
				label = cellLabel{labels.Distinctive(index, labels.Count(index, own), whole(), cellTerms), size}
			}
			if len(label.terms) > 0 {
				m.Cells[cell].Terms = labels.Keys(label.terms)
				m.Cells[cell].Names = labels.Names(label.terms)
			}
			found = append(found, label)
		}
	}
	if j.live != nil {
		*j.live.labels.At(j.data.TermsEpoch()) = found
	}
	return nil
}

// cellsOfPosts returns the cell of each post on one of the maps, or -1, and each cell's count.
func (j *job) cellsOfPosts(m *api.SOM, posts placedPosts) (cellOf []int16, sizes []int) {
	cellOf, sizes = make([]int16, len(posts.ids)), make([]int, len(m.Cells))
	for unit := range j.Units() {
		for i := posts.starts[unit]; i < posts.starts[unit+1]; i++ {
			cell := -1
			if m == &j.SpaceInTime {
				cell = m.CellOf[unit]
			} else if place := posts.places[i]; place != unplaced {
				cell = m.CellOf[place]
			}
			cellOf[i] = int16(cell)
			if cell >= 0 {
				sizes[cell]++
			}
		}
	}
	return cellOf, sizes
}
