package stories

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// copiedPart is the posts of one group of copies among some posts.
type copiedPart struct {
	first corpus.PostID
	posts int
}

// copiedParts returns the parts, the largest first, and the number of posts in them all.
func copiedParts(index *copies.Index, posts []corpus.PostID) (parts []copiedPart, total int) {
	places := map[*copies.Group]int{}
	for _, id := range posts {
		group := index.GroupOf(id)
		if group == nil {
			continue
		}
		place, isKnown := places[group]
		if !isKnown {
			place = len(parts)
			places[group] = place
			parts = append(parts, copiedPart{first: id})
		}
		parts[place].posts++
		total++
	}
	slices.SortStableFunc(parts, func(a, b copiedPart) int { return cmp.Compare(b.posts, a.posts) })
	return parts, total
}

func (a *Analysis) copiedTexts(t *task.Task, selection api.Selection) (texts []api.CopiedText, total int, err error) {
	const maxListed = 3
	posts, err := a.Data.Selected(t, selection)
	if err != nil {
		return nil, 0, err
	}
	index, err := a.Data.Copies(t)
	if err != nil {
		return nil, 0, err
	}
	parts, total := copiedParts(index, posts)
	for _, part := range parts[:min(len(parts), maxListed)] {
		texts = append(texts, a.copiedText(index, part.first))
	}
	return texts, total, nil
}

func (a *Analysis) copiedText(index *copies.Index, example corpus.PostID) api.CopiedText {
	group := index.GroupOf(example)
	return api.CopiedText{
		Key: api.StoryKey(a.Data.Corpus.Fingerprint(example)), Example: a.Data.Headline(example), IsTemplate: group.IsTemplate,
		Posts: group.Posts, Accounts: group.Accounts, Span: api.TimeRange{From: group.First, To: group.Last + 1},
	}
}

// PickCopied returns the posts of a group of copies.
func (a *Analysis) PickCopied(t *task.Task, pick api.CopiedPick) (corpus.Set, error) {
	index, err := a.Data.Copies(t)
	if err != nil {
		return nil, err
	}
	c := a.Data.Corpus
	example := c.FindFingerprint(string(pick.Key))
	if example == corpus.NoPost || !index.IsCopied(example) {
		return c.NewSet(), nil
	}
	return c.Where(func(id corpus.PostID) bool { return index.GroupOf(id) == index.GroupOf(example) }), nil
}
