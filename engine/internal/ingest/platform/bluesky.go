package platform

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	blueskyPost   = "app.bsky.feed.post"
	blueskyRepost = "app.bsky.feed.repost"
	// blueskyLaunch is 2022-01-01. A client can claim any time, and an earlier one is not believed.
	blueskyLaunch = 1640995200000
	// maxClockSkew is how many milliseconds a claimed time may lie after the server's.
	maxClockSkew = 2 * 60 * 1000
	// maxLiveDelay is how many it may lie before it in a feed, where one imported post would
	// otherwise stretch a timeline of minutes over years.
	maxLiveDelay = 10 * 60 * 1000
)

func isJetstream(v jsonscan.Value) bool {
	return v.Has("did") && v.Has("time_us") || v.Text("$type") == "message" && v.Get("payload").IsObject()
}

// readJetstream reads a frame of either version of the protocol.
func (r *Reader) readJetstream(frame jsonscan.Value) {
	event := frame.Get("payload").Or(frame)
	did, commit := event.Text("did"), event.Get("commit").Or(event)
	if isWithdrawn(event.Get("account").Or(event)) {
		r.Report.Deleted += r.Sink.DeleteAuthor(did)
	}
	collection, operation := commit.Text("collection"), commit.Text("operation")
	if collection != blueskyPost && collection != blueskyRepost {
		r.LeaveOut(streamEvents)
		return
	}
	uri := "at://" + did + "/" + collection + "/" + commit.Text("rkey")
	if operation == "delete" {
		r.Delete(uri)
		return
	}
	received := r.TimeOf(event.Get("time_us").Or(event.Get("time")).Text(), "")
	p := r.blueskyRecord(commit.Get("record"), received)
	if r.IsLive && p.Time < received-maxLiveDelay {
		p.Time = received
	}
	p.ID = uri
	p.Author = did
	p.IsEdit = operation == "update"
	if p.IsEdit {
		p.EditTime = received
	}
	p.URL = blueskyAddress(uri, did)
	if collection == blueskyRepost {
		p.Kind = post.Repost
		p.Parent = commit.Text("record", "subject", "uri")
	}
	if p.Kind == post.Repost || p.Kind == post.Quote {
		p.RepostedAuthor = accountOf(p.Parent)
	}
	r.add(p, frame)
}

// isWithdrawn reports whether an account's posts may no longer be shown. The two other reasons for
// which an account can be inactive are faults of its server, and not anyone's decision.
func isWithdrawn(account jsonscan.Value) bool {
	switch account.Text("status") {
	case "deleted", "takendown", "suspended", "deactivated":
		return true
	case "desynchronized", "throttled":
		return false
	}
	return account.Text("active") == "false"
}

// accountOf returns the DID in an address such as at://DID/collection/key.
func accountOf(uri string) string {
	account, _, isRecord := strings.Cut(strings.TrimPrefix(uri, "at://"), "/app.bsky.")
	if !isRecord {
		return ""
	}
	return account
}

// blueskyRecord takes the time at which the server received the record, or zero.
func (r *Reader) blueskyRecord(v jsonscan.Value, received int64) post.Post {
	p := post.Post{Text: v.Text("text"), Time: r.TimeOf(v.Text("createdAt"), "")}
	p.Lang, _, _ = strings.Cut(v.Get("langs").First().Text(), "-")
	if received != 0 && (p.Time < blueskyLaunch || p.Time > received+maxClockSkew) {
		p.Time = received
	}
	embed := v.Get("embed")
	record.Relate(&p, post.Reply, v.Text("reply", "parent", "uri"))
	if quoted := cmp.Or(embed.Text("record", "uri"), embed.Text("record", "record", "uri")); strings.Contains(quoted, blueskyPost) {
		record.Relate(&p, post.Quote, quoted)
	}
	for facet := range v.Get("facets").Items() {
		for feature := range facet.Get("features").Items() {
			if link := feature.Text("uri"); link != "" {
				p.Links = append(p.Links, link)
			}
		}
	}
	if card := embed.Get("media").Or(embed).Text("external", "uri"); card != "" && len(p.Links) == 0 {
		p.Links = []string{card}
	}
	record.LocateAt(&p, embed.Text("latitude"), embed.Text("longitude"), post.AtPoint)
	return p
}

func isPostView(v jsonscan.Value) bool { return v.Has("uri") && v.Has("record", "createdAt") }

func isFeedItem(v jsonscan.Value) bool { return isPostView(v.Get("post").Or(v)) }

func isThread(v jsonscan.Value) bool { return isPostView(v.Get("thread", "post")) }

// readFeedItem reads a post as the API shows it, alone or as an item of a feed.
func (r *Reader) readFeedItem(item jsonscan.Value) {
	if parent := item.Get("reply", "parent"); isPostView(parent) {
		r.readPostView(parent, true)
	}
	original := r.readPostView(item.Get("post").Or(item), false)
	if reason := item.Get("reason"); reason.Has("by") {
		by := reason.Text("by", "handle")
		p := post.Post{ID: cmp.Or(reason.Text("uri"), original.ID+"#"+by), Author: by, Time: r.TimeOf(reason.Text("indexedAt"), ""), Lang: original.Lang}
		record.Repost(&p, original)
		r.add(p, item)
	}
	for reply := range item.Get("replies").Items() {
		if isPostView(reply.Get("post")) {
			r.readFeedItem(reply)
		}
	}
}

func (r *Reader) readPostView(v jsonscan.Value, isContext bool) post.Post {
	p := r.blueskyRecord(v.Get("record"), r.TimeOf(v.Text("indexedAt"), ""))
	p.ID = v.Text("uri")
	p.Author = cmp.Or(v.Text("author", "handle"), v.Text("author", "did"))
	if p.Kind == post.Quote {
		quoted := v.Get("embed", "record")
		p.RepostedAuthor = quoted.Get("record").Or(quoted).Text("author", "handle")
	}
	p.IsContext = isContext
	p.URL = blueskyAddress(p.ID, p.Author)
	setCounts(&p, v, "likeCount", "repostCount", "replyCount", "")
	r.add(p, v)
	return p
}

// blueskyAddress returns the page of a post. A repost has none.
func blueskyAddress(uri, author string) string {
	if _, key, isPost := strings.Cut(uri, "/"+blueskyPost+"/"); isPost {
		return "https://bsky.app/profile/" + author + "/post/" + key
	}
	return ""
}
