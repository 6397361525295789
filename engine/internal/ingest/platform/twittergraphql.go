package platform

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isGraphQLTweet(v jsonscan.Value) bool { return v.Has("legacy", "full_text") }

func isCapturedTweet(v jsonscan.Value) bool {
	return v.Has("source_platform") && hasGraphQL(v.Get("data"))
}

func isGraphQLResponse(v jsonscan.Value) bool {
	return (v.Has("data") || isGraphQLTweet(v)) && hasGraphQL(v)
}

// hasGraphQL looks for a tweet at any depth of a response.
func hasGraphQL(v jsonscan.Value) bool {
	if isGraphQLTweet(v) {
		return true
	}
	for item := range v.Items() {
		if hasGraphQL(item) {
			return true
		}
	}
	return false
}

// readGraphQLResponse reads the tweets at any depth.
func (r *Reader) readGraphQLResponse(v jsonscan.Value) {
	if isGraphQLTweet(v) {
		r.readGraphQL(v, false)
		return
	}
	for item := range v.Items() {
		r.readGraphQLResponse(item)
	}
}

func (r *Reader) readGraphQL(v jsonscan.Value, isContext bool) post.Post {
	v = v.Get("tweet").Or(v)
	legacy, user := v.Get("legacy"), v.Get("core", "user_results", "result").Or(v.Get("user"))
	p := r.tweetBody(legacy)
	p.ID = cmp.Or(v.Text("rest_id"), p.ID)
	p.IsContext = isContext
	p.Author = cmp.Or(user.Text("core", "screen_name"), user.Text("legacy", "screen_name"), user.Text("screen_name"), legacy.Text("user_id_str"))
	p.Profile = cmp.Or(user.Text("location", "location"), user.Text("legacy", "location"))
	setCounts(&p, v.Get("views"), "", "", "", "count")
	if note := v.Get("note_tweet", "note_tweet_results", "result"); note.Has("text") {
		p.Text = parse.Unescape(note.Text("text"))
		p.Links = record.ExpandedLinks(note.Get("entity_set", "urls"))
	}
	if quoted := v.Get("quoted_status_result", "result"); quoted.Exists() {
		record.Relate(&p, post.Quote, r.readGraphQL(quoted, true).ID)
	}
	if original := legacy.Get("retweeted_status_result", "result"); original.Exists() {
		record.Repost(&p, r.readGraphQL(original, true))
	}
	r.addTweet(&p, v, cmp.Or(v.Text("edit_control", "initial_tweet_id"), v.Get("edit_control", "edit_tweet_ids").First().Text()))
	return p
}
