package query

import (
	"errors"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func fieldCorpus() *corpus.Corpus {
	posts := []post.Post{
		{ID: "a", Text: "fog", Source: "north.csv", Fields: []post.Field{{Name: "Party Name", Value: "Green Left"}, {Name: "age", Value: "9"}}},
		{ID: "b", Text: "fog", Source: "north.csv | south.csv", Fields: []post.Field{{Name: "Party Name", Value: "Green"}, {Name: "age", Value: "10.5"}}},
		{ID: "c", Text: "sun 10:30", Source: "south.csv", Fields: []post.Field{{Name: "话题", Value: "天气"}}},
	}
	posts[0].Counts.Set(post.Likes, 100)
	posts[1].Counts.Set(post.Likes, 0)
	posts[1].Counts.Set(post.Shares, 7)
	c := corpus.New(new(text.Tokenizer))
	c.AddBatch(posts)
	return c
}

func TestCountsAndFieldsAreSearched(t *testing.T) {
	c := fieldCorpus()
	for search, want := range map[string]string{
		"min_likes:100": "a", "min_likes:101": "", "MIN_LIKES:0": "ab", "max_likes:5": "b", "-min_likes:1": "bc", "min_retweets:7": "b",
		"party_name:green": "b", `party_name:"green left"`: "a", "party_name:green*": "ab", "party_name:*left": "a", "party_name:*een*": "ab",
		"-party_name:*": "c", "min_age:10": "b", "max_age:10": "a", "话题:天气": "c", "10:30": "c",
		"file:south.csv": "bc", "source_file:north.csv fog": "ab", "(age:9 OR min_shares:1) fog": "ab",
	} {
		q, err := Parse(search, c.Fields()...)
		if err != nil {
			t.Errorf("%s: %v", search, err)
			continue
		}
		got := ""
		for _, id := range q.Match(c).Filter(c.ByTime()) {
			got += c.ID(id)
		}
		if got != want {
			t.Errorf("%s finds %q, want %q", search, got, want)
		}
	}
}

func TestWrongComparisonsAreExplained(t *testing.T) {
	for search, says := range map[string]string{
		"min_likes:many": "takes a number", "age:": "needs a value", `age:"9`: "never closed", "partie:x": "party_name:", "min_size:3": "unknown operator",
	} {
		_, err := Parse(search, fieldCorpus().Fields()...)
		if _, isExplained := errors.AsType[*Error](err); !isExplained || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", search, err, says)
		}
	}
}
