package engine

import (
	"fmt"
	"math"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/peaks"
)

const peakLabelTerms = 5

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
	reply := api.Timeline{Span: shown.Span(), Bin: shown.Width, Counts: e.countBins(posts, shown, weight), IsWeighted: weight != nil}
	for _, gap := range peaks.Gaps(e.countBins(e.corpus.ByTime(), shown, nil)) {
		reply.Gaps = append(reply.Gaps, shown.Range(gap[0], gap[1]))
	}

	judged := shown.WithContext(extent)
	counts := e.countBins(posts, judged, weight)
	for _, window := range peaks.Find(counts, request.AsPublished) {
		peak := api.Peak{
			Flag: peaks.Flag(len(reply.Peaks)), Span: judged.Range(window.Start, window.End),
			Apex: judged.Start(window.Apex), Height: int(counts[window.Apex]),
		}
		if !reply.Span.Contains(peak.Apex) {
			continue
		}
		peak.Posts = len(e.corpus.During(posts, peak.Span))
		// The long decline of a peak drifts to other subjects, so the label comes from its rise and top.
		top := e.corpus.During(posts, judged.Range(window.Start, min(window.End, window.Apex+2)))
		if peak.Terms, err = e.labelPeak(t, selection, top); err != nil {
			return api.Timeline{}, fmt.Errorf("labelling peak %s: %w", peak.Flag, err)
		}
		reply.Peaks = append(reply.Peaks, peak)
		if err := t.step("Labelling peaks", window.End, judged.Count); err != nil {
			return api.Timeline{}, err
		}
	}
	return reply, nil
}

// countBins counts each post as its weight, or as one if weight is nil.
func (e *Engine) countBins(posts []corpus.PostID, bins peaks.Bins, weight func(corpus.PostID) float64) []int32 {
	counts := make([]int32, bins.Count)
	for bin := range counts {
		inBin := e.corpus.During(posts, bins.Range(bin, bin+1))
		total := float64(len(inBin))
		if weight != nil {
			for _, id := range inBin {
				total -= 1 - weight(id)
			}
		}
		counts[bin] = int32(math.Round(total))
	}
	return counts
}

// labelPeak returns the terms that set some posts apart from the rest of a selection, without those searched for.
func (e *Engine) labelPeak(t *task, selection api.Selection, posts []corpus.PostID) ([]string, error) {
	whole, err := e.termCounts(t, selection)
	if err != nil {
		return nil, err
	}
	part := labels.Count(e.corpus, posts)
	for _, search := range searchesOf(selection) {
		for term, isOwn := range search.OwnTerms(e.corpus) {
			if isOwn {
				part.ByTerm[term] = 0
			}
		}
	}
	return labels.Spellings(labels.Distinctive(e.corpus.Vocabulary, part, whole, peakLabelTerms)), nil
}
