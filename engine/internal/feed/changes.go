package feed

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

func (c change) isPost() bool { return c.deletedPost == "" && c.deletedAuthor == "" }

// isBlank recognises what a record with a time and no text becomes among posts of no known shape.
func (c change) isBlank() bool {
	return c.isPost() && c.post.Text == "" && c.post.Parent == "" && !strings.HasPrefix(c.post.ID, "at://")
}

// changes holds what a batch of frames says, in order, so that it can be filtered before it is stored.
type changes struct {
	list []change
	// unreadable counts the records that gave nothing, or measurements or shapes, which a feed cannot add.
	unreadable int
	notices    int
}

func readChanges(batch Batch) *changes {
	all := &changes{}
	all.read(batch.Lines, 0, batch.ends)
	return all
}

// read adds the records that end at these offsets. Reading them together is fast, but lets an odd one
// stop the reader or mislead it about the others. So unless all is in order, each half is read alone.
func (c *changes) read(lines []byte, start int, ends []int) {
	text := lines[start:ends[len(ends)-1]]
	part := &changes{list: make([]change, 0, len(ends))}
	report := ingest.NewLive().Read("feed", bytes.NewReader(text), int64(len(text)), part)
	notices := report.Records - report.Posts - report.Skipped - report.TableRows - report.Outlines
	understood := report.Posts + notices
	unreadable := report.Skipped + part.unreadable
	isInOrder := understood >= len(ends) && unreadable == 0 && !slices.ContainsFunc(part.list, change.isBlank)
	if !isInOrder && len(ends) > 1 {
		half := len(ends) / 2
		c.read(lines, start, ends[:half])
		c.read(lines, ends[half-1], ends[half:])
		return
	}
	if c.list == nil {
		c.list = part.list
	} else {
		c.list = append(c.list, part.list...)
	}
	c.notices += notices
	c.unreadable += max(unreadable, len(ends)-understood)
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

func (c *changes) AddTable(table *post.Table) { c.unreadable += len(table.Times) }
func (c *changes) AddOutline(api.Outline)     { c.unreadable++ }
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

// filter marks the posts that do not match. The edit or repost of a wanted post is wanted whatever
// it says, and context is wanted only by a wanted post.
func (c *changes) filter(keywords *query.Query, stored *corpus.Corpus) {
	trial := corpus.New(stored.Tokenizer)
	for i := range c.list {
		// Every change gets a row, under an id that no other has.
		tried := c.list[i].post
		tried.ID = "#" + strconv.Itoa(i)
		tried.IsContext = false
		trial.Add(&tried)
	}
	matches := keywords.Match(trial)
	matched, referred := map[string]bool{}, map[string]bool{}
	isKnown := func(id string) bool { return id != "" && (matched[id] || stored.Find(id) != corpus.NoPost) }
	for i := range c.list {
		p := &c.list[i].post
		if matches.Has(corpus.PostID(i)) || p.IsEdit && isKnown(p.ID) || p.Kind == post.Repost && p.Text == "" && isKnown(p.Parent) {
			matched[p.ID] = true
			referred[p.Parent] = referred[p.Parent] || !p.IsContext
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
	waiting := make([]post.Post, 0, min(len(c.list), corpus.BatchSize))
	flush := func() {
		to.AddEach(waiting, func(p *post.Post, isRepeat bool) {
			switch {
			case p.IsContext:
			case isRepeat:
				repeats++
			default:
				times = append(times, p.Time)
			}
		})
		waiting = waiting[:0]
	}
	for i := range c.list {
		change := &c.list[i]
		p := &change.post
		if !change.isPost() || p.IsEdit || len(waiting) == cap(waiting) {
			flush()
		}
		switch {
		case !change.isPost():
			to.Delete(change.deletedPost)
			to.DeleteAuthor(change.deletedAuthor)
		case change.isUnwanted && p.IsContext:
		case change.isUnwanted:
			unwanted++
		default:
			// A late edit has been given the time of its arrival, which must not move the post.
			if p.IsEdit && !p.IsContext {
				if known := to.Find(p.ID); known != corpus.NoPost {
					p.Time = to.Times[known]
				}
			}
			p.IsLive = true
			waiting = append(waiting, *p)
		}
	}
	flush()
	slices.Sort(times)
	return times, repeats, unwanted
}
