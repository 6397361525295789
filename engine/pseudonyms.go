package engine

import (
	"maps"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/pseudonym"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// scrubbed is an engine that has only ever seen the pseudonymised posts. It lives for one request.
type scrubbed struct {
	*Engine
	copy *pseudonym.Copy
	// original has the data that the request's selection speaks of.
	original *Engine
	// clauses has the posts of each clausePick.
	clauses []corpus.Set
}

// clausePick stands for a clause that was worked out on the original posts, since a search for a
// handle or a town of the E-Map would find other posts among the scrubbed ones.
type clausePick struct{ Index int }

func (clausePick) PickKind() string { return "original" }

// route returns the engine that is to answer a request, and the request as that engine needs it.
func (e *Engine) route(t *task.Task, request any) (answerer *Engine, routed any, err error) {
	isWanted, keepsFields := wantsPseudonyms(request)
	if !isWanted {
		return e, request, nil
	}
	err = t.Restartable(func() error {
		s, err := e.scrub(t, request, keepsFields)
		if err != nil {
			return err
		}
		answerer = s.Engine
		routed, err = s.translate(t, request)
		return err
	})
	return answerer, routed, err
}

func wantsPseudonyms(request any) (isWanted, keepsFields bool) {
	switch r := request.(type) {
	case api.ExportRequest:
		return r.Pseudonyms, r.KeepsFields
	case api.SaveWorkspaceRequest:
		return r.Pseudonyms, r.KeepsFields
	case api.BriefingRequest:
		return r.Pseudonyms, false
	case api.TableFileRequest:
		return r.Pseudonyms, false
	}
	return false, false
}

func selectionOf(request any) api.Selection {
	switch r := request.(type) {
	case api.ExportRequest:
		return r.Selection
	case api.BriefingRequest:
		return r.Selection
	}
	return nil
}

func (e *Engine) scrub(t *task.Task, request any, keepsFields bool) (*scrubbed, error) {
	// These may wait for assets or yield, which must not happen while the copy reads the originals.
	if _, err := e.data.Selected(t, selectionOf(request)); err != nil {
		return nil, err
	}
	if err := e.data.Locate(t); err != nil {
		return nil, err
	}
	copied, err := pseudonym.Scrub(e.data.Corpus, keepsFields, func(done, total int) error {
		if e.isMemoryShort(0) {
			return dataset.ErrMemoryShort
		}
		return t.Checkpoint("Giving pseudonyms", done, total)
	})
	if err != nil {
		return nil, err
	}
	s := &scrubbed{Engine: New(e.host), copy: copied, original: e}
	s.data.Corpus = copied.Corpus
	s.data.Outlines = e.data.Outlines
	s.data.EditPlaces(e.data.PlaceEdits())
	for _, table := range e.data.Tables {
		s.data.Tables = append(s.data.Tables, copied.Table(table))
	}
	s.data.EditStopList(api.StopWords{
		Added: append(copied.Labels(e.data.StopWords.Added), pseudonym.LinkWord), Removed: copied.Labels(e.data.StopWords.Removed),
		ShowsOffensive: e.data.StopWords.ShowsOffensive,
	})
	s.data.Picks = append(s.data.Picks, dataset.Pick(func(_ *task.Task, pick clausePick) (corpus.Set, error) {
		return s.clauses[pick.Index], nil
	}))
	return s, nil
}

// translate scrubs what a request itself brings along.
func (s *scrubbed) translate(t *task.Task, request any) (any, error) {
	selection, err := s.selection(t, selectionOf(request))
	if err != nil {
		return nil, err
	}
	switch r := request.(type) {
	case api.ExportRequest:
		r.Selection = selection
		return r, nil
	case api.BriefingRequest:
		r.Analyses.Sentiment, err = s.sentimentRequest(t, r)
		r.Selection = selection
		if err != nil {
			return nil, err
		}
		r.Analyses.Stories, err = pseudonym.Settings(s.copy, r.Analyses.Stories)
		return r, err
	case api.TableFileRequest:
		r.Rows = s.copy.Findings(r.Rows)
		return r, nil
	case api.SaveWorkspaceRequest:
		// New ids give a new order of the draw, in which the labels would be no sample.
		r.Page.Settings = maps.Clone(r.Page.Settings)
		delete(r.Page.Settings, api.LabelsKey)
		r.Page, err = pseudonym.Settings(s.copy, r.Page)
		return r, err
	}
	return request, nil
}

// sentimentRequest carries over the labels that are a fair sample of the original posts.
func (s *scrubbed) sentimentRequest(t *task.Task, briefing api.BriefingRequest) (api.SentimentRequest, error) {
	request := briefing.Analyses.Sentiment
	request.Selection = api.Selection{{Filter: briefing.Selection.Filter()}}
	sample, err := s.original.sentiment.Sample(t, request)
	translated := api.SentimentRequest{AsPublished: request.AsPublished, TrustsLabels: true}
	for _, label := range sample {
		translated.Labels = append(translated.Labels, api.SentimentLabel{Post: s.copy.IDOfRow(label.Post), Class: label.Class})
	}
	return translated, err
}

// selection picks the copies of the posts that the clauses select among the originals.
func (s *scrubbed) selection(t *task.Task, clauses api.Selection) (translated api.Selection, err error) {
	for _, clause := range clauses {
		originals, err := s.original.data.Matching(t, clause.Filter)
		if err != nil {
			return nil, err
		}
		posts := s.copy.Rows(originals)
		filter := api.Picked(clausePick{len(s.clauses)})
		s.clauses = append(s.clauses, posts)
		filter.Time = clause.Filter.Time
		// Labels leave out the words of a search, so it is kept where it still finds the same posts.
		search := api.Filter{Query: s.copy.Label(clause.Filter.Query)}
		if found, err := s.data.Matching(t, search); err == nil && slices.Equal(found.Filter(s.data.Corpus.ByTime()), posts.Filter(s.data.Corpus.ByTime())) {
			filter.Query = search.Query
		}
		translated = append(translated, api.Clause{Owner: clause.Owner, Filter: filter})
	}
	return translated, nil
}
