package engine

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/export"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

func init() { handle((*Engine).brief) }

// How much a briefing lists.
const (
	briefedPeaks     = 12
	examplesAPeak    = 2
	briefedPlayers   = 10
	briefedPosts     = 10
	briefedAnomalies = 500
)

// inquiry asks several requests in one turn, so that all the answers are of the same data. It stops
// at the first error.
type inquiry struct {
	task *task
	err  error
}

func inquire[R any](q *inquiry, request api.Request[R]) (reply R) {
	if q.err == nil {
		var answer any
		if answer, q.err = handlers[reflect.TypeOf(request).Name()].answer(q.task.engine, q.task, request); q.err == nil {
			reply = answer.(R)
		}
	}
	return reply
}

func (e *Engine) brief(t *task, request api.BriefingRequest) (b api.Briefing, err error) {
	zone, err := time.LoadLocation(request.Zone)
	if err != nil {
		return b, err
	}
	// These give up the turn while they work, so they come before the first answer.
	usesPapersModel := request.Analyses.Sentiment.AsPublished
	if err := e.awaitGazetteer(t); err != nil {
		return b, err
	}
	if _, err := e.awaitMoods(t, sentiment.MethodOf(usesPapersModel)); err != nil {
		return b, err
	}
	// Views ignore their own clauses. Folded into one without an owner, all hold for every section.
	selection := api.Selection{{Filter: request.Selection.Without(api.BySearch).Filter()}}
	if search, isSet := request.Selection.Clause(api.BySearch); isSet {
		selection = selection.With(search)
	}
	q, timeline, plan := &inquiry{task: t}, request.Analyses.Timeline, request.Analyses.Atlas
	_, secondsEast := time.UnixMilli(inquire(q, api.SummaryRequest{}).Bulk.From).In(zone).Zone()
	timeline.Selection, timeline.ZoneOffset, plan.Ground = selection, int64(secondsEast)*1000, selection
	b.Summary = inquire(q, api.SummaryRequest{Selection: selection, OfSelection: true})
	b.Sentiment = inquire(q, api.SentimentRequest{Selection: selection, AsPublished: usesPapersModel})
	b.Timeline = inquire(q, timeline)
	b.Peaks = briefPeaks(q, selection, b.Timeline.Peaks)
	b.Atlas = inquire(q, api.AtlasRequest{Plan: plan, Selection: selection, Cuts: request.Analyses.AtlasCuts, HasStageMaps: true})
	b.Anomalies = inquire(q, api.AnomaliesRequest{
		Selection: selection, Settings: request.Analyses.Anomalies, Most: briefedAnomalies,
		Hidden: request.Analyses.HiddenTerms, HidesPlaces: request.Analyses.HidesPlaces,
	})
	b.Posts = inquire(q, api.PostsRequest{Selection: selection, Order: api.MostReposted, Most: briefedPosts}).Posts
	b.Players = inquire(q, api.PeopleRequest{Selection: selection, Most: briefedPlayers})
	if request.Pseudonyms {
		return hideBriefing(b, e.pseudonyms()), q.err
	}
	if extent := inquire(q, api.ExtentRequest{Selection: selection}); extent.Located > 0 {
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
		list := inquire(q, api.PostsRequest{Selection: during, Order: api.MostRelevant, Most: examplesAPeak})
		briefed = append(briefed, api.BriefedPeak{Peak: peak, Examples: list.Posts})
	}
	return briefed
}

func frameAround(extent api.Extent, columns, rows int) api.Frame {
	const margin, townScale = 1.2, 2e6
	width, height := float64(columns), float64(rows)
	scale := max(height, min(townScale, width/(margin*extent.W), height/(margin*extent.H)))
	return api.Frame{X: extent.X + (extent.W-width/scale)/2, Y: extent.Y + (extent.H-height/scale)/2, Scale: scale, Columns: columns, Rows: rows}
}

// hideBriefing changes copies, since replies share memory with the engine. Labels need no change:
// a mention is never one of their terms.
func hideBriefing(b api.Briefing, names *export.Pseudonyms) api.Briefing {
	hidePlayer := func(player api.Player) api.Player {
		player.Author = names.Person(player.Author)
		return player
	}
	b.Posts, b.Players, b.Atlas.Players = changed(b.Posts, names.Post), changed(b.Players, hidePlayer), changed(b.Atlas.Players, hidePlayer)
	b.Peaks = changed(b.Peaks, func(peak api.BriefedPeak) api.BriefedPeak {
		peak.Examples = changed(peak.Examples, names.Post)
		return peak
	})
	b.Atlas.Stages = changed(b.Atlas.Stages, func(stage api.Stage) api.Stage {
		stage.Players = changed(stage.Players, names.Person)
		return stage
	})
	b.Anomalies.Anomalies = changed(b.Anomalies.Anomalies, func(anomaly api.Anomaly) api.Anomaly {
		anomaly.Position = export.Coarse(anomaly.Position)
		return anomaly
	})
	return b
}

func changed[T any](items []T, change func(T) T) (copies []T) {
	for _, item := range items {
		copies = append(copies, change(item))
	}
	return copies
}
