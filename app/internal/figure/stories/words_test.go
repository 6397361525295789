package stories

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

func TestAHeadlineAddsToItsTitle(t *testing.T) {
	for text, want := range map[string]string{
		"Ferry aground https://bugle.example/1":          "",
		"Ferry aground: tugs are on their way - [link]":  "“tugs are on their way”",
		"Ferry aground,\nsays the “harbour master”":      "“Ferry aground, says the “harbour master””",
		"Ferry aground off the point” http://t.example…": "“Ferry aground off the point”",
	} {
		if got := Headline(api.Story{Title: "Ferry aground", Headline: api.Post{Text: text}}); got != want {
			t.Errorf("%q is quoted as %q, want %q", text, got, want)
		}
	}
}

func TestCopiesAreToldAsSeen(t *testing.T) {
	for want, copied := range map[string]api.CopiedText{
		"770 accounts posted this text 1,843 times": {Accounts: 770, Posts: 1843},
		"12 posts have this text":                   {Posts: 12},
		"1 account wrote 40 posts to this pattern":  {Accounts: 1, Posts: 40, IsTemplate: true},
	} {
		if got := Copied(copied); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
