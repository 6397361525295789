package engine

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/anomaly"
	"github.com/hubbub/hubbub/engine/internal/analysis/briefing"
	"github.com/hubbub/hubbub/engine/internal/analysis/density"
	"github.com/hubbub/hubbub/engine/internal/analysis/emap"
	"github.com/hubbub/hubbub/engine/internal/analysis/fields"
	"github.com/hubbub/hubbub/engine/internal/analysis/overview"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns"
	"github.com/hubbub/hubbub/engine/internal/analysis/places"
	"github.com/hubbub/hubbub/engine/internal/analysis/postlist"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
	"github.com/hubbub/hubbub/engine/internal/analysis/stories"
	"github.com/hubbub/hubbub/engine/internal/analysis/timeline"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/export"
	"github.com/hubbub/hubbub/engine/internal/feed"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// analyses holds all that is derived from the data. Each keeps its own caches.
type analyses struct {
	anomaly   *anomaly.Analysis
	briefing  *briefing.Analysis
	density   *density.Analysis
	emap      *emap.Analysis
	exporter  *export.Exporter
	feed      *feed.Controller
	fields    *fields.Analysis
	overview  *overview.Analysis
	patterns  *patterns.Analysis
	places    *places.Analysis
	postlist  *postlist.Analysis
	sentiment *sentiment.Analysis
	stories   *stories.Analysis
	timeline  *timeline.Analysis
}

// wire starts every analysis afresh. No analysis imports another: what one needs is passed in here,
// so it comes after those that it uses.
func (e *Engine) wire() {
	e.feed = &feed.Controller{Data: e.data, Tasks: e.tasks, Listen: e.host.Listen, SampleLines: e.sampleLines}
	e.sentiment = &sentiment.Analysis{Data: e.data}
	e.overview = &overview.Analysis{Data: e.data}
	e.fields = &fields.Analysis{Data: e.data}
	e.places = &places.Analysis{Data: e.data}
	e.stories = &stories.Analysis{Data: e.data, Places: e.places.Where}
	e.timeline = &timeline.Analysis{Data: e.data, FeedGaps: e.feed.Gaps, Split: e.split}
	e.postlist = &postlist.Analysis{Data: e.data, Scorer: e.sentiment.LazyScorer}
	e.density = &density.Analysis{Data: e.data, Scorer: e.sentiment.LazyScorer, ScoreAll: e.sentiment.ScoreAll}
	e.anomaly = &anomaly.Analysis{Data: e.data}
	e.emap = &emap.Analysis{Data: e.data, StoryNames: e.stories.Names, FeedStatus: e.feed.Status}
	e.patterns = &patterns.Analysis{Data: e.data, Scorer: e.sentiment.Scorer, FeedStatus: e.feed.Status, Regions: e.regions}
	e.briefing = &briefing.Analysis{Data: e.data, Answer: e.answer}
	e.exporter = &export.Exporter{Data: e.data, Scorer: e.sentiment.Scorer}

	e.handlers = e.handlerTable()
	e.data.Picks = e.pickTable()
}

// handlerTable has a line for each request of package api.
func (e *Engine) handlerTable() []handler {
	return []handler{
		handle(e.clear),
		handle(e.addSample),
		handle(e.editStopList),
		handle(e.outlines),
		handle(e.checkQuery),
		handle(e.saveWorkspace),
		handle(e.openedWorkspace),
		handle(e.data.Repair),

		handle(e.feed.Start),
		handle(e.feed.Pause),
		handle(e.feed.Stop),
		handle(e.feed.Report),

		handle(e.overview.Summary),
		handle(e.overview.TopTerms),
		handle(e.overview.Links),
		handle(e.overview.Authors),
		handle(e.fields.Fields),
		handle(e.fields.Values),

		handle(e.stories.Stories),
		handle(e.timeline.Timeline),
		handle(e.postlist.Posts),
		handle(e.sentiment.Sentiment),
		handle(e.sentiment.Draw),
		handle(e.sentiment.LabelledPosts),

		handle(e.density.Extent),
		handle(e.density.Density),
		handle(e.density.Lens),
		handle(e.density.Volume),
		handle(e.density.Spots),
		handle(e.density.PatchPost),
		handle(e.anomaly.Anomalies),

		handle(e.places.Places),
		handle(e.places.Lens),
		handle(e.places.Namesakes),
		handle(e.places.Edit),

		handle(e.emap.EMap),
		handle(e.emap.Words),
		handle(e.emap.Routes),
		handle(e.emap.Journeys),
		handle(e.emap.Relations),

		handle(e.patterns.Patterns),

		handle(e.briefing.Briefing),
		handle(e.exporter.File),
		handle(e.exporter.TableFile),
	}
}

// pickTable has a line for each kind of pick.
func (e *Engine) pickTable() []dataset.PickFinder {
	return []dataset.PickFinder{
		dataset.Pick(e.overview.PickAuthor),
		dataset.Pick(e.fields.Pick),
		dataset.Pick(e.stories.Pick),
		dataset.Pick(e.stories.PickCopied),
		dataset.Pick(e.sentiment.Pick),
		dataset.Pick(e.anomaly.Pick),
		dataset.Pick(e.places.Pick),
		dataset.Pick(e.emap.Pick),
		dataset.Pick(e.patterns.Pick),
	}
}

func (e *Engine) regions(t *task.Task, plan api.EMapPlan) (patterns.Regions, error) {
	census, err := e.emap.Census(t, plan)
	return patterns.Regions{Cities: census.Cities, Coast: census.Coast, CityOf: census.CityOf}, err
}

// split lets the timeline be divided by sentiment as by any field.
func (e *Engine) split(t *task.Task, name string, posts []corpus.PostID) (dataset.Split, error) {
	if name == api.SentimentSplit {
		return e.sentiment.Split(t)
	}
	return e.fields.Split(t, name, posts)
}
