package density

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Beneath returns the posts in a circle.
func Beneath(posts Posts, x, y, radius float64) (inside []corpus.PostID) {
	for _, id := range posts.IDs {
		p := posts.Points[id]
		east := p.X() - x
		south := p.Y() - y
		east -= math.Floor(east + 0.5)
		if east*east+south*south <= radius*radius && posts.Locations[id] != post.Nowhere {
			inside = append(inside, id)
		}
	}
	return inside
}
