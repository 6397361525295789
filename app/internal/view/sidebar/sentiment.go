package sidebar

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/mood"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *sidebar) drawPie(width, height float64) *figure.Figure {
	f := figure.New(width, height, s.store.Theme.Paper)
	mood.Pie(f, f.Bounds(), s.sentiment.Reply.Counts, s.store.Theme)
	return f
}

func (s *sidebar) sentimentPanel() app.UI {
	reply, share := s.sentiment.Reply, "Scoring sentiment…"
	switch {
	case s.sentiment.HasReply:
		share = mood.Share(reply)
	case s.sentiment.IsStopped:
		share = "Sentiment was not scored."
	}
	picked, isPicked := s.pickedMood()
	return app.Section().Class("sentiment").Aria("label", "Sentiment").Body(
		app.Div().Class("pie").Body(s.pie.UI()),
		app.Div().Class("moods").Body(app.Range(mood.All).Slice(func(i int) app.UI {
			shown := mood.All[i]
			return page.Toggle(mood.Count(reply.Counts, shown), isPicked && picked == shown, func() { s.toggleMood(shown) }).
				DataSet("mood", shown.String())
		})),
		app.Small().Class("share").Text(share),
		page.Disclosure("Model",
			page.ExplainedSwitch("Score as in the paper",
				"TwitInfo's Naive Bayes, learnt from emoticons, in place of the default, learnt from labelled posts. It is wrong more often.",
				page.Sentiment(s.store).AsPublished, s.setModel),
			app.Small().Text("The counts and the pie are the model's raw verdicts, on English posts only. The share is positive out of positive "+
				"and negative, corrected for what the model misses. Its range holds the truth for about 95 topics in 100."),
		),
	)
}

func (s *sidebar) pickedMood() (api.Mood, bool) {
	clause, _ := s.store.Selection.Clause(api.ByMood)
	pick, isPicked := api.PickOf[api.MoodPick](clause.Filter)
	return pick.Mood, isPicked
}

func (s *sidebar) toggleMood(chosen api.Mood) {
	if picked, isPicked := s.pickedMood(); isPicked && picked == chosen {
		s.store.Deselect(api.ByMood)
		return
	}
	s.selectMood(chosen)
}

func (s *sidebar) selectMood(chosen api.Mood) {
	pick := api.MoodPick{Mood: chosen, AsPublished: page.Sentiment(s.store).AsPublished}
	s.store.Select(api.Clause{Owner: api.ByMood, Label: "Sentiment: " + chosen.String(), Filter: api.Picked(pick)})
}

// setModel moves a chosen mood to the new model, so that the count beside it stays true.
func (s *sidebar) setModel(asPublished bool) {
	page.Sentiment(s.store).AsPublished = asPublished
	if picked, isPicked := s.pickedMood(); isPicked {
		s.selectMood(picked)
		return
	}
	s.store.Changed()
}
