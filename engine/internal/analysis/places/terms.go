package places

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

const (
	// placesWithTerms is how many of the most named places get terms.
	placesWithTerms = 120
	// minTexts is how many distinct texts must use a term of a place: copies of one post are one witness.
	minTexts = 3
	// minLift is how many times commoner than elsewhere an unusual term is.
	minLift = 1.5
)

// textCounts tells how many distinct texts of some posts use each term.
type textCounts struct {
	texts int
	// byTerm is keyed by terms.ID, and used lists those above zero.
	byTerm []int32
	used   []terms.ID
	// seenIn is keyed by TextID, and holds the round that last met the text.
	seenIn []int32
	round  int32
}

func newTextCounts(words *terms.Index) *textCounts {
	return &textCounts{byTerm: make([]int32, words.Len()), seenIn: make([]int32, words.Corpus().TextCount())}
}

// count replaces the counts, in a time that depends on these posts alone.
func (c *textCounts) count(words *terms.Index, posts []corpus.PostID) {
	for _, term := range c.used {
		c.byTerm[term] = 0
	}
	c.used = c.used[:0]
	c.texts = 0
	c.round++
	voices := words.Corpus().Voices()
	for _, id := range posts {
		if c.seenIn[voices[id]] == c.round {
			continue
		}
		c.seenIn[voices[id]] = c.round
		c.texts++
		for _, term := range words.OfText(voices[id]) {
			if c.byTerm[term] == 0 {
				c.used = append(c.used, term)
			}
			c.byTerm[term]++
		}
	}
}

// describer finds the terms that set a place's posts apart.
type describer struct {
	words  *terms.Index
	places *geoparse.Index
	// whole is of all places and times, and part of one place.
	whole, part *textCounts
	// isListed holds the places whose names are no terms, since the map has them already.
	isListed map[geoparse.PlaceID]bool
}

func (a *Analysis) newDescriber(t *task.Task, selection api.Selection, places *geoparse.Index, counts []geoparse.Count) (*describer, error) {
	words, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	anyTime := selection.Without(api.ByTime)
	whole, err := a.backgrounds.At(a.Data.Version()).GetOrCompute(anyTime.Key(), func() (*textCounts, error) {
		posts, err := a.Data.Selected(t, anyTime)
		counts := newTextCounts(words)
		counts.count(words, posts)
		return &textCounts{texts: counts.texts, byTerm: counts.byTerm}, err
	})
	d := &describer{words: words, places: places, whole: whole, part: newTextCounts(words), isListed: map[geoparse.PlaceID]bool{}}
	for _, count := range counts {
		d.isListed[count.Place] = true
	}
	return d, err
}

// describe scores a term by its texts times the log of how much commoner it is among these posts than among the others.
func (d *describer) describe(posts []corpus.PostID, limit int) (best []api.TermWeight) {
	type scored struct {
		term  terms.ID
		score float64
	}
	d.part.count(d.words, posts)
	others := float64(d.whole.texts - d.part.texts)
	var candidates []scored
	for _, term := range d.part.used {
		uses := int(d.part.byTerm[term])
		if uses < minTexts || !d.words.IsContentWord(term) || d.words.IsEmoji(term) {
			continue
		}
		// Where nearly every post names the place, there is little else to compare with but the language at large.
		const fewOthers = 50
		elsewhere := (float64(int(d.whole.byTerm[term])-uses) + 0.5) / (others + fewOthers)
		lift := float64(uses) / float64(d.part.texts) / elsewhere
		score := float64(uses) * math.Log(lift) * d.words.Strength(term, uses, d.part.texts) * labels.Appeal(d.words, term)
		// Bots repeat tags far more than words.
		if strings.HasPrefix(d.words.Key(term), "#") {
			score /= 3
		}
		if lift >= minLift && score > 0 {
			candidates = append(candidates, scored{term, score})
		}
	}
	slices.SortFunc(candidates, func(a, b scored) int { return cmp.Or(cmp.Compare(b.score, a.score), d.words.Compare(a.term, b.term)) })
	var chosen []terms.ID
	for _, c := range candidates {
		if len(chosen) == limit {
			break
		}
		name := d.words.Name(c.term)
		isRepeat := slices.ContainsFunc(chosen, func(other terms.ID) bool { return d.words.Overlap(other, c.term) })
		if !isRepeat && !d.places.IsPlaceName(name, func(place geoparse.PlaceID) bool { return d.isListed[place] }) {
			chosen = append(chosen, c.term)
			best = append(best, api.TermWeight{Term: d.words.Key(c.term), Name: name, Posts: int(d.part.byTerm[c.term]), Weight: c.score})
		}
	}
	return best
}

// Lens lists the commonest terms of the posts that name a place in an area.
func (a *Analysis) Lens(t *task.Task, request api.PlaceLensRequest) (api.Lens, error) {
	words, err := a.Data.Terms(t)
	if err != nil {
		return api.Lens{}, err
	}
	naming, err := a.Pick(t, api.PlacePick{Area: request.Area})
	if err != nil {
		return api.Lens{}, err
	}
	posts, err := a.Data.Selected(t, request.Selection)
	inside := naming.Filter(posts)
	return api.Lens{Posts: len(inside), Terms: labels.Frequent(words, labels.Count(words, inside), request.Most)}, err
}

// using returns the rows that count for a term.
func (a *Analysis) using(t *task.Task, key string) (corpus.Set, error) {
	words, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	term, isKnown := words.Find(key)
	return a.Data.Corpus.Where(func(id corpus.PostID) bool { return isKnown && slices.Contains(words.OfPost(id), term) }), nil
}
