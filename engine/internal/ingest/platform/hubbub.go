package platform

import (
	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isOwn(v jsonscan.Value) bool {
	kind := v.Text("kind")
	return (kind == post.Original.String() || record.Kinds[kind] != post.Original) && v.Has("time") && v.Has("text")
}

func (r *Reader) readOwn(v jsonscan.Value) {
	var lists post.Post
	for link := range v.Get("links").Items() {
		lists.Links = append(lists.Links, link.Text())
	}
	for field := range v.Get("fields").Items() {
		lists.Fields = r.AppendField(lists.Fields, field.Key(), field.Text())
	}
	r.AddOwn(func(name string) string { return v.Text(name) }, lists)
}

func isOwnFeature(v jsonscan.Value) bool {
	return isOwn(v.Get("properties")) && v.Has("properties", "lat")
}
