package dataset

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Scorer returns the function that gives a post's sentiment, which serves until the task yields.
// The sentiment analysis provides it, and the root passes it to those who show posts.
type Scorer func(t *task.Task, asPublished bool) (func(corpus.PostID) api.SentimentClass, error)

// Post returns a row as it is shown. It leaves out the position, so that a list need not wait for
// the gazetteer.
func (d *Dataset) Post(id corpus.PostID, sentiment api.SentimentClass) api.Post {
	c := d.Corpus
	p := c.Post(id)
	shown := api.Post{
		ID: p.ID, Author: p.Author, Text: p.Text, Time: p.Time, Kind: p.Kind.String(), Parent: p.Parent,
		Lang: p.Lang, Links: p.Links, Reposts: int(c.Children()[id]), Copies: 1, Mood: sentiment,
	}
	if parent := c.Parents()[id]; parent != corpus.NoPost {
		shown.Parent = cmp.Or(p.Parent, c.ID(parent))
		if p.Text == "" {
			shown.ParentText = c.Text(c.Texts[parent])
		}
	}
	// The original may be missing where an export is opened.
	if p.RepostedAuthor == "" && c.RTAuthor(id) == 0 {
		p.RepostedAuthor = c.AuthorName(c.RepostedAuthor(id))
	}
	addDetails(&shown, &p)
	return shown
}

func addDetails(shown *api.Post, p *post.Post) {
	for metric, count := range p.Counts {
		if count.IsSet {
			shown.Counts = append(shown.Counts, api.Count{Metric: post.MetricNames[metric], Value: count.Value})
		}
	}
	for _, attribute := range post.Attributes {
		if value := *attribute.Of(p); value != "" {
			shown.Attributes = append(shown.Attributes, api.NamedValue{Name: attribute.Name, Value: value})
		}
	}
	for _, field := range p.Fields {
		shown.Fields = append(shown.Fields, api.NamedValue(field))
	}
}

// PlacedPost is Post with the position. Call Locate first.
func (d *Dataset) PlacedPost(id corpus.PostID, sentiment api.SentimentClass) api.Post {
	c := d.Corpus
	shown := d.Post(id, sentiment)
	shown.Location = c.Locations[id].String()
	shown.Position = api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}
	return shown
}
