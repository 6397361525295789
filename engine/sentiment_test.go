package engine

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func TestMoodsOfPlainCases(t *testing.T) {
	for _, c := range []struct {
		text, lang string
		want       api.Mood
	}{
		{"What a wonderful day, I love this harbour :)", "", api.Positive},
		{"I hate this awful ferry, worst trip ever", "en", api.Negative},
		{"The ferry leaves from pier four on Tuesday", "en-GB", api.Neutral},
		{"super bon", "fr", api.Unscored},
		{"Die Fähre fährt wegen Nebel heute leider nicht", "", api.Unscored},
		{"渡轮因为大雾停航了", "", api.Unscored},
	} {
		reply := ask(t, engineWith(post.Post{Text: c.text, Lang: c.lang}), api.SentimentRequest{})
		if reply.Counts[c.want] != 1 || reply.Low > reply.PositiveShare || reply.High < reply.PositiveShare {
			t.Errorf("%q: %+v, want %s", c.text, reply, c.want)
		}
	}
}
