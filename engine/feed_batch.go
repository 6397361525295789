package engine

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/ingest"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/query"
)

// change is one thing that a feed says: a post, or else the deletion of a post or of an author's posts.
type change struct {
	post                       post.Post
	deletedPost, deletedAuthor string
	isUnwanted                 bool
}

func (c *change) isPost() bool { return c.deletedPost == "" && c.deletedAuthor == "" }

// changes holds what a batch of frames says, in order, so that it can be sifted before it is stored.
type changes struct {
	list []change
	// others counts the records that are measurements or shapes, which a feed cannot add.
	others int
}

func readChanges(lines []byte) (*changes, api.FileReport) {
	read := &changes{}
	importer, _ := ingest.New(api.ImportOptions{}) // Only options can be wrong.
	return read, importer.Read("feed", bytes.NewReader(lines), int64(len(lines)), read)
}

func (c *changes) AddPost(p *post.Post) {
	c.list = append(c.list, change{post: p.Clone()})
}

func (c *changes) DeletePost(id string) bool {
	if id != "" {
		c.list = append(c.list, change{deletedPost: id})
	}
	return true
}

func (c *changes) DeleteAuthor(name string) int {
	if name != "" {
		c.list = append(c.list, change{deletedAuthor: name})
	}
	return 0
}

func (c *changes) AddTable(table *post.Table) { c.others += len(table.Times) }
func (c *changes) AddOutline(api.Outline)     { c.others++ }
func (c *changes) Advance(int64) error        { return nil }

func (c *changes) beginsWithKnownPost(stored *corpus.Corpus) bool {
	first := slices.IndexFunc(c.list, func(one change) bool { return one.isPost() && !one.post.IsContext })
	return first >= 0 && !c.list[first].post.IsEdit && stored.Find(c.list[first].post.ID) != corpus.NoPost
}

// parseKeywords reads a search in which a comma outside quotes also means OR. It is nil if empty.
func parseKeywords(typed string) (*query.Query, error) {
	isQuoted := false
	parts := strings.FieldsFunc(typed, func(r rune) bool {
		isQuoted = isQuoted != (r == '"')
		return !isQuoted && (r == ',' || r == '，')
	})
	var alternatives []string
	for _, part := range parts {
		parsed, err := query.Parse(part)
		if err != nil {
			return nil, fmt.Errorf("the keywords “%s” are not understood: %w", strings.TrimSpace(part), err)
		}
		if parsed != nil {
			alternatives = append(alternatives, "("+part+")")
		}
	}
	return query.Parse(strings.Join(alternatives, " OR "))
}

// sift marks the posts that do not match. The edit or repost of a wanted post is wanted whatever
// it says, and context is wanted only by a wanted post.
func (c *changes) sift(keywords *query.Query, stored *corpus.Corpus) {
	trial := corpus.New(stored.Tokenizer)
	for i := range c.list {
		// Every change gets a row, under an id that no other has.
		tried := c.list[i].post
		tried.ID, tried.IsContext = "#"+strconv.Itoa(i), false
		trial.Add(&tried)
	}
	matches := keywords.Match(trial)
	matched, referred := map[string]bool{}, map[string]bool{}
	isKnown := func(id string) bool { return id != "" && (matched[id] || stored.Find(id) != corpus.NoPost) }
	for i := range c.list {
		p := &c.list[i].post
		if matches.Has(corpus.PostID(i)) || p.IsEdit && isKnown(p.ID) || p.Kind == post.Repost && p.Text == "" && isKnown(p.Parent) {
			matched[p.ID], referred[p.Parent] = true, referred[p.Parent] || !p.IsContext
		} else {
			c.list[i].isUnwanted = true
		}
	}
	for i := range c.list {
		if p := &c.list[i].post; p.IsContext {
			c.list[i].isUnwanted = !referred[p.ID]
		}
	}
}

// apply stores the changes, and returns the times of the new posts in rising order.
func (c *changes) apply(to *corpus.Corpus) (times []int64, repeats, unwanted int) {
	for i := range c.list {
		p := &c.list[i].post
		p.IsLive = true
		switch change := &c.list[i]; {
		case !change.isPost():
			to.Delete(change.deletedPost)
			to.DeleteAuthor(change.deletedAuthor)
		case p.IsContext:
			if !change.isUnwanted {
				to.Add(p)
			}
		case change.isUnwanted:
			unwanted++
		case to.Add(p):
			times = append(times, p.Time)
		default:
			repeats++
		}
	}
	slices.Sort(times)
	return times, repeats, unwanted
}
