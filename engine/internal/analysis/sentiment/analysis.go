package sentiment

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

const scoringStage = "Scoring sentiment"

// Analysis scores the posts, and answers the requests for their sentiment.
type Analysis struct {
	Data *dataset.Dataset

	// models is in the order of Languages.
	models [len(Languages)]task.Lazy[*Model]
	// scores and fingerprints do not depend on the stop list, so they last for a whole epoch.
	scores       cache.Versioned[[MethodCount]scores]
	fingerprints cache.Versioned[[]fingerprint]
}

// Sentiment counts the selected posts by class, and estimates the positive share.
func (a *Analysis) Sentiment(t *task.Task, request api.SentimentRequest) (reply api.Sentiment, err error) {
	scored, err := a.scoreAll(t, request.AsPublished, yielding(t))
	if err != nil {
		return reply, err
	}
	posts, err := a.Data.Selected(t, request.Selection.Without(api.BySentiment))
	if err != nil {
		return reply, err
	}
	for _, id := range posts {
		reply.Counts[scored.byPost[id]]++
	}
	correction := scored.correction(posts)
	negative, positive := reply.Counts[api.Negative], reply.Counts[api.Positive]
	reply.PositiveShare = correction.Share(negative, positive)
	reply.Low, reply.High = correction.Interval(negative, positive)
	if len(request.Labels) > 0 {
		reply.Check, err = a.check(t, request, scored.byPost)
	}
	return reply, err
}

// Pick finds the posts of one class.
func (a *Analysis) Pick(t *task.Task, pick api.SentimentPick) (corpus.Set, error) {
	score, err := a.Scorer(t, pick.AsPublished)
	if err != nil {
		return nil, err
	}
	return a.Data.Corpus.Where(func(id corpus.PostID) bool { return score(id) == pick.Mood }), nil
}

// Split divides the posts by class. A class keeps its group even if it has no posts.
func (a *Analysis) Split(t *task.Task) (split dataset.Split, err error) {
	score, err := a.Scorer(t, false)
	if err != nil {
		return split, err
	}
	// The two sides lie lowest in a stack, where their heights are easiest to compare.
	classes := []api.SentimentClass{api.Negative, api.Positive, api.Neutral, api.Unscored}
	for _, class := range classes {
		split.Values = append(split.Values, class.String())
	}
	split.GroupOf = func(id corpus.PostID) int { return slices.Index(classes, score(id)) }
	return split, nil
}

// Scorer is a dataset.Scorer for work on many posts. It scores them all first.
func (a *Analysis) Scorer(t *task.Task, asPublished bool) (func(corpus.PostID) api.SentimentClass, error) {
	scored, err := a.scoreAll(t, asPublished, t.Stage(scoringStage))
	if err != nil {
		return nil, err
	}
	return func(id corpus.PostID) api.SentimentClass { return scored.byPost[id] }, nil
}

// LazyScorer is a dataset.Scorer that reads only the posts that it is asked about. Its caller must keep
// no result: a post is unscored until its model has come, and the handler is then run again. If the
// model cannot be loaded the post is shown all the same, and the request for counts reports why.
func (a *Analysis) LazyScorer(t *task.Task, asPublished bool) (func(corpus.PostID) api.SentimentClass, error) {
	scored, err := a.scoresOf(t, MethodOf(asPublished))
	if err != nil {
		return nil, err
	}
	return func(id corpus.PostID) api.SentimentClass {
		score, _ := scored.of(t, id)
		return score.class
	}, nil
}

// ScoreAll returns every post's class, by PostID. It yields, so a handler calls it before it reads
// anything.
func (a *Analysis) ScoreAll(t *task.Task, asPublished bool) ([]api.SentimentClass, error) {
	scored, err := a.scoreAll(t, asPublished, yielding(t))
	if err != nil {
		return nil, err
	}
	return scored.byPost, nil
}

func yielding(t *task.Task) func(done, total int) error {
	return func(done, total int) error {
		return t.Yield(api.Progress{Stage: scoringStage, Done: int64(done), Total: int64(total)})
	}
}

func (a *Analysis) model(t *task.Task, language int) (*Model, error) {
	return a.models[language].Get(t, func() (*Model, error) {
		packed, err := a.Data.Host.Asset(Asset(Languages[language]))
		if err != nil {
			return nil, err
		}
		return Parse(packed)
	})
}
