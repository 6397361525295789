package ingest

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	blueskyPost   = "app.bsky.feed.post"
	blueskyRepost = "app.bsky.feed.repost"
	// blueskyLaunch is 2022-01-01. A client can claim any time, and an earlier one is not believed.
	blueskyLaunch = 1640995200000
)

func isJetstream(v value) bool {
	return v.has("did") && v.has("time_us") || v.text("$type") == "message" && v.get("payload").isObject()
}

// readJetstream reads a frame of either version of the protocol.
func (r *reading) readJetstream(frame value) {
	event := frame.get("payload").or(frame)
	did, commit := event.text("did"), event.get("commit").or(event)
	if event.get("account").or(event).text("status") == "deleted" {
		r.report.Deleted += r.sink.DeleteAuthor(did)
	}
	collection, operation := commit.text("collection"), commit.text("operation")
	if collection != blueskyPost && collection != blueskyRepost {
		r.notice()
		return
	}
	uri := "at://" + did + "/" + collection + "/" + commit.text("rkey")
	if operation == "delete" {
		r.delete(uri)
		return
	}
	p := r.blueskyRecord(commit.get("record"), event.get("time_us").or(event.get("time")).text())
	p.ID, p.Author, p.IsEdit = uri, did, operation == "update"
	if collection == blueskyRepost {
		p.Kind, p.Parent = post.Repost, commit.text("record", "subject", "uri")
	}
	r.add(p)
}

func (r *reading) blueskyRecord(record value, received string) post.Post {
	p := post.Post{Text: record.text("text"), Time: r.timeOf(record.text("createdAt"), "")}
	p.Lang, _, _ = strings.Cut(record.get("langs").first().text(), "-")
	if server := r.timeOf(received, ""); server != 0 && (p.Time < blueskyLaunch || p.Time > server+day) {
		p.Time = server
	}
	embed := record.get("embed")
	relate(&p, post.Reply, record.text("reply", "parent", "uri"))
	if quoted := cmp.Or(embed.text("record", "uri"), embed.text("record", "record", "uri")); strings.Contains(quoted, blueskyPost) {
		relate(&p, post.Quote, quoted)
	}
	for facet := range record.get("facets").items() {
		for feature := range facet.get("features").items() {
			if link := feature.text("uri"); link != "" {
				p.Links = append(p.Links, link)
			}
		}
	}
	if card := embed.get("media").or(embed).text("external", "uri"); card != "" && len(p.Links) == 0 {
		p.Links = []string{card}
	}
	locateAt(&p, embed.text("latitude"), embed.text("longitude"), post.AtPoint)
	return p
}

func isPostView(v value) bool { return v.has("uri") && v.has("record", "createdAt") }

// readFeedItem reads a post as the API shows it, alone or as an item of a feed.
func (r *reading) readFeedItem(item value) {
	if parent := item.get("reply", "parent"); isPostView(parent) {
		r.readPostView(parent, true)
	}
	original := r.readPostView(item.get("post").or(item), false)
	if reason := item.get("reason"); reason.has("by") {
		by := reason.text("by", "handle")
		p := post.Post{ID: cmp.Or(reason.text("uri"), original.ID+"#"+by), Author: by, Time: r.timeOf(reason.text("indexedAt"), ""), Lang: original.Lang}
		repost(&p, original)
		r.add(p)
	}
	for reply := range item.get("replies").items() {
		if isPostView(reply.get("post")) {
			r.readFeedItem(reply)
		}
	}
}

func (r *reading) readPostView(v value, isContext bool) post.Post {
	p := r.blueskyRecord(v.get("record"), v.text("indexedAt"))
	p.ID, p.Author, p.IsContext = v.text("uri"), cmp.Or(v.text("author", "handle"), v.text("author", "did")), isContext
	r.add(p)
	return p
}
