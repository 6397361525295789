package timeline

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

const (
	// maxSampled bounds the posts that are read on each side of a comparison.
	maxSampled = 1000
	// A top is compared with backgroundFactor times as many posts, and at least wantedBackground if there
	// are that many. Fewer than minBackground say nothing.
	backgroundFactor, wantedBackground, minBackground = 3, 200, 30
	// A word is new if minVoices use it, its share has grown by minLift, and the log-likelihood ratio of that
	// is minRatio, which chance seldom reaches among some hundred words.
	minVoices, minLift, minRatio = 4, 1.5, 7
	// minDailyRatio is lower, since only words that are already suspected are tested.
	minDailyRatio = 2
	// clearNovelty is the share of authors with new words that leaves no doubt.
	clearNovelty = 0.25
	// The leading new words have leadingShare of the highest ratio.
	leadingShare = 0.4
	// minCrowd is how many authors it takes for authors to be worth counting. The archive of one channel has fewer.
	minCrowd = 10
)

// evidence is what the posts at the top of a rise say about it.
type evidence struct {
	// newVoices is how many more authors than usual use the new words, and novelty their share of all.
	newVoices, novelty float64
	// variety is the number of authors for each post.
	variety float64
	// fresh are the posts with the leading new words, in time order.
	fresh []corpus.PostID
	// isAtDailyRise is set if ordinary days have more posts at that hour too.
	isAtDailyRise bool
}

// contrast is some posts, and those that they are compared with. Neither holds copies.
type contrast struct{ top, background []corpus.PostID }

// weighWords compares the top of a rise with the posts before or after it. A word that rises at that hour
// on other days too, such as "breakfast", is not new.
func weighWords(index *terms.Index, today, otherDays contrast) evidence {
	top, background := today.top, today.background
	if len(top) == 0 {
		return evidence{}
	}
	c := index.Corpus()
	voices := top
	if len(c.FirstOfEachAuthor(background)) >= minCrowd {
		voices = c.FirstOfEachAuthor(top)
	}
	found := evidence{variety: float64(len(voices)) / float64(len(top))}
	if len(background) < minBackground {
		return found
	}
	usual := countUses(index, background)
	atThatHour := countUses(index, otherDays.top)
	beforeThatHour := countUses(index, otherDays.background)
	// newness has the log-likelihood ratio of each new word.
	var newness intern.Map[terms.ID, float64]
	maxNewness := 0.0
	for term, uses := range countUses(index, voices).All() {
		if uses < minVoices {
			continue
		}
		ratio := riseRatio(uses, len(voices), usual.Get(term), len(background))
		if ratio < minRatio {
			continue
		}
		isDaily := riseRatio(atThatHour.Get(term), len(otherDays.top), beforeThatHour.Get(term), len(otherDays.background)) >= minDailyRatio
		if !isDaily || riseRatio(uses, len(voices), atThatHour.Get(term), len(otherDays.top)) >= minRatio {
			*newness.At(term) = ratio
			maxNewness = max(maxNewness, ratio)
		}
	}
	withWords := func(posts []corpus.PostID, minNewness float64) []corpus.PostID {
		return slices.DeleteFunc(slices.Clone(posts), func(id corpus.PostID) bool {
			return !slices.ContainsFunc(index.OfPost(id), func(term terms.ID) bool { return newness.Get(term) >= minNewness })
		})
	}
	expected := float64(len(withWords(background, minRatio))) / float64(len(background)) * float64(len(voices))
	found.newVoices = float64(len(withWords(voices, minRatio))) - expected
	found.novelty = found.newVoices / float64(len(voices))
	found.fresh = withWords(voices, max(minRatio, leadingShare*maxNewness))
	return found
}

// isNews reports that enough of the authors bring new words. A broad stream talks of many things at
// once, so a smaller share serves where it stands for many people.
func (e evidence) isNews() bool {
	const minShare, minShareOfMany, many = 0.15, 0.1, 60
	return e.novelty >= clearNovelty || e.novelty >= minShare && !e.isAtDailyRise || e.novelty >= minShareOfMany && e.newVoices >= many
}

// riseRatio is the log-likelihood ratio of uses among posts against usualUses among usualPosts, or 0 below minLift.
func riseRatio(uses, posts, usualUses, usualPosts int) float64 {
	if float64(uses*usualPosts) < minLift*float64(usualUses*posts) {
		return 0
	}
	return logLikelihood(uses, posts) + logLikelihood(usualUses, usualPosts) - logLikelihood(uses+usualUses, posts+usualPosts)
}

// logLikelihood is that of a binomial count at its own rate.
func logLikelihood(uses, posts int) (sum float64) {
	for _, count := range [...]int{uses, posts - uses} {
		if count > 0 {
			sum += float64(count) * math.Log(float64(count)/float64(posts))
		}
	}
	return sum
}

func countUses(index *terms.Index, posts []corpus.PostID) *intern.Map[terms.ID, int] {
	uses := &intern.Map[terms.ID, int]{}
	for _, id := range posts {
		for _, term := range index.OfPost(id) {
			if index.IsContentWord(term) {
				*uses.At(term)++
			}
		}
	}
	return uses
}
