// Package post defines the one normalised record that every format is read into.
package post

import (
	"slices"
	"strings"
)

// Post is one record. A reader may reuse it, and the bytes behind its strings, as soon as the call
// that it was passed to returns: whoever keeps a part must copy it.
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
	// IsContext marks an original that was only embedded in another record.
	IsContext bool
	// IsEdit marks a new version that replaces the post with the same id.
	IsEdit bool
	// IsLive marks a post that came from a feed, and so may expire.
	IsLive bool
}

// Clone returns a copy that shares no memory with the reader.
func (p *Post) Clone() Post {
	clone := *p
	clone.Links = slices.Clone(p.Links)
	for _, field := range [...]*string{&clone.ID, &clone.Author, &clone.Text, &clone.Parent, &clone.Place, &clone.Profile, &clone.Lang} {
		*field = strings.Clone(*field)
	}
	for i, link := range clone.Links {
		clone.Links[i] = strings.Clone(link)
	}
	return clone
}

// Kind tells how a post relates to its parent.
type Kind uint8

// The kinds of post.
const (
	Original Kind = iota
	Repost
	Reply
	Quote
)

func (k Kind) String() string { return [...]string{"post", "repost", "reply", "quote"}[k] }

// Location tells where a position came from. All but AtPoint are approximate.
type Location uint8

// The sources of a position.
const (
	Nowhere Location = iota
	AtPoint
	AtPlace
	AtProfile
)

func (l Location) String() string { return [...]string{"", "point", "place", "profile"}[l] }
