package headline

import "slices"

// Lead returns at most limit candidates in the order in which to read them: as Rank has them, but
// each marked down by how much it resembles those before it, and never two near copies in a row
// while there is another to show. Fragments and advertisements are left out.
func (ch *Chooser) Lead(candidates []Candidate, limit int) []Candidate {
	const nearCopy, nearCopyFactor = 0.6, 1e-6
	left := slices.DeleteFunc(ch.rank(candidates, 3*limit), func(c Candidate) bool { return !ch.IsSentence(c.Post) })
	likeness := make([]float32, len(left))
	isNearLast := make([]bool, len(left))
	var lead []Candidate
	for len(left) > 0 && len(lead) < limit {
		best, bestScore := 0, -1.0
		for i, candidate := range left {
			novelty := float64(1.05 - likeness[i])
			score := candidate.Score * novelty * novelty
			if isNearLast[i] {
				score *= nearCopyFactor
			}
			if score > bestScore {
				best, bestScore = i, score
			}
		}
		chosen := left[best]
		lead = append(lead, chosen)
		left = slices.Delete(left, best, best+1)
		likeness = slices.Delete(likeness, best, best+1)
		for i, candidate := range left {
			cosine := candidate.Vector.Dot(chosen.Vector)
			likeness[i] = max(likeness[i], cosine)
			isNearLast[i] = cosine > nearCopy
		}
	}
	return lead
}

func scoreOf(c Candidate) float64 { return c.Score }
