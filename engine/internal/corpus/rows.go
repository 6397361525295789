package corpus

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// ID returns the id that a post came with, which may be empty.
func (c *Corpus) ID(id PostID) string {
	key := c.keyNames.String(uint32(c.keys[id]))
	if key[0] == contentKeyMark {
		return key[contentKeyLength:]
	}
	return key
}

// Post returns a row as it was added, with any position that Locate has given it since.
func (c *Corpus) Post(id PostID) post.Post {
	p := post.Post{
		ID: c.ID(id), Time: c.Times[id], Author: c.AuthorName(c.Authors[id]), Text: c.Text(c.Texts[id]),
		Kind: c.Kinds[id], Parent: c.keyNames.String(uint32(c.parentKeys[id])),
		Lat: c.Lats[id], Lon: c.Lons[id], Location: c.Locations[id],
		Place: c.Name(c.Places[id]), Profile: c.Name(c.profiles[id]), Lang: c.Name(c.Langs[id]),
		IsContext: c.IsContext(id), IsLive: c.isLive[id],
	}
	if credited := c.credited[id]; credited != 0 {
		p.Text = "RT @" + c.AuthorName(credited) + ": " + p.Text
	}
	if links := c.Links[id]; links != 0 {
		p.Links = strings.Split(c.Name(links), " ")
	}
	return p
}

// Locate gives an approximate position to each post added since the last call that has none: from
// its place's name, else from its author's profile. It calls find only if there is such a post.
func (c *Corpus) Locate(find func(name NameID) (lat, lon float64, found bool)) {
	try := func(id int, name NameID, source post.Location) {
		if name == 0 || c.Locations[id] != post.Nowhere {
			return
		}
		if lat, lon, found := find(name); found {
			c.Lats[id], c.Lons[id], c.Locations[id] = lat, lon, source
		}
	}
	for id := c.located; id < c.Rows(); id++ {
		try(id, c.Places[id], post.AtPlace)
		try(id, c.profiles[id], post.AtProfile)
	}
	c.located = c.Rows()
}

// NeedsLocating reports whether Locate has a name to look up.
func (c *Corpus) NeedsLocating() bool {
	for ; c.located < c.Rows(); c.located++ {
		if id := c.located; c.Locations[id] == post.Nowhere && (c.Places[id] != 0 || c.profiles[id] != 0) {
			return true
		}
	}
	return false
}
