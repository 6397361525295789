package postlist

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// The first leadLength entries of the relevant order are chosen as headlines are, from those with the
// best scores and an even sample of all.
const leadLength, bestConsidered, sampleConsidered = 100, 300, 1200

// raiseLead gives the entries that lead the relevant order scores above all others.
func (a *Analysis) raiseLead(t *task.Task, list *scoredList) error {
	chooser, err := a.Data.Headlines(t)
	if err != nil || len(list.entries) == 0 {
		return err
	}
	all := make([]int32, len(list.entries))
	for i := range all {
		all[i] = int32(i)
	}
	considered := rank.Page(all, list.scores, 0, bestConsidered)
	for i := 0; i < len(all); i += len(all)/sampleConsidered + 1 {
		considered = append(considered, all[i])
	}
	slices.Sort(considered)
	c := a.Data.Corpus
	children := c.Children()
	var candidates []headline.Candidate
	entryOf := map[corpus.PostID]int32{}
	for _, i := range slices.Compact(considered) {
		entry := list.entries[i]
		// A repost without words speaks with its original's.
		speaker := entry.post
		if c.Texts[speaker] == 0 {
			speaker = chooser.Source(speaker)
		}
		if vector := chooser.Vector(c.Texts[speaker]); len(vector) > 0 {
			entryOf[speaker] = i
			reach := float64(max(entry.copies, 1+children[entry.post]))*chooser.Voice(entry.post) + chooser.Echo(speaker)
			candidates = append(candidates, headline.Candidate{Post: speaker, Reach: reach, Vector: vector})
		}
	}
	list.lowerNearCopies(c, chooser.Copies)
	top := slices.Max(list.scores) + leadLength
	for place, candidate := range chooser.Lead(candidates, leadLength) {
		list.scores[entryOf[candidate.Post]] = top - int32(place)
	}
	return nil
}

// lowerNearCopies leaves its score to only the best entry of each wording. The others would score
// alike, and so stand in a row. They go to the end of the list.
func (l *scoredList) lowerNearCopies(c *corpus.Corpus, index *copies.Index) {
	// best has one more than the index of an entry.
	best := make([]int32, index.WordingCount())
	for i, entry := range l.entries {
		l.scores[i]++
		wording := index.Wording(c.Texts[entry.post])
		switch rival := best[wording] - 1; {
		case wording == 0:
		case rival < 0:
			best[wording] = int32(i + 1)
		case l.scores[i] > l.scores[rival]:
			l.scores[rival] = 0
			best[wording] = int32(i + 1)
		default:
			l.scores[i] = 0
		}
	}
}
