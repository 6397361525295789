package anomaly

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// independence returns how many witnesses the authors of some posts amount to, and what share of the
// authors that is. The n who fill in a template, or post the same sentence, count as √n.
func (d *Detector) independence(posts []corpus.PostID, copied *copies.Index) (voices, share float64) {
	c := d.corpus
	posts = c.FirstOfEachAuthor(corpus.Sample(posts, maxSpreadPosts))
	uses := map[copies.Wording]int{}
	for _, id := range posts {
		if !copied.IsShort(c.Texts[id]) {
			uses[copied.Wording(c.Texts[id])]++
		}
	}
	echoes := 0
	for _, id := range posts {
		if copied.IsCopied(id) || uses[copied.Wording(c.Texts[id])] > 1 {
			echoes++
		}
	}
	voices = float64(len(posts)-echoes) + math.Sqrt(float64(echoes))
	return voices, voices / float64(len(posts))
}
