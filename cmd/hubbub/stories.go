package main

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
)

type storyList struct {
	Topic   string        `json:"topic"`
	Stories []listedStory `json:"stories"`
}

type listedStory struct {
	Title     string     `json:"title"`
	Headline  quotedPost `json:"headline"`
	First     quotedPost `json:"first"`
	Start     string     `json:"start"`
	Apex      string     `json:"apex"`
	End       string     `json:"end"`
	Posts     int        `json:"posts"`
	Authors   int        `json:"authors"`
	Likes     int64      `json:"likes,omitempty"`
	Shares    int64      `json:"shares,omitempty"`
	Terms     []string   `json:"terms"`
	Places    []string   `json:"places"`
	Spreaders []string   `json:"spreaders"`
	IsCopied  bool       `json:"is_copied"`
	Note      string     `json:"note,omitempty"`
	Members   []string   `json:"members"`
}

type quotedPost struct {
	ID     string `json:"id"`
	Time   string `json:"time"`
	Author string `json:"author"`
	Text   string `json:"text"`
}

func quotePost(post api.Post) quotedPost {
	return quotedPost{post.ID, stamp(post.Time), post.Author, post.Text}
}

func storiesCommand(flags *pflag.FlagSet) func(*call) error {
	const tabled = 20
	in, out := defineInput(flags), defineOutput(flags)
	limit := flags.Int("limit", 0, "list at most `N` stories (default: 20, or all with --json)")
	return func(c *call) error {
		if *limit < 0 {
			return usagef("--limit %d: write a number of stories", *limit)
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		request := api.StoriesRequest{Selection: d.selection, Edits: d.saved.Stories, Limit: *limit, HasMembers: out.asJSON}
		if *limit == 0 && !out.asJSON {
			request.Limit = tabled
		}
		stories, err := engine.Ask(c.ctx, d.engine, request)
		if err != nil {
			return err
		}
		return out.write(c, listStories(stories))
	}
}

func listStories(stories api.Stories) result {
	list := storyList{Topic: stories.Topic, Stories: []listedStory{}}
	table := [][]any{{"Apex", "Posts", "Authors", "Title", "Headline"}}
	for _, story := range stories.Stories {
		listed := listedStory{
			Title: story.Title, Headline: quotePost(story.Headline), First: quotePost(story.First),
			Start: stamp(story.Span.From), Apex: stamp(story.Apex), End: stamp(story.Span.To - 1),
			Posts: story.Posts, Authors: story.Authors, Likes: story.Likes, Shares: story.Shares,
			Terms: append([]string{}, story.Terms...), Places: append([]string{}, story.Places...), Spreaders: []string{},
			IsCopied: story.Copied != nil, Note: story.Edit.Note, Members: append([]string{}, story.Members...),
		}
		for _, spreader := range story.Spreaders {
			listed.Spreaders = append(listed.Spreaders, spreader.Author)
		}
		list.Stories = append(list.Stories, listed)
		title := story.Title
		if listed.IsCopied {
			title += " (copied)"
		}
		table = append(table, []any{stamp(story.Apex / 1000 * 1000), story.Posts, story.Authors, title, shorten(story.Headline.Text)})
	}
	return result{json: list, table: table, picture: stories}
}

// shorten puts a text on one line of a table.
func shorten(text string) string {
	const maxLength = 140
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) > maxLength {
		return string(runes[:maxLength]) + "…"
	}
	return string(runes)
}
