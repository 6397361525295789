package platform

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// includes are the objects that the tweets of an API v2 response refer to, by id.
type includes struct{ users, places, tweets map[string]jsonscan.Value }

// X has renamed tweets as posts in its keys.

func references(v jsonscan.Value) jsonscan.Value {
	return v.Get("referenced_tweets").Or(v.Get("referenced_posts"))
}

func editHistory(v jsonscan.Value) jsonscan.Value {
	return v.Get("edit_history_tweet_ids").Or(v.Get("edit_history_post_ids"))
}

func isTweetV2(v jsonscan.Value) bool {
	return v.Has("id") && v.Has("text") && (v.Has("author_id") && (v.Has("conversation_id") || v.Has("author", "username")) ||
		editHistory(v).Exists() || references(v).IsArray() || v.Has("public_metrics"))
}

func isResponseV2(v jsonscan.Value) bool {
	first := v.Get("data")
	if first.IsArray() {
		first = first.First()
	}
	return isTweetV2(first) || first.Has("text") && (v.Has("includes") || v.Has("matching_rules") || v.Has("meta", "result_count"))
}

func byID(list jsonscan.Value) map[string]jsonscan.Value {
	index := map[string]jsonscan.Value{}
	for item := range list.Items() {
		index[item.Text("id")] = item
	}
	return index
}

func (r *Reader) readResponseV2(v jsonscan.Value) {
	lists := v.Get("includes")
	included := includes{byID(lists.Get("users")), byID(lists.Get("places")), byID(lists.Get("tweets").Or(lists.Get("posts")))}
	data := v.Get("data")
	if data.IsObject() {
		r.readTweetV2(data, included, false)
		return
	}
	for tweet := range data.Items() {
		r.readTweetV2(tweet, included, false)
	}
}

func (r *Reader) readTweetV2(v jsonscan.Value, included includes, isContext bool) post.Post {
	author := v.Get("author").Or(included.users[v.Text("author_id")])
	place := included.places[v.Text("geo", "place_id")].Or(v.Get("geo"))
	note, metrics := v.Get("note_tweet").Or(v.Get("note_post")), v.Get("public_metrics")
	p := post.Post{
		ID: v.Text("id"), Author: cmp.Or(author.Text("username"), v.Text("author_id")), Profile: author.Text("location"),
		Text:  parse.Unescape(cmp.Or(note.Text("text"), v.Text("text"))),
		Links: record.ExpandedLinks(note.Get("entities", "urls").Or(v.Get("entities", "urls"))),
		Lang:  v.Text("lang"), Place: place.Text("full_name"), IsContext: isContext,
	}
	p.Time = r.TimeOf(v.Text("created_at"), p.ID)
	record.LocatePoint(&p, v.Numbers("geo", "coordinates", "coordinates"))
	record.LocateInBox(&p, place.Numbers("geo", "bbox"))
	setCounts(&p, metrics, "like_count", "retweet_count", "reply_count", "impression_count")
	setCounts(&p, metrics, "", "repost_count", "", "")
	for reference := range references(v).Items() {
		original := post.Post{ID: reference.Text("id")}
		// Context is followed one step only, since includes could refer to each other in a circle.
		if whole := included.tweets[original.ID].Or(reference); !isContext && whole.Has("text") {
			original = r.readTweetV2(whole, included, true)
		}
		if kind := record.Kinds[reference.Text("type")]; kind == post.Repost {
			record.Repost(&p, original)
		} else {
			record.Relate(&p, kind, original.ID)
		}
	}
	r.addTweet(&p, v, editHistory(v).First().Text())
	return p
}
