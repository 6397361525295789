package platform

import (
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// isTikTok recognises a video as the site's own API has it.
func isTikTok(v jsonscan.Value) bool {
	v = captured(v)
	return v.Has("createTime") && v.Has("id") && v.Has("author") && (v.Has("desc") || v.Has("video")) && v.Get("stats").Or(v.Get("statsV2")).IsObject()
}

func (r *Reader) readTikTok(outer jsonscan.Value) {
	v := captured(outer)
	p := post.Post{
		ID: v.Text("id"), Author: v.Get("author", "uniqueId").Or(v.Get("author")).Text(), Time: r.TimeOf(v.Text("createTime"), ""),
		Text: v.Text("desc"), Place: v.Text("poi", "name"),
	}
	if lang := v.Text("textLanguage"); lang != "un" {
		p.Lang = lang
	}
	p.URL = "https://www.tiktok.com/@" + p.Author + "/video/" + p.ID
	setCounts(&p, v.Get("stats").Or(v.Get("statsV2")), "diggCount", "shareCount", "commentCount", "playCount")
	record.Relate(&p, post.Quote, v.Text("duetInfo", "duetFromId"))
	r.add(p, v)
}
