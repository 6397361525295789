package engine

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/peaks"
)

func init() { handle((*Engine).timeline) }

func (e *Engine) timeline(t *task, request api.TimelineRequest) (api.Timeline, error) {
	// The axis follows the event alone, so that it holds still under a search.
	event, _ := request.Selection.Clause(api.ByEvent)
	eventPosts, err := e.selected(t, api.Selection{event})
	if err != nil || len(eventPosts) == 0 {
		return api.Timeline{Bin: max(request.Bin, time.Second.Milliseconds())}, err
	}
	selection := request.Selection.Without(api.ByTime)
	posts, err := e.selected(t, selection)
	if err != nil {
		return api.Timeline{}, err
	}
	extent, span := e.corpus.Span(eventPosts), request.Span
	if span.Duration() <= 0 {
		if span = extent; request.Bin <= 0 {
			span = e.corpus.Bulk(eventPosts)
		}
	}
	shown, err := peaks.Cover(span, request.Bin, request.ZoneOffset)
	if err != nil {
		return api.Timeline{}, err
	}
	var weight func(corpus.PostID) float64
	if request.DampsKeywords {
		weight = e.keywordWeight(selection)
	}
	volume := e.volume(posts, weight)
	reply := api.Timeline{Span: shown.Span(), Bin: shown.Width, Counts: shown.Fill(volume), IsWeighted: weight != nil}
	for _, gap := range peaks.Gaps(shown.Fill(e.volume(e.corpus.ByTime(), nil))) {
		reply.Gaps = append(reply.Gaps, shown.Range(gap[0], gap[1]))
	}
	for _, gap := range e.feedGaps() {
		if gap.From < reply.Span.To && gap.To > reply.Span.From {
			reply.Interruptions = append(reply.Interruptions, gap)
		}
	}

	judged := shown.WithContext(extent)
	var rhythm peaks.Rhythm
	if !request.IgnoresRhythm {
		rhythm = peaks.DailyRhythm(judged, extent, volume)
	}
	counts := judged.Fill(volume)
	var tops [][]corpus.PostID
	for _, window := range stateOf[peaks.Follower](e).Peaks(counts, request.AsPublished, rhythm) {
		if apex := judged.Start(window.Apex); reply.Span.Contains(apex) {
			span := judged.Range(window.Start, window.End)
			reply.Peaks = append(reply.Peaks, api.Peak{
				Flag: peaks.Flag(len(reply.Peaks)), Span: span, Apex: apex, Height: int(counts[window.Apex]), Posts: len(e.corpus.During(posts, span)),
			})
			// The long decline of a peak drifts to other subjects, so the label comes from its rise and top.
			tops = append(tops, e.corpus.During(posts, judged.Range(window.Start, min(window.End, window.Apex+2))))
		}
	}
	return reply, e.labelPeaks(t, selection, reply.Peaks, tops)
}

// volume returns the function that counts the posts in a range, each as its weight, or as one if weight is nil.
func (e *Engine) volume(posts []corpus.PostID, weight func(corpus.PostID) float64) func(api.TimeRange) int {
	if weight == nil {
		return func(span api.TimeRange) int { return len(e.corpus.During(posts, span)) }
	}
	sums := make([]float64, len(posts)+1)
	for i, id := range posts {
		sums[i+1] = sums[i] + weight(id)
	}
	before := func(at int64) float64 {
		return sums[len(e.corpus.During(posts, api.TimeRange{From: api.Always.From, To: at}))]
	}
	return func(span api.TimeRange) int { return int(math.Round(before(span.To) - before(span.From))) }
}
