package record

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// IsOwnKey recognises the keys that Hubbub's exports have besides those of the first release.
func IsOwnKey(key string) bool {
	return key == "language" || slices.Contains(post.MetricNames[:], key) ||
		slices.ContainsFunc(post.Attributes[:], func(a post.Attribute) bool { return a.Name == key })
}

// AddOwn adds a post of one of Hubbub's own exports, word for word. The caller gives its lists.
func (f *File) AddOwn(value func(key string) string, lists post.Post) {
	p := &f.post
	*p = post.Post{
		ID: value("id"), Time: f.TimeOf(value("time"), ""), Author: value("author"), Text: value("text"), Kind: Kinds[value("kind")],
		Parent: value("parent"), Lang: value("lang"), Links: lists.Links, Fields: lists.Fields,
	}
	LocateAt(p, value("lat"), value("lon"), cmp.Or(Locations[value("location")], post.AtPoint))
	for metric, key := range post.MetricNames {
		SetCount(p, post.Metric(metric), value(key))
	}
	for _, attribute := range post.Attributes {
		*attribute.Of(p) = value(attribute.Name)
	}
	f.Add(*p)
}
