package ingest

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// isTweet recognises the shape of API v1.1, which personal archives share.
func isTweet(v value) bool {
	return v.has("created_at") && (v.has("text") || v.has("full_text")) &&
		(v.has("user", "screen_name") || v.has("id_str") && (v.get("entities").isObject() || v.get("user").isObject()))
}

// tweetBody reads the fields that API v1.1 and the legacy part of GraphQL have in common.
func (r *reading) tweetBody(v value) post.Post {
	whole := v.get("extended_tweet").or(v)
	p := post.Post{
		ID:    v.get("id_str").or(v.get("id")).text(),
		Text:  unescaped(whole.get("full_text").or(v.get("text")).text()),
		Links: expandedLinks(whole.get("entities", "urls")),
		Lang:  v.text("lang"), Place: v.text("place", "full_name"),
	}
	p.Time = r.timeOf(v.text("created_at"), p.ID)
	locatePoint(&p, v.numbers("coordinates", "coordinates"))
	if pair := v.numbers("geo", "coordinates"); len(pair) == 2 {
		locate(&p, pair[0], pair[1], post.AtPoint)
	}
	locateInBox(&p, v.numbers("place", "bounding_box", "coordinates"))
	relate(&p, post.Reply, v.get("in_reply_to_status_id_str").or(v.get("in_reply_to_status_id")).text())
	relate(&p, post.Quote, v.text("quoted_status_id_str"))
	return p
}

func (r *reading) readTweet(v value, isContext bool) post.Post {
	p, user := r.tweetBody(v), v.get("user")
	p.IsContext = isContext
	p.Author, p.Profile = cmp.Or(user.text("screen_name"), user.text("id_str")), user.text("location")
	if !user.exists() {
		r.personal.complete(&p)
	}
	if quoted := v.get("quoted_status"); quoted.isObject() {
		relate(&p, post.Quote, r.readTweet(quoted, true).ID)
	}
	if original := v.get("retweeted_status"); original.isObject() {
		repost(&p, r.readTweet(original, true))
	}
	r.add(p)
	return p
}

// repost makes a post a repost, with the whole text and the links of its original.
func repost(p *post.Post, original post.Post) {
	p.Kind, p.Parent = post.Repost, original.ID
	if original.Text == "" {
		return
	}
	if credit, isCredited := strings.CutPrefix(p.Text, repostPrefix); isCredited && (original.Author == "" || isDigits(original.Author)) {
		original.Author, _, _ = strings.Cut(credit, ":")
	}
	p.Text, p.Links = repostText(original.Author, original.Text), original.Links
}

func expandedLinks(urls value) (links []string) {
	for url := range urls.items() {
		if link := url.get("expanded_url").or(url.get("url")).or(url).text(); link != "" {
			links = append(links, link)
		}
	}
	return links
}
