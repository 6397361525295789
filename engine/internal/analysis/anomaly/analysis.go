package anomaly

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// keptDetectors serves the Map, a pick made with earlier settings, and a feed's notices at once.
const keptDetectors = 3

const (
	// describedIncidents is how many of the best are given a town: more than a list can use.
	describedIncidents = 200
	// headlinePosts is how many posts a headline is chosen from.
	headlinePosts = 200
)

// Analysis answers the requests for anomalies.
type Analysis struct {
	Data *dataset.Dataset

	detectors cache.LRU[api.AnomalySettings, *Detector]
	// placeNames is nil until lazyPlaceNames has been needed.
	placeNames     *geo.PlaceNames
	lazyPlaceNames task.Lazy[*geo.PlaceNames]
}

func (a *Analysis) isPlaceName(term string, at api.LonLat) bool {
	return a.placeNames.Has(term, at)
}

func (a *Analysis) loadPlaceNames() (*geo.PlaceNames, error) {
	names, err := geo.LoadPlaceNames(a.Data.Host.Asset)
	if err != nil {
		return nil, fmt.Errorf("loading the place names: %w", err)
	}
	return names, nil
}

// Anomalies lists the best anomalies of a selection.
func (a *Analysis) Anomalies(t *task.Task, request api.AnomaliesRequest) (api.Anomalies, error) {
	detector, err := a.detector(t, request.Settings)
	if err != nil {
		return api.Anomalies{}, err
	}
	question := Question{Time: request.Selection.Time(), AsPublished: request.Settings.Paper, Most: request.Most}
	if others := request.Selection.Without(api.ByTime); len(others) > 0 {
		if question.Selected, err = a.Data.Matching(t, others.Filter()); err != nil {
			return api.Anomalies{}, err
		}
	}
	// Data without positions need no place names, which are large.
	if detector.Witnesses() > 0 {
		a.placeNames, err = a.lazyPlaceNames.Get(t, a.loadPlaceNames)
		if err != nil {
			return api.Anomalies{}, err
		}
	}
	if detector.Witnesses() > 0 && !question.AsPublished {
		question.Copies, err = a.Data.Copies(t)
		if err != nil {
			return api.Anomalies{}, err
		}
	}
	hidden := map[terms.ID]bool{}
	for _, key := range request.Hidden {
		if term, isKnown := detector.terms.Find(key); isKnown {
			hidden[term] = true
		}
	}
	question.IsHidden = func(term terms.ID, at api.LonLat) bool {
		return hidden[term] || request.HidesPlaces && a.isPlaceName(detector.terms.Key(term), at)
	}
	reply, postsOf, err := detector.Report(question, t.Stage("Scoring anomalies"))
	if err != nil || len(reply.Incidents) == 0 {
		return reply, err
	}
	chooser, err := a.Data.Headlines(t)
	if err != nil {
		return api.Anomalies{}, err
	}
	for _, incident := range reply.Incidents[:min(len(reply.Incidents), describedIncidents)] {
		best := &reply.Anomalies[incident[0]]
		best.Town = a.placeNames.Town(best.Position)
	}
	for _, incident := range reply.Incidents[:min(len(reply.Incidents), api.HeadlinedIncidents)] {
		if ranked := chooser.Rank(chooser.Candidates(corpus.Sample(postsOf[incident[0]], headlinePosts))); len(ranked) > 0 {
			reply.Anomalies[incident[0]].Headline = new(a.Data.Headline(ranked[0].Post))
		}
	}
	return reply, nil
}

// detector returns one that has seen every post.
func (a *Analysis) detector(t *task.Task, settings api.AnomalySettings) (*Detector, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	if settings.Approximate {
		if err := a.Data.Locate(t); err != nil {
			return nil, err
		}
	}
	index, err := a.Data.TermsFor(t, settings.Paper)
	if err != nil {
		return nil, err
	}
	a.detectors.Size = keptDetectors
	detector, isKept := a.detectors.At(a.Data.TermsEpoch()).Get(settings)
	if !isKept {
		if a.Data.IsMemoryShort() {
			a.detectors.Clear()
		}
		detector = New(index, settings, a.isPlaceName)
		a.detectors.Add(settings, detector)
	}
	return detector, detector.Update(t.Stage("Finding anomalies"))
}

// Pick finds the posts of some anomalies.
func (a *Analysis) Pick(t *task.Task, pick api.AnomalyPick) (corpus.Set, error) {
	detector, err := a.detector(t, pick.Settings)
	if err != nil {
		return nil, err
	}
	return detector.Posts(pick), nil
}
