package platform

import (
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isSnscrape(v jsonscan.Value) bool {
	return v.Has("date") && v.Has("user", "username") && (v.Has("content") || v.Has("rawContent"))
}

func (r *Reader) readSnscrape(v jsonscan.Value, isContext bool) post.Post {
	p := post.Post{
		ID: v.Text("id"), Author: v.Text("user", "username"), Profile: v.Text("user", "location"),
		Text: parse.Unescape(v.Get("rawContent").Or(v.Get("content")).Text()), Lang: v.Text("lang"),
		Links: record.ExpandedLinks(v.Get("links").Or(v.Get("outlinks"))), Place: v.Text("place", "fullName"), IsContext: isContext,
	}
	p.Time = r.TimeOf(v.Text("date"), p.ID)
	// Beside a place, the coordinates may be only a corner of its box.
	if p.Place == "" {
		record.LocateAt(&p, v.Text("coordinates", "latitude"), v.Text("coordinates", "longitude"), post.AtPoint)
	} else if v.Text("place", "type") != "country" && v.Text("place", "type") != "admin" {
		record.LocateAt(&p, v.Text("coordinates", "latitude"), v.Text("coordinates", "longitude"), post.AtPlace)
	}
	setCounts(&p, v, "likeCount", "retweetCount", "replyCount", "viewCount")
	record.Relate(&p, post.Reply, v.Text("inReplyToTweetId"))
	if quoted := v.Get("quotedTweet"); quoted.IsObject() {
		record.Relate(&p, post.Quote, r.readSnscrape(quoted, true).ID)
	}
	if original := v.Get("retweetedTweet"); original.IsObject() {
		record.Repost(&p, r.readSnscrape(original, true))
	}
	r.addTweet(&p, v, "")
	return p
}

func isApify(v jsonscan.Value) bool { return v.Has("createdAt") && v.Has("author", "userName") }

func (r *Reader) readApify(v jsonscan.Value, isContext bool) post.Post {
	// Either text may be the one that is cut short.
	text := v.Text("text")
	if other := v.Text("fullText"); len(other) > len(text) {
		text = other
	}
	p := post.Post{
		ID: v.Text("id"), Author: v.Text("author", "userName"), Profile: v.Text("author", "location"),
		Text: parse.Unescape(text), Lang: v.Text("lang"), Links: record.ExpandedLinks(v.Get("entities", "urls")),
		Place: v.Text("place", "full_name"), IsContext: isContext,
	}
	p.Time = r.TimeOf(v.Text("createdAt"), p.ID)
	record.LocateInBox(&p, v.Numbers("place", "bounding_box", "coordinates"))
	setCounts(&p, v, "likeCount", "retweetCount", "replyCount", "viewCount")
	record.Relate(&p, post.Reply, v.Text("inReplyToId"))
	record.Relate(&p, post.Quote, v.Text("quoteId"))
	if quoted := v.Get("quote"); quoted.IsObject() {
		r.readApify(quoted, true)
	}
	if original := v.Get("retweet"); original.IsObject() {
		record.Repost(&p, r.readApify(original, true))
	} else if parse.IsTrue(v.Text("isRetweet")) {
		p.Kind = post.Repost
		p.Parent = ""
	}
	r.addTweet(&p, v, "")
	return p
}
