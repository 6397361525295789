package dataset

import (
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Splitter returns the split of these posts that has a name. It has no groups if the name is unknown.
type Splitter func(t *task.Task, name string, posts []corpus.PostID) (Split, error)

// Split divides posts into a few groups.
type Split struct {
	// Values names the groups. An empty name stands for all the rest.
	Values  []string
	GroupOf func(corpus.PostID) int
}

// Divide returns the posts of each group in their order. They must be among those that were split.
func (s Split) Divide(posts []corpus.PostID) [][]corpus.PostID {
	if len(s.Values) == 0 {
		return nil
	}
	groups := make([][]corpus.PostID, len(s.Values))
	for _, id := range posts {
		group := s.GroupOf(id)
		groups[group] = append(groups[group], id)
	}
	return groups
}
