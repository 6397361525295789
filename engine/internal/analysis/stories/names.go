package stories

import (
	"cmp"
	"math"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Names names each of count parts of the ground's posts after the weightiest story that lies mostly
// in it, with no story used twice. PartOf returns the part of a post, or a negative number. A part
// without such a story has empty names.
func (a *Analysis) Names(t *task.Task, ground api.Selection, count int, partOf func(corpus.PostID) int) ([]api.StoryName, error) {
	const minShare, maxAbout = 0.3, 80
	g, err := a.groupingOf(t, ground)
	if err != nil {
		return nil, err
	}
	type claim struct {
		rank, part int
		weight     float64
	}
	var claims []claim
	members := make([]int, count)
	// about adds up the stories of each part.
	about := make([]headline.Vector, count)
	for rank, s := range g.stories {
		clear(members)
		for _, id := range s.members {
			if part := partOf(id); part >= 0 {
				members[part]++
			}
		}
		for part, inside := range members {
			if share := float64(inside) / float64(len(s.members)); share >= minShare {
				claims = append(claims, claim{rank, part, s.score * share * share})
				if rank < maxAbout {
					about[part] = headline.Mix(about[part], 1, s.mean, float32(share*math.Sqrt(float64(inside))))
				}
			}
		}
	}
	rank.Sort(claims, func(c claim) float64 { return c.weight })
	names := make([]api.StoryName, count)
	isUsed := make([]bool, len(g.stories))
	usedStems := map[headline.Stem]bool{}
	for _, c := range claims {
		if names[c.part].Title == "" && !isUsed[c.rank] {
			isUsed[c.rank] = true
			title := g.choice(c.rank).Title
			names[c.part] = api.StoryName{Title: title, Short: cmp.Or(g.chooser.Name(g.stories[c.rank].candidates, about[c.part], usedStems), title)}
		}
	}
	return names, nil
}
