package ingest

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/internal/post"
)

func isGraphQLTweet(v value) bool { return v.has("legacy", "full_text") }

// findGraphQL reads the tweets at any depth of a response, and reports whether there were any.
func (r *reading) findGraphQL(v value) (isFound bool) {
	if isGraphQLTweet(v) {
		r.readGraphQL(v, false)
		return true
	}
	for item := range v.items() {
		isFound = r.findGraphQL(item) || isFound
	}
	return isFound
}

func (r *reading) readGraphQL(v value, isContext bool) post.Post {
	v = v.get("tweet").or(v)
	legacy, user := v.get("legacy"), v.get("core", "user_results", "result").or(v.get("user"))
	p := r.tweetBody(legacy)
	p.ID, p.IsContext = cmp.Or(v.text("rest_id"), p.ID), isContext
	p.Author = cmp.Or(user.text("core", "screen_name"), user.text("legacy", "screen_name"), user.text("screen_name"), legacy.text("user_id_str"))
	p.Profile = cmp.Or(user.text("location", "location"), user.text("legacy", "location"))
	if note := v.get("note_tweet", "note_tweet_results", "result"); note.has("text") {
		p.Text = unescaped(note.text("text"))
		p.Links = expandedLinks(note.get("entity_set", "urls"))
	}
	if quoted := v.get("quoted_status_result", "result"); quoted.exists() {
		relate(&p, post.Quote, r.readGraphQL(quoted, true).ID)
	}
	if original := legacy.get("retweeted_status_result", "result"); original.exists() {
		repost(&p, r.readGraphQL(original, true))
	}
	r.add(p)
	return p
}

func isSnscrape(v value) bool {
	return v.has("date") && v.has("user", "username") && (v.has("content") || v.has("rawContent"))
}

func (r *reading) readSnscrape(v value, isContext bool) post.Post {
	p := post.Post{
		ID: v.text("id"), Author: v.text("user", "username"), Profile: v.text("user", "location"),
		Text: unescaped(v.get("rawContent").or(v.get("content")).text()), Lang: v.text("lang"),
		Links: expandedLinks(v.get("links").or(v.get("outlinks"))), Place: v.text("place", "fullName"), IsContext: isContext,
	}
	p.Time = r.timeOf(v.text("date"), p.ID)
	// Beside a place, the coordinates may be only a corner of its box.
	if p.Place == "" {
		locateAt(&p, v.text("coordinates", "latitude"), v.text("coordinates", "longitude"), post.AtPoint)
	} else if v.text("place", "type") != "country" && v.text("place", "type") != "admin" {
		locateAt(&p, v.text("coordinates", "latitude"), v.text("coordinates", "longitude"), post.AtPlace)
	}
	relate(&p, post.Reply, v.text("inReplyToTweetId"))
	if quoted := v.get("quotedTweet"); quoted.isObject() {
		relate(&p, post.Quote, r.readSnscrape(quoted, true).ID)
	}
	if original := v.get("retweetedTweet"); original.isObject() {
		repost(&p, r.readSnscrape(original, true))
	}
	r.add(p)
	return p
}

func isApify(v value) bool { return v.has("createdAt") && v.has("author", "userName") }

func (r *reading) readApify(v value, isContext bool) post.Post {
	// Either text may be the one that is cut short.
	text := v.text("text")
	if other := v.text("fullText"); len(other) > len(text) {
		text = other
	}
	p := post.Post{
		ID: v.text("id"), Author: v.text("author", "userName"), Profile: v.text("author", "location"),
		Text: unescaped(text), Lang: v.text("lang"), Links: expandedLinks(v.get("entities", "urls")),
		Place: v.text("place", "full_name"), IsContext: isContext,
	}
	p.Time = r.timeOf(v.text("createdAt"), p.ID)
	locateInBox(&p, v.numbers("place", "bounding_box", "coordinates"))
	relate(&p, post.Reply, v.text("inReplyToId"))
	relate(&p, post.Quote, v.text("quoteId"))
	if quoted := v.get("quote"); quoted.isObject() {
		r.readApify(quoted, true)
	}
	if original := v.get("retweet"); original.isObject() {
		repost(&p, r.readApify(original, true))
	} else if isTrue(v.text("isRetweet")) {
		p.Kind, p.Parent = post.Repost, ""
	}
	r.add(p)
	return p
}

func isWeibo(v value) bool {
	return v.has("bid") && v.has("screen_name") && v.has("text") && v.has("created_at")
}

func (r *reading) readWeibo(v value, isContext bool) string {
	p := post.Post{ID: v.text("id"), Author: v.text("screen_name"), Text: v.text("text"), Place: v.text("location"), IsContext: isContext}
	p.Time = r.timeOf(v.get("full_created_at").or(v.get("created_at")).text(), p.ID)
	if original := v.get("retweet"); original.isObject() {
		relate(&p, post.Repost, r.readWeibo(original, true))
	}
	r.add(p)
	return p.ID
}
