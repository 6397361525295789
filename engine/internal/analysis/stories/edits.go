package stories

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// rankOf returns that of the story which holds the post that a key names or, if the selection leaves
// the post out, the one with that wording nearest in time. It may be none.
func (g *grouping) rankOf(key api.StoryKey) int {
	c := g.corpus
	id := c.FindFingerprint(string(key))
	if id == corpus.NoPost {
		return none
	}
	if place, isGrouped := slices.BinarySearchFunc(g.posts, id, c.Compare); isGrouped {
		return int(g.storyOf[place])
	}
	wording := g.copies.Wording(c.Texts[id])
	rank, nearest := none, int64(math.MaxInt64)
	for _, u := range g.units {
		distance := max(c.Times[u.post]-c.Times[id], c.Times[id]-c.Times[u.post])
		if distance < nearest && g.copies.Wording(c.Texts[u.post]) == wording {
			rank, nearest = int(u.story), distance
		}
	}
	return rank
}

// resolve returns the edits by the rank of their story.
func (g *grouping) resolve(edits []api.StoryEdit) map[int][]api.StoryEdit {
	byRank := map[int][]api.StoryEdit{}
	for _, edit := range edits {
		rank := g.rankOf(edit.Key)
		byRank[rank] = append(byRank[rank], edit)
	}
	return byRank
}

// joinEdits makes one of the edits of stories that have merged. It loses no note, and hides nothing
// that the user pinned.
func joinEdits(edits []api.StoryEdit) (joined api.StoryEdit) {
	for _, edit := range edits {
		joined.Key = cmp.Or(joined.Key, edit.Key)
		joined.Title = cmp.Or(joined.Title, edit.Title)
		joined.Note = strings.TrimSpace(joined.Note + "\n" + edit.Note)
		joined.IsPinned = joined.IsPinned || edit.IsPinned
		joined.IsHidden = joined.IsHidden || edit.IsHidden
	}
	joined.IsHidden = joined.IsHidden && !joined.IsPinned
	return joined
}

func applyEdits(story *api.Story, edits []api.StoryEdit) {
	story.Edit = joinEdits(edits)
	story.Key = cmp.Or(story.Edit.Key, story.Key)
	story.Title = cmp.Or(story.Edit.Title, story.Title)
	for _, edit := range edits {
		story.EditKeys = append(story.EditKeys, edit.Key)
	}
}
