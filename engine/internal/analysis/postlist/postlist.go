// Package postlist lists the selected posts by relevance, reposts, time or one of the platform's counts.
package postlist

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the request for a list of posts.
type Analysis struct {
	Data   *dataset.Dataset
	Scorer dataset.Scorer

	list      scoredList
	canonical cache.Versioned[canonicalIndex]
	byMetric  cache.LRU[string, []corpus.PostID]
}

// Posts returns a part of the list.
func (a *Analysis) Posts(t *task.Task, request api.PostsRequest) (list api.PostList, err error) {
	score, err := a.Scorer(t, request.AsPublished)
	if err != nil {
		return list, err
	}
	entries, total, err := a.listEntries(t, request)
	if err != nil {
		return list, err
	}
	list.Offset = max(0, min(request.Offset, total))
	list.Total = total
	for _, entry := range entries {
		shown := a.Data.Post(entry.post, score(entry.post))
		shown.Copies = int(entry.copies)
		list.Posts = append(list.Posts, shown)
	}
	return list, nil
}

// listEntries returns the part of the list that is asked for, and the length of the whole.
func (a *Analysis) listEntries(t *task.Task, request api.PostsRequest) (entries []listEntry, total int, err error) {
	posts, err := a.Data.Selected(t, request.Selection)
	if err != nil {
		return nil, 0, err
	}
	var part []corpus.PostID
	switch request.Order {
	case api.MostRelevant, api.MostReposted, "":
		list, err := a.scoredList(t, request.Selection, request.Order == api.MostReposted)
		if err != nil {
			return nil, 0, err
		}
		return rank.Page(list.entries, list.scores, request.Offset, request.Most), len(list.entries), nil
	case api.Earliest:
		part = rank.Window(posts, request.Offset, request.Most)
	case api.Latest:
		before := rank.Window(posts, 0, len(posts)-request.Offset)
		part = slices.Clone(rank.Window(before, len(before)-request.Most, request.Most))
		slices.Reverse(part)
	default:
		metric, isMetric := post.FindMetric(string(request.Order))
		if !isMetric {
			return nil, 0, fmt.Errorf("unknown order of posts %q", request.Order)
		}
		sorted, _ := a.byMetric.At(a.Data.Version()).GetOrCompute(string(request.Order)+request.Selection.Key(), func() ([]corpus.PostID, error) {
			return rank.PostsByMetric(a.Data.Corpus, posts, metric), nil
		})
		part = rank.Window(sorted, request.Offset, request.Most)
	}
	for _, id := range part {
		entries = append(entries, listEntry{post: id, copies: 1})
	}
	return entries, len(posts), nil
}
