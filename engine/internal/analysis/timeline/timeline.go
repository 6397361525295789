// Package timeline counts posts over time, and finds and labels their peaks.
package timeline

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/timeline/peaks"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the request for the timeline.
type Analysis struct {
	Data *dataset.Dataset
	// FeedGaps returns the stretches in which a feed may have missed posts.
	FeedGaps func() []api.TimeRange
	Split    dataset.Splitter

	follower peaks.Follower
	// tops has the term counts of the peaks last labelled, keyed by the first post of each, so that
	// under a feed only a peak that has grown is counted again.
	tops cache.Versioned[map[corpus.PostID]countedTop]
}

// Timeline returns the volume of a selection and its peaks.
func (a *Analysis) Timeline(t *task.Task, request api.TimelineRequest) (api.Timeline, error) {
	// The axis follows the event alone, so that it holds still under a search.
	event, _ := request.Selection.Clause(api.ByEvent)
	eventPosts, err := a.Data.Selected(t, api.Selection{event})
	if err != nil || len(eventPosts) == 0 {
		return api.Timeline{Bin: max(request.Bin, time.Second.Milliseconds())}, err
	}
	selection := request.Selection.Without(api.ByTime)
	posts, err := a.Data.Selected(t, selection)
	if err != nil {
		return api.Timeline{}, err
	}
	extent := a.Data.Corpus.Span(eventPosts)
	span := request.Span
	if span.Duration() <= 0 {
		span = extent
		if request.Bin <= 0 {
			span = a.Data.Corpus.Bulk(eventPosts)
		}
	}
	shown, err := peaks.Cover(span, request.Bin, request.ZoneOffset)
	if err != nil {
		return api.Timeline{}, err
	}
	var weight func(corpus.PostID) float64
	if request.DampsKeywords {
		weight = a.keywordWeight(selection)
	}
	volume := a.volume(posts, weight)
	reply := api.Timeline{Span: shown.Span(), Bin: shown.Width, Counts: shown.Fill(volume), IsWeighted: weight != nil}
	if request.SplitBy != "" {
		// The groups follow the event too, so that a value keeps its colour.
		split, err := a.Split(t, request.SplitBy, eventPosts)
		if err != nil {
			return api.Timeline{}, err
		}
		for group, part := range split.Divide(posts) {
			reply.SplitBy = request.SplitBy
			reply.Groups = append(reply.Groups, api.TimelineGroup{Value: split.Values[group], Counts: shown.Fill(a.volume(part, weight))})
		}
	}
	for _, gap := range peaks.Gaps(shown.Fill(a.volume(a.Data.Corpus.ByTime(), nil))) {
		reply.Gaps = append(reply.Gaps, shown.Range(gap[0], gap[1]))
	}
	for _, gap := range a.FeedGaps() {
		if gap.From < reply.Span.To && gap.To > reply.Span.From {
			reply.Interruptions = append(reply.Interruptions, gap)
		}
	}
	if request.SkipsPeaks {
		return reply, nil
	}

	if !request.AsPublished {
		extent = collected(a.Data.Corpus, eventPosts, shown.Width)
	}
	judged := series{bins: shown.WithContext(extent), posts: posts, eventPosts: eventPosts}
	judged.counts = judged.bins.Fill(volume)
	if !request.IgnoresRhythm {
		judged.rhythm = peaks.DailyRhythm(judged.bins, extent, volume)
	}
	err = a.addPeaks(t, &reply, request, judged)
	return reply, err
}

// addPeaks gives a reply the peaks and the copied bursts that have their apex in its span.
func (a *Analysis) addPeaks(t *task.Task, reply *api.Timeline, request api.TimelineRequest, s series) (err error) {
	var rises []rise
	for _, window := range a.follower.Peaks(s.counts, request.AsPublished, s.rhythm) {
		if reply.Span.Contains(s.bins.Start(window.Apex)) {
			top := a.Data.Corpus.During(s.posts, s.topOf(window))
			rises = append(rises, rise{Window: window, top: top, telling: top})
		}
	}
	if !request.AsPublished {
		rises, err = a.believe(t, s, rises, request.IgnoresRhythm)
		if err != nil {
			return err
		}
	}
	found := make([]api.Peak, len(rises))
	tops := make([][]corpus.PostID, len(rises))
	for i, r := range rises {
		span := s.bins.Range(r.Start, r.End)
		found[i] = api.Peak{Span: span, Apex: s.bins.Start(r.Apex), Height: int(s.counts[r.Apex]), Posts: len(a.Data.Corpus.During(s.posts, span))}
		tops[i] = r.top
	}
	if err := a.labelPeaks(t, request.Selection.Without(api.ByTime), request.AsPublished, found, tops); err != nil {
		return err
	}
	if err := a.titlePeaks(t, found, rises); err != nil {
		return err
	}
	for i, peak := range found {
		if rises[i].isCopied {
			reply.Copied = append(reply.Copied, peak)
			continue
		}
		peak.Flag = peaks.Flag(len(reply.Peaks))
		reply.Peaks = append(reply.Peaks, peak)
	}
	return nil
}

// volume returns the function that counts the posts in a range, each as its weight, or as one if weight is nil.
func (a *Analysis) volume(posts []corpus.PostID, weight func(corpus.PostID) float64) func(api.TimeRange) int {
	if weight == nil {
		return func(span api.TimeRange) int { return len(a.Data.Corpus.During(posts, span)) }
	}
	sums := make([]float64, len(posts)+1)
	for i, id := range posts {
		sums[i+1] = sums[i] + weight(id)
	}
	before := func(at int64) float64 {
		return sums[len(a.Data.Corpus.During(posts, api.TimeRange{From: api.Always.From, To: at}))]
	}
	return func(span api.TimeRange) int { return int(math.Round(before(span.To) - before(span.From))) }
}
