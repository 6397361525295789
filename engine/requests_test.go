package engine

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// everyRequest returns at least one request of each kind that asks about the data, and one for each
// kind of pick. The word is searched for. The picks are taken from what e holds.
func everyRequest(t testing.TB, e *Engine, word string) []any {
	t.Helper()
	search := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: word}}}
	span := ask(t, e, api.SummaryRequest{}).Span
	middle := span.From + span.Duration()/2
	world := api.Frame{Scale: 256, Columns: 256, Rows: 256}
	routes := api.RouteFilter{Mode: api.Aggregated, Most: 20}
	requests := []any{
		api.SummaryRequest{},
		api.SummaryRequest{Selection: search, OfSelection: true},
		api.OutlinesRequest{},
		api.CheckQueryRequest{Query: word},
		api.RepairRequest{Selection: api.Selection{{Filter: api.Picked(api.EMapPick{Keyword: "nowhere"})}}},
		api.TopTermsRequest{Most: 20},
		api.LinksRequest{Most: 20},
		api.AuthorsRequest{Most: 20},
		api.LinksRequest{Most: 20, RankBy: "likes"},
		api.AuthorsRequest{Most: 20, RankBy: "likes"},
		api.FieldsRequest{},
		api.FieldValuesRequest{Field: "group", Limit: 20},
		api.PostsRequest{Order: "likes", Most: 50},
		api.TimelineRequest{SplitBy: "group"},
		api.StoriesRequest{Limit: 20, HasMembers: true},
		api.TimelineRequest{},
		api.SentimentRequest{},
		api.SentimentRequest{Selection: search, AsPublished: true},
		api.DrawRequest{Selection: search, Seed: 3, Limit: 20},
		api.LabelledPostsRequest{Labels: []api.SentimentLabel{{Post: "1"}}},
		api.PostsRequest{Order: api.MostRelevant, Most: 50},
		api.ExtentRequest{},
		api.DensityRequest{Frame: world},
		api.LensRequest{X: 0.5, Y: 0.5, Radius: 0.5, Most: 10},
		api.VolumeRequest{Edges: []int64{span.From, middle, span.To}},
		api.SpotsRequest{Frame: world},
		api.PatchPostRequest{Patch: api.Patch{W: 1, H: 1, HasExact: true, HasApproximate: true}, Index: 3},
		api.AnomaliesRequest{Settings: api.DefaultAnomalySettings},
		api.PlacesRequest{Terms: 3, WithMembers: true},
		api.PlaceLensRequest{Area: api.Box(-180, -80, 180, 80), Most: 10},
		api.NamesakesRequest{ID: "US/Texas/Paris"},
		api.EMapRequest{},
		api.EMapWordsRequest{Selection: search},
		api.EMapRoutesRequest{Trajectories: routes, Connections: routes},
		api.EMapJourneysRequest{},
		api.EMapRelationsRequest{},
		api.PatternsRequest{},
		api.BriefingRequest{Analyses: api.PageState{}.Analyses(), MapColumns: 64, MapRows: 64},
		api.ExportRequest{Format: api.JSONLines},
		api.ExportRequest{Format: api.GEXF, Pseudonyms: true},
		api.TableFileRequest{Rows: [][]string{{"term"}, {word}}, Pseudonyms: true},
		// One ranked list is kept, and the briefing has replaced it. This warms it for the next round.
		api.PostsRequest{Order: api.MostRelevant, Most: 50},
	}
	for _, pick := range everyPick(t, e) {
		requests = append(requests, api.SummaryRequest{Selection: api.Selection{{Filter: api.Picked(pick)}}, OfSelection: true})
	}
	return requests
}

