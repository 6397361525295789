package platform

import (
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isStatus(v jsonscan.Value) bool { return v.Has("account", "acct") && v.Has("content") }

func isMastodonEvent(v jsonscan.Value) bool {
	return v.Has("event") && (v.Has("stream") || v.Has("payload"))
}

// readMastodonEvent reads a websocket frame, whose payload is JSON inside a string.
func (r *Reader) readMastodonEvent(frame jsonscan.Value) {
	event, payload := frame.Text("event"), frame.Get("payload")
	if event == "delete" {
		r.Delete(payload.Text())
		return
	}
	if !payload.IsObject() {
		payload = jsonscan.Parse(payload.Text())
	}
	switch {
	case event != "update" && event != "status.update":
		r.LeaveOut(streamEvents)
	case isStatus(payload):
		r.readStatus(payload, post.Post{IsEdit: event == "status.update"})
	default:
		r.Skip(record.Damaged)
	}
}

// readStatus fills in a post that says only whether it is context or an edit.
func (r *Reader) readStatus(v jsonscan.Value, p post.Post) post.Post {
	p.ID = v.Text("id")
	p.Author = v.Text("account", "acct")
	p.Lang = v.Text("language")
	p.Time = r.TimeOf(v.Text("created_at"), "")
	p.Text, p.Links = parse.HTML(withFullMentions(v))
	if warning := v.Text("spoiler_text"); warning != "" {
		p.Text = warning + "\n" + p.Text
	}
	if card := v.Text("card", "url"); card != "" && len(p.Links) == 0 {
		p.Links = []string{card}
	}
	if p.IsEdit || v.Has("edited_at") {
		p.IsEdit = true
		p.EditTime = r.TimeOf(v.Text("edited_at"), "")
	}
	p.URL = record.Address(v.Text("url"))
	setCounts(&p, v, "favourites_count", "reblogs_count", "replies_count", "")
	record.Relate(&p, post.Reply, v.Text("in_reply_to_id"))
	if quoted := v.Get("quote", "quoted_status"); isStatus(quoted) {
		record.Relate(&p, post.Quote, r.readStatus(quoted, post.Post{IsContext: true}).ID)
	}
	if original := v.Get("reblog"); isStatus(original) {
		record.Repost(&p, r.readStatus(original, post.Post{IsContext: true}))
	}
	r.add(p, v)
	return p
}
