// Package briefing gathers the answers of the other analyses into one reply.
package briefing

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// How much a briefing lists.
const (
	briefedStories   = 10
	briefedPeaks     = 12
	examplesPerPeak  = 1
	briefedAuthors   = 10
	briefedPlaces    = 400
	termsPerPlace    = 4
	briefedPosts     = 5
	briefedAnomalies = 500
)

// Analysis answers the request for a briefing.
type Analysis struct {
	Data *dataset.Dataset
	// Answer takes any request of package api.
	Answer func(t *task.Task, request any) (any, error)
}

// inquiry asks several requests in one task, and stops at the first error.
type inquiry struct {
	task   *task.Task
	answer func(*task.Task, any) (any, error)
	err    error
}

func inquire[R any](q *inquiry, request api.Request[R]) (reply R) {
	if q.err != nil {
		return reply
	}
	answer, err := q.answer(q.task, request)
	if err != nil {
		q.err = err
		return reply
	}
	return answer.(R)
}

// Briefing tells of a selection. All its sections are of the same data.
func (a *Analysis) Briefing(t *task.Task, request api.BriefingRequest) (b api.Briefing, err error) {
	zone, err := time.LoadLocation(request.Zone)
	if err != nil {
		return b, err
	}
	// Locating and scoring yield until they have caught up, so they come before the first answer that is kept.
	if err := a.Data.LocateYielding(t); err != nil {
		return b, err
	}
	q := &inquiry{task: t, answer: a.Answer}
	asPublished := request.Analyses.Sentiment.AsPublished
	inquire(q, api.SentimentRequest{AsPublished: asPublished})
	// Views ignore their own clauses. Folded into one without an owner, all hold for every section.
	selection := api.Selection{{Filter: request.Selection.Without(api.BySearch).Filter()}}
	if search, isSet := request.Selection.Clause(api.BySearch); isSet {
		selection = selection.With(search)
	}
	_, secondsEast := time.UnixMilli(inquire(q, api.SummaryRequest{}).Bulk.From).In(zone).Zone()
	timeline := request.Analyses.Timeline
	timeline.Selection = selection
	timeline.ZoneOffset = int64(secondsEast) * 1000
	plan := request.Analyses.Atlas
	plan.Ground = selection
	b.Summary = inquire(q, api.SummaryRequest{Selection: selection, OfSelection: true})
	sentiment := request.Analyses.Sentiment
	sentiment.Selection = selection
	b.Sentiment = inquire(q, sentiment)
	b.Title = request.Analyses.Stories.Title
	b.Stories = inquire(q, api.StoriesRequest{Selection: selection, Edits: request.Analyses.Stories, Limit: briefedStories})
	b.Stories.Hidden = nil
	b.Timeline = inquire(q, timeline)
	b.Peaks = briefPeaks(q, selection, b.Timeline.Peaks)
	b.Atlas = inquire(q, api.EMapRequest{Plan: plan, Selection: selection, Cuts: request.Analyses.AtlasCuts, HasStageMaps: true})
	patterns := inquire(q, api.PatternsRequest{Selection: selection, Zone: request.Zone, Settings: patternSettings(request), Plan: plan})
	b.TimeFindings = mainFindings(patterns.SpaceInTime)
	b.PlaceFindings = mainFindings(patterns.TimeInSpace)
	b.Anomalies = inquire(q, api.AnomaliesRequest{
		Selection: selection, Settings: request.Analyses.Anomalies, Most: briefedAnomalies,
		Hidden: request.Analyses.HiddenTerms, HidesPlaces: request.Analyses.HidesPlaces,
	})
	b.Posts = inquire(q, api.PostsRequest{Selection: selection, Order: api.MostReposted, Most: briefedPosts}).Posts
	b.Players = inquire(q, api.AuthorsRequest{Selection: selection, Most: briefedAuthors})
	extent := inquire(q, api.ExtentRequest{Selection: selection})
	if extent.MayTellLess(b.Summary.Posts) {
		if named := inquire(q, api.PlacesRequest{Selection: selection, Most: briefedPlaces, Terms: termsPerPlace}); named.TellsMoreThan(extent) {
			b.Places = named
		}
	}
	if request.Pseudonyms {
		return b, q.err // The data is already scrubbed, and its coarse positions would map as a grid.
	}
	if extent.Located > 0 {
		b.Density = inquire(q, api.DensityRequest{Selection: selection, Frame: frameAround(extent, request.MapColumns, request.MapRows)})
	}
	return b, q.err
}

func briefPeaks(q *inquiry, selection api.Selection, peaks []api.Peak) (briefed []api.BriefedPeak) {
	peaks = slices.SortedStableFunc(slices.Values(peaks), func(a, b api.Peak) int { return cmp.Compare(b.Posts, a.Posts) })
	peaks = peaks[:min(len(peaks), briefedPeaks)]
	slices.SortFunc(peaks, func(a, b api.Peak) int { return cmp.Compare(a.Apex, b.Apex) })
	for _, peak := range peaks {
		during := selection.With(api.Clause{Owner: api.ByTime, Filter: api.Filter{Time: peak.Span}})
		list := inquire(q, api.PostsRequest{Selection: during, Order: api.MostRelevant, Most: examplesPerPeak})
		examples := list.Posts
		if headline := peak.Headline; headline != nil {
			others := slices.DeleteFunc(slices.Clone(examples), func(other api.Post) bool { return strings.Contains(other.Text, headline.Text) })
			examples = append([]api.Post{*headline}, others[:min(len(others), examplesPerPeak-1)]...)
		}
		briefed = append(briefed, api.BriefedPeak{Peak: peak, Examples: examples})
	}
	return briefed
}

func frameAround(extent api.Extent, columns, rows int) api.Frame {
	const margin, townScale = 1.2, 2e6
	width, height := float64(columns), float64(rows)
	scale := max(height, min(townScale, width/(margin*extent.W), height/(margin*extent.H)))
	return api.Frame{X: extent.X + (extent.W-width/scale)/2, Y: extent.Y + (extent.H-height/scale)/2, Scale: scale, Columns: columns, Rows: rows}
}
