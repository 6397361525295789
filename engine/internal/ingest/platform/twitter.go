package platform

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// isTweet recognises the shape of API v1.1, which personal archives share.
func isTweet(v jsonscan.Value) bool {
	return v.Has("created_at") && (v.Has("text") || v.Has("full_text")) &&
		(v.Has("user", "screen_name") || v.Has("id_str") && (v.Get("entities").IsObject() || v.Get("user").IsObject()))
}

// tweetBody reads the fields that API v1.1 and the legacy part of GraphQL have in common.
func (r *Reader) tweetBody(v jsonscan.Value) post.Post {
	whole := v.Get("extended_tweet").Or(v)
	p := post.Post{
		ID:    v.Get("id_str").Or(v.Get("id")).Text(),
		Text:  parse.Unescape(whole.Get("full_text").Or(v.Get("text")).Text()),
		Links: record.ExpandedLinks(whole.Get("entities", "urls")),
		Lang:  v.Text("lang"), Place: v.Text("place", "full_name"),
	}
	p.Time = r.TimeOf(v.Text("created_at"), p.ID)
	record.LocatePoint(&p, v.Numbers("coordinates", "coordinates"))
	if pair := v.Numbers("geo", "coordinates"); len(pair) == 2 {
		record.Locate(&p, pair[0], pair[1], post.AtPoint)
	}
	record.LocateInBox(&p, v.Numbers("place", "bounding_box", "coordinates"))
	record.Relate(&p, post.Reply, v.Get("in_reply_to_status_id_str").Or(v.Get("in_reply_to_status_id")).Text())
	record.Relate(&p, post.Quote, v.Text("quoted_status_id_str"))
	setCounts(&p, v, "favorite_count", "retweet_count", "reply_count", "")
	return p
}

func (r *Reader) readTweet(v jsonscan.Value, isContext bool) post.Post {
	p, user := r.tweetBody(v), v.Get("user")
	p.IsContext = isContext
	p.Author = cmp.Or(user.Text("screen_name"), user.Text("id_str"))
	p.Profile = user.Text("location")
	if !user.Exists() {
		r.Archive.complete(&p)
	}
	if quoted := v.Get("quoted_status"); quoted.IsObject() {
		record.Relate(&p, post.Quote, r.readTweet(quoted, true).ID)
	}
	if original := v.Get("retweeted_status"); original.IsObject() {
		record.Repost(&p, r.readTweet(original, true))
	}
	r.addTweet(&p, v, v.Text("edit_history", "initial_tweet_id"))
	return p
}

func isDeletion(v jsonscan.Value) bool { return v.Has("delete", "status") }

func (r *Reader) readDeletion(v jsonscan.Value) {
	r.Delete(v.Get("delete", "status", "id_str").Or(v.Get("delete", "status", "id")).Text())
}

var streamNotices = []string{"limit", "scrub_geo", "status_withheld", "user_withheld", "disconnect", "warning"}

func isStreamNotice(v jsonscan.Value) bool {
	return v.First().IsObject() && slices.Contains(streamNotices, v.First().Key())
}

// addTweet gives a tweet its address and adds it. Each edit has a new id, so a tweet goes by that of
// its first version, if the record names one.
func (r *Reader) addTweet(p *post.Post, v jsonscan.Value, firstID string) {
	if parse.IsDigits(p.ID) && p.URL == "" {
		author := p.Author
		if author == "" || parse.IsDigits(author) {
			author = "i"
		}
		p.URL = "https://x.com/" + author + "/status/" + p.ID
	}
	if firstID != "" && firstID != p.ID && p.Kind != post.Repost {
		p.ID = firstID
		p.IsEdit = true
		p.EditTime = p.Time
	}
	r.add(*p, v)
}
