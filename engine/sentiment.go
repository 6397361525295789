package engine

import (
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

func init() {
	handle((*Engine).sentiment)
	handlePick(func(e *Engine, _ *task, pick api.MoodPick) (corpus.Set, error) {
		moodOf, err := e.moods(false)
		if err != nil {
			return nil, err
		}
		return e.corpus.Where(func(id corpus.PostID) bool { return moodOf(id) == pick.Mood }), nil
	})
}

type sentimentState struct {
	model *sentiment.Model
	epoch int
	// byText holds the verdicts of the default and the published method.
	byText map[bool][]verdict
}

type verdict struct {
	isScored, looksEnglish bool
	mood                   api.Mood
}

// moods returns the function that scores a post. Each text is read once, when it is first asked for.
func (e *Engine) moods(asPublished bool) (func(corpus.PostID) api.Mood, error) {
	c, state := e.corpus, stateOf[sentimentState](e)
	if state.model == nil {
		packed, err := e.host.Asset(sentiment.Asset)
		if err == nil {
			state.model, err = sentiment.Parse(packed)
		}
		if err != nil {
			return nil, err
		}
	}
	if state.epoch != e.epoch {
		state.epoch, state.byText = e.epoch, map[bool][]verdict{}
	}
	verdicts := state.byText[asPublished]
	verdicts = append(verdicts, make([]verdict, c.TextCount()-len(verdicts))...)
	state.byText[asPublished] = verdicts
	var features sentiment.Features
	return func(id corpus.PostID) api.Mood {
		lang, _, _ := strings.Cut(c.Name(c.Langs[id]), "-")
		isStated := lang != "" && lang != "und"
		if isStated && !strings.EqualFold(lang, "en") || c.Texts[id] == 0 {
			return api.Unscored
		}
		known := &verdicts[c.Texts[id]]
		if !known.isScored {
			features.Read(c.Text(c.Texts[id]))
			*known = verdict{true, state.model.LooksEnglish(&features), state.model.Score(&features, asPublished)}
		}
		if !isStated && !known.looksEnglish {
			return api.Unscored
		}
		return known.mood
	}, nil
}

func (e *Engine) sentiment(t *task, request api.SentimentRequest) (reply api.Sentiment, err error) {
	posts, err := e.selected(t, request.Selection.Without(api.ByMood))
	if err != nil {
		return reply, err
	}
	moodOf, err := e.moods(request.AsPublished)
	if err != nil {
		return reply, err
	}
	for i, id := range posts {
		if reply.Counts[moodOf(id)]++; i%2048 == 0 {
			if err := t.step("Scoring sentiment", i, len(posts)); err != nil {
				return reply, err
			}
		}
	}
	model := stateOf[sentimentState](e).model
	reply.PositiveShare, reply.Low, reply.High = model.PositiveShare(reply.Counts[api.Negative], reply.Counts[api.Positive], request.AsPublished)
	return reply, nil
}
