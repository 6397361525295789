package page

import (
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/engine/api"
)

// Sentiment returns the choice of model, which every view that shows a mood obeys.
func Sentiment(s *Store) *api.SentimentSettings { return Saved[api.SentimentSettings](s, "sentiment") }

// PostBody returns a post's author, text and particulars. The mood is among them, since colour alone
// does not reach everyone.
func PostBody(s *Store, post api.Post) []app.UI {
	notes := []string{s.Time(post.Time).Format("2 Jan 2006 15:04 MST"), post.Mood.String()}
	if post.Kind != "post" {
		notes = append(notes, post.Kind)
	}
	if post.Reposts > 0 {
		notes = append(notes, "↻ "+Number(post.Reposts))
	}
	if post.Copies > post.Reposts+1 {
		notes = append(notes, Number(post.Copies)+" copies")
	}
	return []app.UI{
		app.Strong().Text(post.Author), app.P().Dir("auto").Text(post.Text + post.ParentText), app.Small().Text(strings.Join(notes, " · ")),
	}
}
