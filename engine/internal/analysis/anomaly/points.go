package anomaly

import "github.com/hubbub/hubbub/engine/internal/corpus"

// points gives the vector of each witness. It keeps 12 of a vector's 32 bytes, since the corpus has the time.
type points struct {
	domain
	corpus *corpus.Corpus
	// directions is indexed by PostID, and has an entry for each row that has been seen.
	directions []direction
	gathered   []vector
}

func (p *points) at(id corpus.PostID) vector { return p.join(p.directions[id], p.corpus.Times[id]) }

func (p *points) time(id corpus.PostID) float64 { return p.units(p.corpus.Times[id]) }

// of returns the vectors of some posts, which serve until the next call. In a loop of its own, the
// processor fetches them side by side.
func (p *points) of(posts []corpus.PostID) []vector {
	p.gathered = append(p.gathered[:0], make([]vector, len(posts))...)
	for i, id := range posts {
		p.gathered[i] = p.at(id)
	}
	return p.gathered
}
