package engine

import (
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

const scoringStage = "Scoring sentiment"

func init() {
	handle((*Engine).sentiment)
	handlePick(func(e *Engine, t *task, pick api.MoodPick) (corpus.Set, error) {
		moods, err := e.allMoods(sentiment.MethodOf(pick.AsPublished), t.stage(scoringStage))
		if err != nil {
			return nil, err
		}
		return e.corpus.Where(func(id corpus.PostID) bool { return moods.byPost[id] == pick.Mood }), nil
	})
}

func (e *Engine) sentiment(t *task, request api.SentimentRequest) (reply api.Sentiment, err error) {
	method := sentiment.MethodOf(request.AsPublished)
	moods, err := e.awaitMoods(t, method)
	if err != nil {
		return reply, err
	}
	posts, err := e.selected(t, request.Selection.Without(api.ByMood))
	for _, id := range posts {
		reply.Counts[moods.byPost[id]]++
	}
	correction, negative, positive := moods.model.Corrections[method], reply.Counts[api.Negative], reply.Counts[api.Positive]
	reply.PositiveShare = correction.Share(negative, positive)
	reply.Low, reply.High = correction.Interval(negative, positive)
	return reply, err
}

func (e *Engine) loadSentimentModel() (*sentiment.Model, error) {
	packed, err := e.host.Asset(sentiment.Asset)
	if err != nil {
		return nil, err
	}
	return sentiment.Parse(packed)
}

func (e *Engine) awaitSentimentModel(t *task) error {
	return stateOf[onDemand[sentiment.Model]](e).await(t, e.loadSentimentModel)
}

// moods returns the function that scores a post. It serves until the turn ends.
func (e *Engine) moods(asPublished bool) (func(corpus.PostID) api.Mood, error) {
	reader, err := e.moodReader(sentiment.MethodOf(asPublished))
	return reader.of, err
}

// awaitMoods scores every post while other requests go on. The data may change meanwhile, so a
// handler calls it first.
func (e *Engine) awaitMoods(t *task, method sentiment.Method) (*moodReader, error) {
	if err := e.awaitSentimentModel(t); err != nil {
		return nil, err
	}
	return e.allMoods(method, func(done, total int) error {
		return t.share(api.Progress{Stage: scoringStage, Done: int64(done), Total: int64(total)})
	})
}

// allMoods scores the posts that have come since the last call. Pause may let the data change.
func (e *Engine) allMoods(method sentiment.Method, pause func(done, total int) error) (*moodReader, error) {
	const rowsAtOnce = 1024
	for {
		moods, err := e.moodReader(method)
		if err != nil {
			return nil, err
		}
		rows := e.corpus.Rows()
		for end := min(rows, len(moods.byPost)+rowsAtOnce); len(moods.byPost) < end; {
			moods.byPost = append(moods.byPost, moods.of(corpus.PostID(len(moods.byPost))))
		}
		if len(moods.byPost) == rows {
			return moods, nil
		}
		if err := pause(len(moods.byPost), rows); err != nil {
			return nil, err
		}
	}
}

// moodReader scores posts by one method for one epoch. It reads each text once, when first asked.
type moodReader struct {
	epoch    int
	engine   *Engine
	model    *sentiment.Model
	method   sentiment.Method
	language *corpus.NameQuestion[statedLanguage]
	features sentiment.Features
	byText   []verdict
	// byPost is filled by allMoods.
	byPost []api.Mood
}

// verdict is zero until its text is read.
type verdict struct {
	mood         api.Mood
	looksEnglish bool
}

func (e *Engine) moodReader(method sentiment.Method) (*moodReader, error) {
	c, reader := e.corpus, &stateOf[[sentiment.MethodCount]moodReader](e)[method]
	if reader.epoch != e.epoch {
		model, err := stateOf[onDemand[sentiment.Model]](e).get(e.loadSentimentModel)
		if err != nil {
			return nil, err
		}
		*reader = moodReader{epoch: e.epoch, engine: e, model: model, method: method, language: corpus.NewNameQuestion(languageOf)}
	}
	reader.byText = append(reader.byText, make([]verdict, c.TextCount()-len(reader.byText))...)
	return reader, nil
}

func (r *moodReader) of(id corpus.PostID) api.Mood {
	c := r.engine.corpus
	text, language := c.Texts[id], r.language.Of(c, c.Langs[id])
	if text == 0 || language == otherLanguage {
		return api.Unscored
	}
	known := &r.byText[text]
	if known.mood == api.Unscored {
		r.features.Read(c.Text(text))
		*known = verdict{r.model.Score(&r.features, r.method), r.model.LooksEnglish(&r.features)}
	}
	if language == unstatedLanguage && !known.looksEnglish {
		return api.Unscored
	}
	return known.mood
}

type statedLanguage uint8

const (
	unstatedLanguage statedLanguage = iota
	english
	otherLanguage
)

func languageOf(code string) statedLanguage {
	general, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(code), "_", "-"), "-")
	switch general {
	case "", "und":
		return unstatedLanguage
	case "en", "eng", "english":
		return english
	}
	return otherLanguage
}
