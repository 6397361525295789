package density

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Beneath returns the posts in a circle.
func Beneath(posts Posts, center Point, radius float64) (inside []corpus.PostID) {
	for _, id := range posts.IDs {
		p := posts.Points[id]
		east, south := p.X-center.X, p.Y-center.Y
		if east -= math.Floor(east + 0.5); east*east+south*south <= radius*radius && posts.Locations[id] != post.Nowhere {
			inside = append(inside, id)
		}
	}
	return inside
}
