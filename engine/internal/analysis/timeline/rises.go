package timeline

import (
	"cmp"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/timeline/peaks"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

const (
	// A rise without new words needs minVariety authors for each post.
	minVariety = 0.5
	// minNoveltyOfRecord serves for a rise that dwarfs all that came shortly before.
	minNoveltyOfRecord = 0.05
	// A rise is copied if copies make up minCopiedShare of what it adds to the recentBins before it. Real
	// news is pasted too, so it takes more where the other posts bring new words.
	minCopiedShare, minCopiedShareOfNews, recentBins = 0.35, 0.65, 8
)

// series is the volume of a selection, in the bins that are judged.
type series struct {
	bins   peaks.Bins
	counts []int32
	rhythm peaks.Rhythm
	// posts are the selected ones, and eventPosts those that they were selected from.
	posts, eventPosts []corpus.PostID
}

// rise is a window that volume alone has marked.
type rise struct {
	peaks.Window
	// top has the posts up to just after the apex. The long decline of a peak drifts to other subjects.
	top []corpus.PostID
	// telling are the posts that a title may be taken from: without copies, unless the rise is made of them.
	telling  []corpus.PostID
	isCopied bool
	evidence
}

func (s series) topOf(window peaks.Window) api.TimeRange {
	return s.bins.Range(window.Start, min(window.End, window.Apex+2))
}

// believe reads the posts of rises. It marks those that are copied and, unless keepsRoutine, drops those
// that bring nothing new.
func (a *Analysis) believe(t *task.Task, s series, rises []rise, keepsRoutine bool) ([]rise, error) {
	if len(rises) == 0 {
		return nil, nil
	}
	index, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	copied, err := a.Data.Copies(t)
	if err != nil {
		return nil, err
	}
	c := a.Data.Corpus
	own := func(posts []corpus.PostID) []corpus.PostID {
		return slices.DeleteFunc(corpus.Sample(posts, maxSampled), copied.IsCopied)
	}
	var plain []peaks.Window
	for i := range rises {
		r := &rises[i]
		if err := t.Checkpoint("Reading peaks", i, len(rises)); err != nil {
			return nil, err
		}
		background, isBefore := s.background(c, *r)
		otherDays := s.otherDays(c, r.Window)
		r.telling = own(r.top)
		r.evidence = weighWords(index, contrast{r.telling, own(background)}, contrast{own(otherDays.top), own(otherDays.background)})
		r.isAtDailyRise = s.rhythm.Rises(r.Start)
		// What the first posts have over the last is not their news.
		if !r.isNews() || !isBefore {
			r.fresh = nil
		}
		if isBefore && r.variety >= minVariety && s.hasGainedOnEvent(c, *r, background) {
			r.novelty = 1
		}
		share := s.copiedShare(c, copied, r.Window)
		r.isCopied = share >= minCopiedShareOfNews || share >= minCopiedShare && r.novelty < clearNovelty
		if r.isCopied {
			r.top = slices.DeleteFunc(slices.Clone(r.top), func(id corpus.PostID) bool { return !copied.IsCopied(id) })
			r.telling = r.top
			r.fresh = nil
		} else if !r.isNews() {
			plain = append(plain, r.Window)
		}
	}
	return slices.DeleteFunc(rises, func(r rise) bool {
		switch {
		case keepsRoutine || r.isCopied:
			return false
		case s.rhythm.Explains(r.Window, s.counts[r.Apex]) && s.counts[r.Apex] < slices.Max(s.counts):
			return true
		case r.isNews():
			return false
		}
		standsOut := peaks.Towers(s.counts, r.Window, plain) || r.novelty >= minNoveltyOfRecord && peaks.IsRecord(s.counts, r.Window)
		return !standsOut || r.variety < minVariety
	}), nil
}

// background returns the posts just before a rise or, if the data start with it, the last ones.
func (s series) background(c *corpus.Corpus, r rise) (posts []corpus.PostID, isBefore bool) {
	wanted := max(wantedBackground, backgroundFactor*len(r.top))
	posts = c.During(s.posts, api.TimeRange{From: api.Always.From, To: s.bins.Start(r.Start)})
	isBefore = len(posts) >= max(minBackground, min(wantedBackground, len(r.top))/2)
	if !isBefore {
		posts = c.During(s.posts, api.TimeRange{From: s.bins.Start(r.End), To: api.Always.To})
	}
	return posts[max(0, len(posts)-wanted):], isBefore
}

// otherDays pools the posts at the hour of a window's top on the days around, and those before each.
func (s series) otherDays(c *corpus.Corpus, window peaks.Window) (pooled contrast) {
	const day = 24 * int64(time.Hour/time.Millisecond)
	span := s.topOf(window)
	if span.Duration() > day/2 {
		return contrast{}
	}
	shifts := [...]int64{-2 * day, -day, day, 2 * day}
	for _, shift := range shifts {
		top := c.During(s.posts, api.TimeRange{From: span.From + shift, To: span.To + shift})
		before := c.During(s.posts, api.TimeRange{From: span.From + shift - day/2, To: span.From + shift})
		before = before[max(0, len(before)-backgroundFactor*len(top)):]
		// Each day has as many posts on both sides, or the days' own subjects would seem to rise.
		size := min(len(top), len(before), maxSampled/len(shifts))
		pooled.top = append(pooled.top, corpus.Sample(top, size)...)
		pooled.background = append(pooled.background, corpus.Sample(before, size)...)
	}
	return pooled
}

// hasGainedOnEvent reports that a selection's share of all posts has risen. What was searched for is then the new word.
func (s series) hasGainedOnEvent(c *corpus.Corpus, r rise, before []corpus.PostID) bool {
	earlier := api.TimeRange{From: c.Times[before[0]], To: s.bins.Start(r.Start)}
	return riseRatio(len(r.top), len(c.During(s.eventPosts, s.topOf(r.Window))), len(before), len(c.During(s.eventPosts, earlier))) >= minRatio
}

// copiedShare returns how much of what a rise adds to the bins before it is made of copies.
func (s series) copiedShare(c *corpus.Corpus, copied *copies.Index, window peaks.Window) float64 {
	// perBin returns the mean numbers of posts and of copies.
	perBin := func(first, after int) (all, pasted float64) {
		posts := c.During(s.posts, s.bins.Range(first, after))
		sample := corpus.Sample(posts, maxSampled)
		all = float64(len(posts)) / float64(cmp.Or(after-first, 1))
		originals := len(slices.DeleteFunc(sample, copied.IsCopied))
		return all, all * float64(len(sample)-originals) / float64(cmp.Or(len(sample), 1))
	}
	all, pasted := perBin(window.Start, min(window.End, window.Apex+2))
	allBefore, pastedBefore := perBin(max(0, window.Start-recentBins), window.Start)
	if pasted < all/5 {
		return 0
	}
	return (pasted - pastedBefore) / max(1, all-allBefore)
}
