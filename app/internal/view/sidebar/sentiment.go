package sidebar

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *sidebar) drawPie(width, height float64) *figure.Figure {
	f := figure.New(width, height, s.store.Theme.Paper)
	sentiment.Pie(f, f.Bounds(), s.sentiment.Reply.Counts, s.store.Theme)
	return f
}

func (s *sidebar) askSentiment() {
	s.sentiment.AskAtRest(s.store, sentimentRequest(s.store, s.store.Selection), func(api.Sentiment) { s.pie.Repaint() })
	s.pie.Repaint()
}

func sentimentRequest(st *store.Store, selection api.Selection) api.SentimentRequest {
	return api.SentimentRequest{
		Selection: selection.Without(api.BySentiment), AsPublished: store.SentimentSettings(st).AsPublished, Labels: *store.Labels(st),
	}
}

func (s *sidebar) sentimentPanel() app.UI {
	reply := s.sentiment.Reply
	picked, isPicked := s.pickedClass()
	// A chosen class keeps its button, so that it can be released.
	showsCounts := s.sentiment.HasReply && (isPicked || !sentiment.IsMostlyUnscored(reply.Counts))
	var checked string
	if reply.Check.IsChecked() {
		checked = sentiment.Checked(reply.Check)
	}
	return app.Section().Class("sentiment").Aria("label", "Sentiment").Body(
		app.P().Class("share").Hidden(checked == "").Text(checked),
		app.Div().Class("guess").Hidden(!showsCounts).Body(
			app.Div().Class("pie").Body(s.pie.UI()),
			app.Div().Class("sentiment-counts").Body(app.Range(sentiment.All).Slice(func(i int) app.UI {
				class := sentiment.All[i]
				return ui.Toggle(sentiment.Count(reply.Counts, class), isPicked && picked == class, func() { s.toggleClass(class) }).
					DataSet("sentiment", class.String())
			})),
		),
		app.Footer().Body(
			app.Small().Text(s.sentimentNote(showsCounts)),
			ui.Button("Check this", s.checker.open).Class("quiet").Hidden(reply.Counts == [4]int{}),
			ui.Disclosure("About",
				ui.ExplainedSwitch("Score as in the paper",
					"TwitInfo's Naive Bayes, learnt from emoticons, for English only. It is wrong more often than the default.",
					store.SentimentSettings(s.store).AsPublished, s.setModel),
				app.Small().Text("The model reads English, French, German, Italian, Portuguese and Spanish, and is wrong about one post in three "+
					"or more. For a share that can be quoted, press “Check this” and label some posts, in any language."),
			),
		),
		s.checker.render(),
	)
}

func (s *sidebar) sentimentNote(showsCounts bool) string {
	switch {
	case showsCounts:
		return "The model's guess"
	case s.sentiment.HasReply:
		return sentiment.FewScored(s.sentiment.Reply.Counts)
	case s.sentiment.IsStopped:
		return "Sentiment was not scored."
	}
	return "Scoring sentiment…"
}

func (s *sidebar) pickedClass() (api.SentimentClass, bool) {
	clause, _ := s.store.Selection.Clause(api.BySentiment)
	pick, isPicked := api.PickOf[api.SentimentPick](clause.Filter)
	return pick.Mood, isPicked
}

func (s *sidebar) toggleClass(chosen api.SentimentClass) {
	if picked, isPicked := s.pickedClass(); isPicked && picked == chosen {
		s.store.Deselect(api.BySentiment)
		return
	}
	s.selectClass(chosen)
}

func (s *sidebar) selectClass(chosen api.SentimentClass) {
	pick := api.SentimentPick{Mood: chosen, AsPublished: store.SentimentSettings(s.store).AsPublished}
	s.store.Select(api.Clause{Owner: api.BySentiment, Label: "Sentiment: " + chosen.String(), Filter: api.Picked(pick)})
}

// setModel moves a chosen class to the new model, so that the count beside it stays true.
func (s *sidebar) setModel(asPublished bool) {
	store.SentimentSettings(s.store).AsPublished = asPublished
	if picked, isPicked := s.pickedClass(); isPicked {
		s.selectClass(picked)
		return
	}
	s.store.Changed()
}
