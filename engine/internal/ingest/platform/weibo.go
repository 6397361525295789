package platform

import (
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isWeibo(v jsonscan.Value) bool {
	return v.Has("bid") && v.Has("screen_name") && v.Has("text") && v.Has("created_at")
}

func (r *Reader) readWeibo(v jsonscan.Value, isContext bool) string {
	p := post.Post{ID: v.Text("id"), Author: v.Text("screen_name"), Text: v.Text("text"), Place: v.Text("location"), IsContext: isContext}
	p.Time = r.TimeOf(v.Get("full_created_at").Or(v.Get("created_at")).Text(), p.ID)
	setCounts(&p, v, "attitudes_count", "reposts_count", "comments_count", "")
	if user := v.Text("user_id"); user != "" {
		p.URL = "https://weibo.com/" + user + "/" + v.Text("bid")
	}
	if original := v.Get("retweet"); original.IsObject() {
		record.Relate(&p, post.Repost, r.readWeibo(original, true))
	}
	r.add(p, v)
	return p.ID
}
