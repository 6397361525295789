package stories

import (
	"cmp"
	"errors"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the request for stories.
type Analysis struct {
	Data *dataset.Dataset
	// Places returns the names of at most limit places that many of the posts name, the most named first.
	Places func(t *task.Task, posts []corpus.PostID, limit int) ([]string, error)

	groupings cache.LRU[string, *grouping]
}

const stage = "Finding stories"

// keptGroupings serves all the posts, the selection and the ground of a pick. Each takes memory for every post.
const keptGroupings = 3

func (a *Analysis) groupingOf(t *task.Task, selection api.Selection) (*grouping, error) {
	return a.groupingWith(t, selection, t.Stage(stage))
}

func (a *Analysis) groupingWith(t *task.Task, selection api.Selection, checkpoint func(done, total int) error) (*grouping, error) {
	a.groupings.Size = keptGroupings
	return a.groupings.At(a.Data.Version()).GetOrCompute(selection.Key(), func() (*grouping, error) {
		posts, err := a.Data.Selected(t, selection)
		if err != nil {
			return nil, err
		}
		chooser, err := a.Data.Headlines(t)
		if err != nil {
			return nil, err
		}
		return group(chooser, posts, checkpoint)
	})
}

var errDataChanged = errors.New("the data changed")

// groupingYielding lets other requests run meanwhile. If the data change it starts again and keeps the
// lock, so that a feed cannot put it off for ever.
func (a *Analysis) groupingYielding(t *task.Task, selection api.Selection) (*grouping, error) {
	version := a.Data.Version()
	g, err := a.groupingWith(t, selection, func(done, total int) error {
		err := t.Yield(api.Progress{Stage: stage, Done: int64(done), Total: int64(total)})
		if err == nil && a.Data.Version() != version {
			return errDataChanged
		}
		return err
	})
	if errors.Is(err, errDataChanged) {
		return a.groupingOf(t, selection)
	}
	return g, err
}

// Stories returns the heading and the leading stories of a selection.
func (a *Analysis) Stories(t *task.Task, request api.StoriesRequest) (reply api.Stories, err error) {
	if request.SkipsPlaces {
		// They will be asked for next. Any sooner, the assistant would slow the peaks down.
		_, err = a.Data.Headlines(t)
		if err == nil {
			a.Data.ScanAhead()
		}
	} else {
		_, err = a.Data.NamedPlacesYielding(t)
	}
	if err != nil {
		return reply, err
	}
	selection := request.Selection.Without(api.ByStory)
	g, err := a.groupingYielding(t, selection)
	if err != nil {
		return reply, err
	}
	reply = api.Stories{Topic: g.topic(), Span: g.bulk, Posts: len(g.posts), Authors: countAuthors(g.corpus, g.posts)}
	placesOf := func(posts []corpus.PostID) ([]string, error) {
		if request.SkipsPlaces {
			return nil, nil
		}
		return a.Places(t, posts, maxPlaces)
	}
	if reply.Places, err = placesOf(g.posts); err != nil {
		return reply, err
	}
	if reply.Copies, reply.CopiedPosts, err = a.copiedTexts(t, selection.Without(api.ByCopies)); err != nil {
		return reply, err
	}
	edits := g.resolve(request.Edits.Stories)
	shown, hidden := arrange(len(g.stories), edits, request.Limit)
	reply.Total = len(g.stories) - len(hidden)
	clause, _ := request.Selection.Clause(api.ByStory)
	pick, _ := api.PickOf[api.StoryPick](clause.Filter)
	selected := g.rankOf(pick.Key)
	for i, rank := range slices.Concat(shown, hidden) {
		if err := t.Checkpoint(stage, i, len(shown)+len(hidden)); err != nil {
			return reply, err
		}
		story := a.describe(g, rank)
		if story.Places, err = placesOf(g.stories[rank].members); err != nil {
			return reply, err
		}
		story.IsSelected = rank == selected
		if request.HasMembers {
			story.Members = idsOf(g.corpus, g.stories[rank].members)
		}
		applyEdits(&story, edits[rank])
		if i < len(shown) {
			reply.Stories = append(reply.Stories, story)
		} else {
			reply.Hidden = append(reply.Hidden, story)
		}
	}
	return reply, nil
}

// arrange returns the ranks of the stories to show, the pinned ones first, and of the hidden ones.
func arrange(count int, edits map[int][]api.StoryEdit, limit int) (shown, hidden []int) {
	var others []int
	for rank := range count {
		switch edit := joinEdits(edits[rank]); {
		case edit.IsPinned:
			shown = append(shown, rank)
		case edit.IsHidden:
			hidden = append(hidden, rank)
		default:
			others = append(others, rank)
		}
	}
	room := max(0, cmp.Or(limit, count)-len(shown))
	return append(shown, others[:min(room, len(others))]...), hidden
}

func idsOf(c *corpus.Corpus, posts []corpus.PostID) (ids []string) {
	for _, id := range posts {
		if written := c.ID(id); written != "" {
			ids = append(ids, written)
		}
	}
	return ids
}

// Pick returns the posts of a story: none, if the post that names it has gone.
func (a *Analysis) Pick(t *task.Task, pick api.StoryPick) (corpus.Set, error) {
	g, err := a.groupingOf(t, pick.Ground)
	if err != nil {
		return nil, err
	}
	rank := g.rankOf(pick.Key)
	if rank == none {
		return g.corpus.NewSet(), nil
	}
	return g.corpus.SetOf(g.stories[rank].members), nil
}
