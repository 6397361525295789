package platform

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// isRedditPost recognises a submission or a comment, as the dumps and the API have them.
func isRedditPost(v jsonscan.Value) bool {
	return v.Has("created_utc") && v.Has("id") && v.Has("subreddit") &&
		(v.Has("body") && v.Has("parent_id") || v.Has("title") && v.Has("selftext"))
}

// isRedditThing recognises the API's envelope.
func isRedditThing(v jsonscan.Value) bool {
	switch v.Text("kind") {
	case "Listing", "t1", "t3", "more":
		return v.Get("data").IsObject()
	}
	return false
}

func (r *Reader) readRedditThing(v jsonscan.Value) {
	switch data := v.Get("data"); v.Text("kind") {
	case "Listing":
		for child := range data.Get("children").Items() {
			r.readRedditThing(child)
		}
	case "t1", "t3":
		r.readRedditPost(data)
		if replies := data.Get("replies"); replies.IsObject() {
			r.readRedditThing(replies)
		}
	case "more":
		r.LeaveOut("links to further comments")
		r.Warn("Reddit left some comments out of the thread, and the file only links to them")
	default:
		r.LeaveOut("accounts, messages and subreddits")
	}
}

func (r *Reader) readRedditPost(v jsonscan.Value) {
	p := post.Post{
		ID: parse.CleanID(v.Text("id")), Author: v.Get("author", "name").Or(v.Get("author")).Text(),
		Time: r.TimeOf(v.Get("created_utc").Or(v.Get("created")).Text(), ""),
		Text: parse.Unescape(record.WithTitle(v.Text("title"), v.Get("body").Or(v.Get("selftext")).Text())),
	}
	// The API escapes Markdown that has entities of its own, such as the &#x200B; of an empty line.
	p.Text = parse.Unescape(p.Text)
	setCounts(&p, v, "score", "num_crossposts", "num_comments", "view_count")
	p.URL = record.Address(v.Text("permalink"))
	if link := v.Text("url"); strings.HasPrefix(link, "http") && !strings.Contains(link, "/comments/"+p.ID) {
		p.Links = []string{parse.Unescape(link)}
	}
	record.Relate(&p, post.Reply, parse.CleanID(v.Text("parent_id")))
	// A crosspost has a title and votes of its own.
	record.Relate(&p, post.Quote, parse.CleanID(v.Text("crosspost_parent")))
	p.Fields = r.AppendField(nil, "subreddit", v.Text("subreddit"))
	p.Fields = r.AppendField(p.Fields, "flair", v.Text("link_flair_text"))
	r.add(p, v)
}
