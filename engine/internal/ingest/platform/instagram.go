package platform

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// instagramItem opens Zeeschuimer's envelope, and the one around an item of a feed.
func instagramItem(v jsonscan.Value) jsonscan.Value {
	v = captured(v)
	return v.Get("media_or_ad").Or(v)
}

// isInstagram recognises a post as the site's own API has it, in its newer or its older form.
// Threads has the newer form too.
func isInstagram(v jsonscan.Value) bool {
	v = instagramItem(v)
	return v.Has("taken_at") && v.Has("code") && v.Get("user").Or(v.Get("owner")).IsObject() && !isString(v.Get("caption")) ||
		v.Has("shortcode") && v.Has("edge_media_to_caption")
}

func isString(v jsonscan.Value) bool { return strings.HasPrefix(v.Raw(), `"`) }

func (r *Reader) readInstagram(outer jsonscan.Value) {
	v := instagramItem(outer)
	code, place, threads := v.Get("code").Or(v.Get("shortcode")).Text(), v.Get("location"), v.Get("text_post_app_info")
	p := post.Post{
		ID:     cmp.Or(v.Text("pk"), v.Text("id"), code),
		Author: cmp.Or(v.Text("user", "username"), v.Text("owner", "username"), v.Text("owner", "id")),
		Time:   r.TimeOf(cmp.Or(v.Text("taken_at"), v.Text("taken_at_timestamp"), v.Text("date")), ""),
		Text:   cmp.Or(v.Text("caption", "text"), v.Get("edge_media_to_caption", "edges").First().Text("node", "text")),
		Place:  place.Text("name"), URL: "https://www.instagram.com/p/" + code + "/",
	}
	record.LocateAt(&p, place.Text("lat"), place.Text("lng"), post.AtPlace)
	record.SetCount(&p, post.Likes, cmp.Or(v.Text("like_count"), v.Text("edge_media_preview_like", "count"), v.Text("edge_liked_by", "count")))
	record.SetCount(&p, post.Comments, cmp.Or(v.Text("comment_count"), v.Text("edge_media_to_comment", "count"), threads.Text("direct_reply_count")))
	record.SetCount(&p, post.Views, cmp.Or(v.Text("play_count"), v.Text("view_count"), v.Text("video_view_count")))
	if threads.Exists() {
		p.URL = "https://www.threads.com/@" + p.Author + "/post/" + code
		setCounts(&p, threads, "", "repost_count", "", "")
		if threads.Has("reply_to_author") {
			p.Kind = post.Reply
		}
	}
	r.add(p, v)
}
