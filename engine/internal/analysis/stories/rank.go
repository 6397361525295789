package stories

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/rank"
)

const (
	copiedPenalty = 0.15
	// The first report of an event is the story that a reader needs most, though few may have passed it on.
	// It is the one that did most to bring the subject's words into use, and is lifted to firstReportRank.
	firstReportRank   = 2
	minOpening        = 0.01
	minOpeningQuality = 0.2
)

// rank ranks each story's candidates, and sorts the stories. Outbreak, unless it is nil, is the first report.
func (g *grouping) rank(subject subject, outbreak *story) error {
	lastStory := make([]int16, g.corpus.AuthorCount())
	var firstReport *story
	bestOpening := minOpening
	for i, s := range g.stories {
		if err := g.checkpoint(i, len(g.stories)); err != nil {
			return err
		}
		s.candidates = g.chooser.Rank(g.candidates(s))
		s.copied = corpus.NoPost
		quality := g.quality(s)
		s.score = g.reach(s, int16(i+1), lastStory) * quality * g.burst(s) * subject.fit(s) * subject.news(s)
		if parts, copied := copiedParts(g.copies, s.members); 2*copied > len(s.members) {
			s.copied = parts[0].first
			s.score *= copiedPenalty
		} else if opening := subject.opened[s] * quality; opening > bestOpening && quality >= minOpeningQuality && g.chooser.IsSentence(s.candidates[0].Post) {
			firstReport, bestOpening = s, opening
		}
	}
	if outbreak != nil && outbreak.copied == corpus.NoPost && g.chooser.IsSentence(outbreak.candidates[0].Post) {
		firstReport = outbreak
	}
	ranked := slices.Clone(g.stories)
	if firstReport != nil {
		sortByScore(ranked)
		firstReport.score = max(firstReport.score, ranked[min(firstReportRank, len(ranked)-1)].score)
	}
	sortByNovelty(ranked, firstReport)
	g.reorder(ranked)
	return nil
}

func (g *grouping) candidates(s *story) (candidates []headline.Candidate) {
	const maxCandidates = 300
	slices.SortFunc(s.units, g.byReach)
	for _, number := range s.units[:min(len(s.units), maxCandidates)] {
		u := g.units[number]
		candidates = append(candidates, headline.Candidate{Post: u.post, Reach: float64(u.reach()), Vector: g.chooser.Vector(g.corpus.Texts[u.post])})
	}
	return candidates
}

// reach counts the people who took a story up, in the data and on the platform. LastStory is keyed by
// AuthorID, and has the number of the story for which each was last counted.
func (g *grouping) reach(s *story, number int16, lastStory []int16) float64 {
	reach := s.echo
	for _, id := range s.members {
		if author := g.corpus.Authors[id]; author == 0 || lastStory[author] != number {
			lastStory[author] = number
			reach += g.chooser.Voice(id)
		}
	}
	return reach
}

// quality is that of the headline and of the typical post, so that one good post does not lift a
// heap of advertisements.
func (g *grouping) quality(s *story) float64 {
	const maxJudged = 40
	sum, weights := 0.0, 0.0
	for _, number := range s.units[:min(len(s.units), maxJudged)] {
		u := g.units[number]
		sum += float64(u.voices) * g.chooser.Quality(u.post)
		weights += float64(u.voices)
	}
	return g.chooser.Quality(s.candidates[0].Post) * sum / weights
}

// burst is higher for news, which comes at once, than for chatter, which goes on all the time. It
// looks at the shortest stretch of the posts that holds half of the story.
func (g *grouping) burst(s *story) float64 {
	const minBurst = 0.2
	half, shortest := len(s.places)/2, len(g.posts)
	for i := 0; i+half < len(s.places); i++ {
		shortest = min(shortest, int(s.places[i+half]-s.places[i]))
	}
	// A few posts fall close together by chance.
	stretch := float64(shortest)/float64(len(g.posts)) + 0.5/float64(len(s.places))
	return max(minBurst, 1-2*stretch)
}

func sortByScore(stories []*story) { rank.Sort(stories, func(s *story) float64 { return s.score }) }

// sortByNovelty sorts by score, which it lowers for a story that is much like one before it,
// unless it is the first report.
func sortByNovelty(stories []*story, firstReport *story) {
	const maxCompared, unlike, alike, minNovelty = 40, 0.2, 0.55, 0.15
	type entry struct {
		*story
		novelty float64
	}
	entries := make([]entry, len(stories))
	for i, s := range stories {
		entries[i] = entry{s, 1}
	}
	for i := range min(len(entries), maxCompared) {
		rank.Sort(entries[i:], func(e entry) float64 { return e.score * e.novelty })
		told := entries[i]
		for j := i + 1; j < len(entries); j++ {
			e := &entries[j]
			if e.story == firstReport {
				continue
			}
			likeness := float64(max(told.mean.Cosine(e.mean), told.candidates[0].Vector.Dot(e.candidates[0].Vector)))
			e.novelty = max(minNovelty, min(e.novelty, (alike-likeness)/(alike-unlike)))
		}
	}
	for i, e := range entries {
		stories[i] = e.story
	}
}
