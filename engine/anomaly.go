package engine

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/anomaly"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

func init() {
	handle((*Engine).anomalies)
	handlePick(func(e *Engine, t *task, pick api.AnomalyPick) (corpus.Set, error) {
		detection, err := e.detection(t, pick.Settings)
		if err != nil {
			return nil, err
		}
		return detection.Posts(pick), nil
	})
}

func (e *Engine) anomalies(t *task, request api.AnomaliesRequest) (api.Anomalies, error) {
	detection, err := e.detection(t, request.Settings)
	if err != nil {
		return api.Anomalies{}, err
	}
	posts, err := e.selected(t, request.Selection)
	if err != nil {
		return api.Anomalies{}, err
	}
	found := detection.Within(e.corpus.SetOf(posts))
	if request.Most > 0 {
		found = found[:min(len(found), request.Most)]
	}
	return api.Anomalies{Anomalies: found, Witnesses: detection.Witnesses()}, nil
}

func (e *Engine) detection(t *task, settings api.AnomalySettings) (*anomaly.Detection, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	if settings.Approximate {
		if err := e.locate(t); err != nil {
			return nil, err
		}
	}
	return stateOf[memo[*anomaly.Detection]](e).get(e, fmt.Sprint(settings), func() (*anomaly.Detection, error) {
		return anomaly.Detect(e.corpus, settings, t.stage("Finding anomalies"))
	})
}
