package corpus

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// Post returns a row as it was added and merged, without any position that Locate has given it.
func (c *Corpus) Post(id PostID) (p post.Post) {
	c.readPost(id, &p)
	return p
}

// readPost is Post for a loop over many, which it spares an allocation each.
func (c *Corpus) readPost(id PostID, p *post.Post) {
	*p = post.Post{
		ID: c.ID(id), Time: c.Times[id], Author: c.AuthorName(c.Authors[id]), Text: c.fullText(id),
		Kind: c.Kinds[id], Parent: c.index.text(c.parentKeys[id]),
		Place: c.Name(c.Place(id)), Profile: c.Name(c.Profile(id)), Lang: c.Name(c.Lang(id)),
		IsContext: c.IsContext(id), IsLive: c.isLive[id],
	}
	if !c.isLocated.at(int(id)) {
		p.Lat, p.Lon, p.Location = c.Lats[id], c.Lons[id], c.Locations[id]
	}
	if links := c.Links[id]; links != 0 {
		p.Links = strings.Split(c.Name(links), " ")
	}
	c.getDetails(id, p)
}

func (c *Corpus) fullText(id PostID) string {
	if handle := c.rtAuthors[id]; handle != 0 {
		return "RT @" + c.authors.text(handle) + ": " + c.Text(c.Texts[id])
	}
	return c.Text(c.Texts[id])
}

// Locate gives an approximate position to each post added since the last call that has none: from
// its place's name, else from its author's profile. It calls find only if there is such a post.
func (c *Corpus) Locate(find func(name NameID) (lat, lon float64, found bool)) {
	try := func(id PostID, name NameID, source post.Location) {
		if name == 0 || c.Locations[id] != post.Nowhere {
			return
		}
		if lat, lon, found := find(name); found {
			c.Lats[id], c.Lons[id], c.Locations[id] = lat, lon, source
			c.isLocated.set(int(id), true, cap(c.Times))
		}
	}
	for id := PostID(c.located); int(id) < c.Rows(); id++ {
		try(id, c.Place(id), post.AtPlace)
		try(id, c.Profile(id), post.AtProfile)
	}
	c.located = c.Rows()
}

// NeedsLocating reports whether Locate has a name to look up.
func (c *Corpus) NeedsLocating() bool {
	for ; c.located < c.Rows(); c.located++ {
		if id := PostID(c.located); c.Locations[id] == post.Nowhere && (c.Place(id) != 0 || c.Profile(id) != 0) {
			return true
		}
	}
	return false
}
