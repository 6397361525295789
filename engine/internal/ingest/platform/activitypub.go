package platform

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// isActivity recognises an item of the outbox.json in a Mastodon archive.
func isActivity(v jsonscan.Value) bool {
	return v.Has("actor") && v.Has("object") && v.Has("type") && v.Has("published")
}

// accountAt returns the name in an address such as https://example.org/users/ana/statuses/1.
func accountAt(address string) (name, host string) {
	parts := strings.Split(address, "/")
	if len(parts) < 4 {
		return address, ""
	}
	if name, isMarked := strings.CutPrefix(parts[3], "@"); isMarked || len(parts) == 4 {
		return name, parts[2]
	}
	if parts[3] == "users" || parts[3] == "u" {
		return parts[4], parts[2]
	}
	return "", parts[2]
}

func (r *Reader) readActivity(v jsonscan.Value) {
	object, actor := v.Get("object"), v.Get("actor", "id").Or(v.Get("actor")).Text()
	author, home := accountAt(actor)
	p := post.Post{ID: v.Text("id"), Author: cmp.Or(author, actor), Time: r.TimeOf(v.Text("published"), "")}
	switch kind := v.Text("type"); {
	case kind == "Announce":
		p.Kind, p.Parent = post.Repost, object.Get("id").Or(object).Text()
		name, host := accountAt(p.Parent)
		if name != "" && host != home {
			name += "@" + host
		}
		p.RepostedAuthor = name
	case kind != "Create" || !object.IsObject():
		r.LeaveOut("activities that are not posts")
		return
	case isDirect(v):
		r.LeaveOut("private messages")
		return
	default:
		p.ID, p.URL = cmp.Or(object.Text("id"), p.ID), object.Text("url")
		p.Text, p.Links = parse.HTML(object.Text("content"))
		p.Text = record.WithTitle(object.Text("summary"), p.Text)
		if inLanguage := object.Get("contentMap").First(); inLanguage.Exists() {
			p.Lang = inLanguage.Key()
		}
		record.SetCount(&p, post.Likes, object.Text("likes", "totalItems"))
		record.SetCount(&p, post.Shares, object.Text("shares", "totalItems"))
		record.Relate(&p, post.Reply, object.Text("inReplyTo"))
	}
	r.add(p, v)
}

// isDirect recognises a post that is addressed neither to the public nor to followers.
func isDirect(v jsonscan.Value) bool {
	audience := v.Get("to").Raw() + v.Get("cc").Raw()
	return strings.Contains(audience, "http") && !strings.Contains(audience, "Public") && !strings.Contains(audience, "followers")
}
