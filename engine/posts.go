package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

func init() { handle((*Engine).listPosts) }

// postShower returns the function that turns a row into what is exported.
func (e *Engine) postShower(t *task) (func(corpus.PostID) api.Post, error) {
	if err := e.locate(t); err != nil {
		return nil, err
	}
	moodOf, err := e.moods(false)
	return func(id corpus.PostID) api.Post { return e.placedPost(id, moodOf(id)) }, err
}

// shownPost leaves out the position, so that a list need not wait for the gazetteer.
func (e *Engine) shownPost(id corpus.PostID, mood api.Mood) api.Post {
	c := e.corpus
	p := c.Post(id)
	shown := api.Post{
		ID: p.ID, Author: p.Author, Text: p.Text, Time: p.Time, Kind: p.Kind.String(), Parent: p.Parent,
		Lang: p.Lang, Links: p.Links, Reposts: int(c.Children()[id]), Copies: 1, Mood: mood,
	}
	if parent := c.Parents()[id]; parent != corpus.NoPost {
		if shown.Parent = cmp.Or(p.Parent, c.ID(parent)); p.Text == "" {
			shown.ParentText = c.Text(c.Texts[parent])
		}
	}
	return shown
}

// placedPost follows locate.
func (e *Engine) placedPost(id corpus.PostID, mood api.Mood) api.Post {
	c, shown := e.corpus, e.shownPost(id, mood)
	shown.Location, shown.Position = c.Locations[id].String(), api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}
	return shown
}

func (e *Engine) listPosts(t *task, request api.PostsRequest) (list api.PostList, err error) {
	if err := e.awaitSentimentModel(t); err != nil {
		return list, err
	}
	entries, total, err := e.listEntries(t, request)
	if err != nil {
		return list, err
	}
	moodOf, err := e.moods(request.AsPublished)
	if err != nil {
		return list, err
	}
	list.Offset, list.Total = max(0, min(request.Offset, total)), total
	for _, entry := range entries {
		shown := e.shownPost(entry.post, moodOf(entry.post))
		shown.Copies = int(entry.copies)
		list.Posts = append(list.Posts, shown)
	}
	return list, nil
}

// listEntries returns the part of the list that is asked for, and the length of the whole.
func (e *Engine) listEntries(t *task, request api.PostsRequest) (entries []listEntry, total int, err error) {
	posts, err := e.selected(t, request.Selection)
	if err != nil {
		return nil, 0, err
	}
	var part []corpus.PostID
	switch request.Order {
	case api.MostRelevant, api.MostReposted, "":
		list, err := e.scoredList(t, request.Selection, request.Order == api.MostReposted)
		if err != nil {
			return nil, 0, err
		}
		return ranked(list.entries, list.scores, request.Offset, request.Most), len(list.entries), nil
	case api.Earliest:
		part = window(posts, request.Offset, request.Most)
	case api.Latest:
		before := window(posts, 0, len(posts)-request.Offset)
		part = slices.Clone(window(before, len(before)-request.Most, request.Most))
		slices.Reverse(part)
	default:
		return nil, 0, fmt.Errorf("unknown order of posts %q", request.Order)
	}
	for _, id := range part {
		entries = append(entries, listEntry{post: id, copies: 1})
	}
	return entries, len(posts), nil
}
