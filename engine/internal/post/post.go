// Package post defines the one normalised record that every format is read into.
package post

import "slices"

// Post is one record. A reader may reuse it, its Links and its Fields as soon as the call that it was
// passed to returns. Its strings never change, but hold on to a part of the file until they are copied.
type Post struct {
	// ID is empty when the file has none that can be trusted. Repeats are then merged by content.
	ID string
	// Time is in Unix milliseconds.
	Time   int64
	Author string
	// Text is valid UTF-8 with entities and markup already decoded.
	Text string
	Kind Kind
	// Parent is the id of the post that this one reposts, answers or quotes.
	Parent string
	// Lat and Lon mean something unless Location is Nowhere.
	Lat, Lon float64
	Location Location
	// Place names where the post was made, and Profile is the author's free-text location.
	Place, Profile string
	Lang           string
	// Links are the expanded addresses. Without any, those in the text are used.
	Links []string
	// Counts are the platform's own. Those that a plain repost shows belong to its original.
	Counts Counts
	// Fields are the user's own columns, each name at most once.
	Fields []Field

	// These are listed in Attributes.

	// URL is the post's own address.
	URL string
	// Source names the file, or lists the files that hold the post: see Members. The loader sets it
	// unless the record names its own.
	Source string
	// IDScope names the chat or archive member that ID and Parent belong to, if they mean nothing
	// outside it. Row numbers belong to their Source without it.
	IDScope string
	// RepostedAuthor is whom a repost or quote passes on, for when the original is not loaded.
	RepostedAuthor string

	// IsContext marks an original that was only embedded in another record.
	IsContext bool
	// IsEdit marks a new version that replaces the post with the same id.
	IsEdit bool
	// EditTime decides between several edits of a post: the latest holds.
	EditTime int64
	// IsLive marks a post that came from a feed, and so may expire.
	IsLive bool
}

// Clone returns a copy that the reader will not change.
func (p *Post) Clone() Post {
	clone := *p
	clone.Links = slices.Clone(p.Links)
	clone.Fields = slices.Clone(p.Fields)
	return clone
}

// Kind tells how a post relates to its parent.
type Kind uint8

// The kinds of post. Workspaces store their values.
const (
	Original Kind = iota
	Repost
	Reply
	Quote
)

func (k Kind) String() string { return [...]string{"post", "repost", "reply", "quote"}[k] }

// Location tells where a position came from. All but AtPoint are approximate.
type Location uint8

// The sources of a position. Workspaces store their values.
const (
	Nowhere Location = iota
	AtPoint
	AtPlace
	AtProfile
)

func (l Location) String() string { return [...]string{"", "point", "place", "profile"}[l] }
