package platform

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isYouTubeThread(v jsonscan.Value) bool { return v.Has("snippet", "topLevelComment", "snippet") }

func isYouTubeComment(v jsonscan.Value) bool {
	return v.Has("snippet", "authorDisplayName") && v.Has("snippet", "publishedAt")
}

func (r *Reader) readYouTubeThread(v jsonscan.Value) {
	top, video := v.Get("snippet", "topLevelComment"), v.Text("snippet", "videoId")
	p := r.youTubeComment(top, video)
	setCounts(&p, v.Get("snippet"), "", "", "totalReplyCount", "")
	r.add(p, top)
	for reply := range v.Get("replies", "comments").Items() {
		answer := r.youTubeComment(reply, video)
		record.Relate(&answer, post.Reply, p.ID)
		r.add(answer, reply)
	}
}

func (r *Reader) readYouTubeComment(v jsonscan.Value) { r.add(r.youTubeComment(v, ""), v) }

func (r *Reader) youTubeComment(v jsonscan.Value, video string) post.Post {
	snippet := v.Get("snippet")
	p := post.Post{
		ID: v.Text("id"), Author: strings.TrimPrefix(snippet.Text("authorDisplayName"), "@"),
		Time: r.TimeOf(snippet.Text("publishedAt"), ""), Text: snippet.Text("textOriginal"),
	}
	if p.Text == "" {
		p.Text, p.Links = parse.Text(snippet.Text("textDisplay"))
	}
	setCounts(&p, snippet, "likeCount", "", "", "")
	record.Relate(&p, post.Reply, snippet.Text("parentId"))
	video = cmp.Or(snippet.Text("videoId"), video)
	if video != "" && p.ID != "" {
		p.URL = "https://www.youtube.com/watch?v=" + video + "&lc=" + p.ID
	}
	p.Fields = r.AppendField(nil, "video", video)
	return p
}
