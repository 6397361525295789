package engine

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/anomaly"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func init() {
	handle((*Engine).anomalies)
	handlePick(func(e *Engine, t *task, pick api.AnomalyPick) (corpus.Set, error) {
		detector, err := e.detector(t, pick.Settings)
		if err != nil {
			return nil, err
		}
		return detector.Posts(pick), nil
	})
}

// keptDetectors serves the Map, a pick made with earlier settings, and a feed's notices at once.
const keptDetectors = 3

type anomalyState struct {
	epoch int
	// detectors has the most recently used last.
	detectors  []keptDetector
	placeNames *geo.PlaceNames
}

func (s *anomalyState) isPlaceName(term string, at api.LonLat) bool {
	return s.placeNames.Has(term, at)
}

type keptDetector struct {
	settings api.AnomalySettings
	*anomaly.Detector
}

func (e *Engine) anomalies(t *task, request api.AnomaliesRequest) (api.Anomalies, error) {
	detector, err := e.detector(t, request.Settings)
	if err != nil {
		return api.Anomalies{}, err
	}
	question := anomaly.Question{Time: request.Selection.Time(), IsPaper: request.Settings.Paper, Most: request.Most}
	if others := request.Selection.Without(api.ByTime); len(others) > 0 {
		if question.Selected, err = e.matching(t, others.Filter()); err != nil {
			return api.Anomalies{}, err
		}
	}
	state := stateOf[anomalyState](e)
	// Data without positions need no place names, which are large.
	if detector.Witnesses() > 0 && state.placeNames == nil {
		if state.placeNames, err = geo.LoadPlaceNames(e.host.Asset); err != nil {
			return api.Anomalies{}, fmt.Errorf("loading the place names: %w", err)
		}
	}
	hidden := map[string]bool{}
	for _, term := range request.Hidden {
		hidden[text.Fold(term)] = true
	}
	question.IsHidden = func(term string, at api.LonLat) bool {
		return hidden[term] || request.HidesPlaces && state.isPlaceName(term, at)
	}
	reply, err := detector.Report(question, t.stage("Scoring anomalies"))
	for _, incident := range reply.Incidents {
		best := &reply.Anomalies[incident[0]]
		best.Town = state.placeNames.Town(best.Position)
	}
	return reply, err
}

// detector returns one that has seen every post.
func (e *Engine) detector(t *task, settings api.AnomalySettings) (*anomaly.Detector, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	if settings.Approximate {
		if err := e.locate(t); err != nil {
			return nil, err
		}
	}
	state := stateOf[anomalyState](e)
	if state.epoch != e.epoch {
		state.epoch, state.detectors = e.epoch, nil
	}
	// One detector gives both scores.
	settings.Paper = false
	kept := keptDetector{settings: settings}
	if at := slices.IndexFunc(state.detectors, func(k keptDetector) bool { return k.settings == settings }); at >= 0 {
		kept = state.detectors[at]
		state.detectors = slices.Delete(state.detectors, at, at+1)
	} else {
		if e.isMemoryShort() {
			state.detectors = nil
		}
		kept.Detector = anomaly.New(e.corpus, settings, state.isPlaceName)
	}
	state.detectors = append(slices.Delete(state.detectors, 0, max(0, len(state.detectors)+1-keptDetectors)), kept)
	return kept.Detector, kept.Update(t.stage("Finding anomalies"))
}
