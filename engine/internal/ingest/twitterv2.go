package ingest

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// includes are the objects that the tweets of an API v2 response refer to, by id.
type includes struct{ users, places, tweets map[string]value }

func isTweetV2(v value) bool {
	return v.has("id") && v.has("text") && (v.has("author_id") && (v.has("conversation_id") || v.has("author", "username")) ||
		v.has("edit_history_tweet_ids") || v.get("referenced_tweets").isArray() || v.has("public_metrics"))
}

func isResponseV2(v value) bool {
	first := v.get("data")
	if first.isArray() {
		first = first.first()
	}
	return isTweetV2(first) || first.has("text") && (v.has("includes") || v.has("matching_rules") || v.has("meta", "result_count"))
}

func byID(list value) map[string]value {
	index := map[string]value{}
	for item := range list.items() {
		index[item.text("id")] = item
	}
	return index
}

func (r *reading) readResponseV2(v value) {
	lists := v.get("includes")
	included := includes{byID(lists.get("users")), byID(lists.get("places")), byID(lists.get("tweets"))}
	data := v.get("data")
	if data.isObject() {
		r.readTweetV2(data, included, false)
		return
	}
	for tweet := range data.items() {
		r.readTweetV2(tweet, included, false)
	}
}

func (r *reading) readTweetV2(v value, included includes, isContext bool) post.Post {
	author := v.get("author").or(included.users[v.text("author_id")])
	place := included.places[v.text("geo", "place_id")].or(v.get("geo"))
	p := post.Post{
		ID: v.text("id"), Author: cmp.Or(author.text("username"), v.text("author_id")), Profile: author.text("location"),
		Text:  unescaped(cmp.Or(v.text("note_tweet", "text"), v.text("text"))),
		Links: expandedLinks(v.get("note_tweet", "entities", "urls").or(v.get("entities", "urls"))),
		Lang:  v.text("lang"), Place: place.text("full_name"), IsContext: isContext,
	}
	p.Time = r.timeOf(v.text("created_at"), p.ID)
	locatePoint(&p, v.numbers("geo", "coordinates", "coordinates"))
	locateInBox(&p, place.numbers("geo", "bbox"))
	for reference := range v.get("referenced_tweets").items() {
		original := post.Post{ID: reference.text("id")}
		// Context is followed one step only, since includes could refer to each other in a circle.
		if whole := included.tweets[original.ID].or(reference); !isContext && whole.has("text") {
			original = r.readTweetV2(whole, included, true)
		}
		if kind := kinds[reference.text("type")]; kind == post.Repost {
			repost(&p, original)
		} else {
			relate(&p, kind, original.ID)
		}
	}
	r.add(p)
	return p
}
