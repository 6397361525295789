package post

import "slices"

// Attribute is an optional text of a post that is stored, merged, saved and exported without
// further code.
type Attribute struct {
	// Name is the key in workspaces and exports, and so can never change.
	Name string
	Of   func(*Post) *string
	// Merge joins the values of two copies of a post. It must be commutative and associative.
	Merge func(a, b string) string
}

// The places in Attributes.
const (
	URL = iota
	Source
	IDScope
	RepostedAuthor
)

// Attributes lists the optional texts in the order in which they are written.
var Attributes = [...]Attribute{
	URL:            {"url", func(p *Post) *string { return &p.URL }, longer},
	Source:         {"source", func(p *Post) *string { return &p.Source }, union},
	IDScope:        {"id_scope", func(p *Post) *string { return &p.IDScope }, union},
	RepostedAuthor: {"reposted_author", func(p *Post) *string { return &p.RepostedAuthor }, longer},
}

// Metric is something that a platform counts for each post.
type Metric uint8

// The metrics.
const (
	Likes Metric = iota
	Shares
	Comments
	Views
)

// MetricNames are the keys in workspaces, exports and searches, indexed by Metric.
var MetricNames = [...]string{Likes: "likes", Shares: "shares", Comments: "comments", Views: "views"}

// FindMetric returns the metric with this name.
func FindMetric(name string) (metric Metric, found bool) {
	at := slices.Index(MetricNames[:], name)
	return Metric(at), at >= 0
}

// Counts holds a post's metrics, indexed by Metric.
type Counts [len(MetricNames)]Count

// Count tells an absent value from zero. A value can be negative, as Reddit's scores are.
type Count struct {
	Value int64
	IsSet bool
}

// Set records a metric.
func (c *Counts) Set(metric Metric, value int64) { c[metric] = Count{value, true} }

// Field is a post's value in one of the user's own columns. An empty value is no value. The corpus
// works out from all the values whether a field is a category, a number or a text.
type Field struct{ Name, Value string }
