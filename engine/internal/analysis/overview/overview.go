// Package overview counts the selected posts, and lists their commonest terms, links and authors.
package overview

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the requests of the overview.
type Analysis struct {
	Data *dataset.Dataset

	// whole is the summary of all the posts.
	whole cache.Versioned[*api.Summary]
}

// Summary describes all the data, or the selection alone if that is asked for.
func (a *Analysis) Summary(t *task.Task, request api.SummaryRequest) (api.Summary, error) {
	posts, err := a.Data.Selected(t, request.Selection)
	if err != nil {
		return api.Summary{}, err
	}
	var summary api.Summary
	if request.OfSelection {
		summary = a.describe(posts)
	} else {
		summary = a.describeAll()
	}
	summary.Selected = len(posts)
	return summary, nil
}

func (a *Analysis) describeAll() api.Summary {
	whole := a.whole.At(a.Data.Version())
	if *whole == nil {
		*whole = new(a.describe(a.Data.Corpus.ByTime()))
	}
	return **whole
}

func (a *Analysis) describe(posts []corpus.PostID) api.Summary {
	c := a.Data.Corpus
	summary := api.Summary{
		Version: a.Data.Version(), Posts: len(posts), Span: c.Span(posts), Bulk: c.Bulk(posts), Outlines: len(a.Data.Outlines),
	}
	hasPosted := make([]bool, c.AuthorCount())
	hasPosted[0] = true
	for _, id := range posts {
		if author := c.Authors[id]; !hasPosted[author] {
			hasPosted[author] = true
			summary.Authors++
		}
		if c.Kinds[id] == post.Repost {
			summary.Reposts++
		}
		if c.Kinds[id] == post.Reply {
			summary.Replies++
		}
		summary.Likes += c.Metric(id, post.Likes).Value
		if c.Locations[id] == post.AtPoint {
			summary.WithPoint++
		}
	}
	for _, table := range a.Data.Tables {
		summary.TableRows += len(table.Times)
	}
	return summary
}

// TopTerms lists the most used terms.
func (a *Analysis) TopTerms(t *task.Task, request api.TopTermsRequest) ([]api.TermWeight, error) {
	index, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	counts, err := a.Data.TermCounts(t, index, request.Selection)
	if err != nil {
		return nil, err
	}
	return labels.Frequent(index, counts, request.Most), nil
}

// Links lists the most shared links.
func (a *Analysis) Links(t *task.Task, request api.LinksRequest) ([]api.TermWeight, error) {
	posts, err := a.Data.Selected(t, request.Selection)
	if err == nil && request.RankBy != "" {
		return rank.LinksByMetric(a.Data.Corpus, posts, request.RankBy, request.Most)
	}
	return rank.Links(a.Data.Corpus, posts, request.Most), err
}

// Authors lists the most reposted authors.
func (a *Analysis) Authors(t *task.Task, request api.AuthorsRequest) ([]api.AuthorActivity, error) {
	posts, err := a.Data.Selected(t, request.Selection)
	if err == nil && request.RankBy != "" {
		return rank.AuthorsByMetric(a.Data.Corpus, posts, request.RankBy, request.Most)
	}
	return rank.Authors(a.Data.Corpus, posts, request.Most), err
}

// PickAuthor finds an author's posts, with the reposts and quotes of them.
func (a *Analysis) PickAuthor(_ *task.Task, pick api.AuthorPick) (corpus.Set, error) {
	c := a.Data.Corpus
	author, isKnown := c.FindAuthor(pick.Author)
	return c.Where(func(id corpus.PostID) bool {
		return isKnown && (c.Authors[id] == author || c.RepostedAuthor(id) == author)
	}), nil
}