func everyPick(t testing.TB, e *Engine) []api.Pickable {
	t.Helper()
	span := ask(t, e, api.SummaryRequest{}).Span
	anomaly := api.AnomalyPick{Settings: api.DefaultAnomalySettings}
	if found := ask(t, e, api.AnomaliesRequest{Settings: anomaly.Settings}).Anomalies; len(found) > 0 {
		anomaly.Term = found[0].Term
		anomaly.Keys = []api.AnomalyKey{found[0].Key}
	}
	var city api.EMapPick
	if cities := ask(t, e, api.EMapRequest{}).Cities; len(cities) > 0 {
		city.Keyword = cities[0].Keyword
	}
	var author api.AuthorPick
	if authors := ask(t, e, api.AuthorsRequest{Most: 1}); len(authors) > 0 {
		author.Author = authors[0].Author
	}
	var story api.StoryPick
	var copied api.CopiedPick
	told := ask(t, e, api.StoriesRequest{Limit: 1})
	if len(told.Stories) > 0 {
		story.Key = told.Stories[0].Key
	}
	if len(told.Copies) > 0 {
		copied.Key = told.Copies[0].Key
	}
	return []api.Pickable{
		story,
		copied,
		anomaly,
		api.PlacePick{Area: api.Box(-180, -80, 180, 80)},
		city,
		author,
		api.FieldPick{Field: "group", Values: []string{"north"}},
		api.SentimentPick{Mood: api.Negative},
		api.PatternPick{Edges: []int64{span.From, span.From + span.Duration()/2}},
	}
}

// commands are the requests that everyRequest leaves out: they change the engine, or tell of its
// history and not of its posts.
var commands = []any{
	api.ClearRequest{}, api.SampleRequest{}, api.StopWordsRequest{}, api.EditPlacesRequest{},
	api.SaveWorkspaceRequest{}, api.OpenedWorkspaceRequest{},
	api.StartFeedRequest{}, api.PauseFeedRequest{}, api.StopFeedRequest{}, api.FeedStatusRequest{},
}

func answers(t testing.TB, e *Engine, requests []any) []any {
	t.Helper()
	replies := make([]any, len(requests))
	for i, request := range requests {
		err := e.tasks.Run(t.Context(), nil, func(running *task.Task) (err error) {
			replies[i], err = e.answer(running, request)
			return err
		})
		if err != nil {
			t.Fatalf("%T: %v", request, err)
		}
	}
	return replies
}

// diffAnswers describes how two engines answer the requests differently. It is empty if they do not.
func diffAnswers(t testing.TB, want, got *Engine, requests []any) (diff string) {
	t.Helper()
	options := cmp.Options{cmpopts.IgnoreFields(api.Summary{}, "Version"), cmpopts.EquateNaNs(), cmpopts.EquateEmpty()}
	wanted := answers(t, want, requests)
	for i, reply := range answers(t, got, requests) {
		// DeepEqual is far quicker on large replies, and settles most of them.
		if !reflect.DeepEqual(wanted[i], reply) && !cmp.Equal(wanted[i], reply, options) {
			diff += fmt.Sprintf("request %d, %T:\n%.1500s\n", i, requests[i], cmp.Diff(wanted[i], reply, options))
		}
	}
	return diff
}

func TestEveryRequestAndPickIsListed(t *testing.T) {
	e := engineWith()
	listed := map[string]bool{}
	for _, request := range slices.Concat(everyRequest(t, e, "word"), commands) {
		listed[reflect.TypeOf(request).Name()] = true
	}
	for _, h := range e.handlers {
		if !listed[h.request.Name()] {
			t.Errorf("add %s to everyRequest or to commands", h.request.Name())
		}
	}
	for _, pick := range everyPick(t, e) {
		listed[pick.PickKind()] = true
	}
	for _, finder := range e.data.Picks {
		if !listed[finder.Kind] {
			t.Errorf("add a pick of kind %q to everyPick", finder.Kind)
		}
	}
}

func TestReleasedKindsAreStillAnswered(t *testing.T) {
	e := engineWith()
	for _, kind := range []string{"AtlasRequest", "AtlasWordsRequest", "AtlasRoutesRequest", "AtlasJourneysRequest", "AtlasRelationsRequest", "PeopleRequest"} {
		if _, err := e.AskEncoded(t.Context(), kind, nil, nil); err != nil {
			t.Errorf("%s: %v", kind, err)
		}
	}
	ask(t, e, api.SampleRequest{Posts: 200})
	var request bytes.Buffer
	if err := gob.NewEncoder(&request).Encode(struct{ Most int }{3}); err != nil {
		t.Fatal(err)
	}
	reply, err := e.AskEncoded(t.Context(), "PeopleRequest", request.Bytes(), nil)
	if err != nil {
		t.Fatal(err)
	}
	var authors []api.Player
	if err := gob.NewDecoder(bytes.NewReader(reply)).Decode(&authors); err != nil || len(authors) != 3 {
		t.Errorf("got %v, %v", authors, err)
	}
	if _, err := e.AskEncoded(t.Context(), "NoSuchRequest", nil, nil); err == nil {
		t.Error("an unknown kind is answered")
	}
}
