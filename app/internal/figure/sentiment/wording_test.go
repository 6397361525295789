package sentiment

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

func TestTheSentenceGivesAShareOnlyIfItWasChecked(t *testing.T) {
	counts := [4]int{api.Positive: 1200, api.Neutral: 300, api.Negative: 40}
	check := api.SentimentCheck{Labelled: 50, Posts: 1540, Polar: 30, PositiveShare: 0.6, Low: 0.43, High: 0.75}
	for want, reply := range map[string]api.Sentiment{
		"Sentiment was not checked. The model's guess is 1,200 positive, 300 neutral and 40 negative.": {
			Counts: counts, PositiveShare: 0.9, Check: api.SentimentCheck{Labelled: 3, Posts: 1540, Polar: 3},
		},
		"Sentiment was not checked. The model can read the sentiment of only 4 of these posts.": {
			Counts: [4]int{api.Positive: 4, api.Unscored: 900},
		},
		"Of the posts that are positive or negative, 60% are positive (43–75%). This share was checked on 50 posts.": {
			Counts: counts, Check: check,
		},
		"Sentiment was checked on all 4 posts, and none was positive or negative.": {
			Check: api.SentimentCheck{Labelled: 4, Posts: 4},
		},
	} {
		if got := Sentence(reply); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
