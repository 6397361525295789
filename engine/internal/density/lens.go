package density

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// lensSample is the most posts whose words a lens reads, so that it keeps up with the pointer.
const lensSample = 4096

// Beneath counts the posts in a circle, and returns an even sample of them.
func Beneath(posts Posts, center Point, radius float64) (count int, sample []corpus.PostID) {
	stride := 1
	for _, id := range posts.IDs {
		p := posts.Points[id]
		east, south := p.X-center.X, p.Y-center.Y
		if east -= math.Floor(east + 0.5); east*east+south*south > radius*radius || posts.Locations[id] == post.Nowhere {
			continue
		}
		if count%stride == 0 {
			if len(sample) == lensSample {
				for i := range lensSample / 2 {
					sample[i] = sample[2*i]
				}
				sample, stride = sample[:lensSample/2], 2*stride
			}
			sample = append(sample, id)
		}
		count++
	}
	return count, sample
}
