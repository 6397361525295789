package table

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

// handleIn also finds an author in a profile's address, or in a whole profile.
func handleIn(cell string) string {
	if profile := jsonscan.ParseLiteral(cell); profile.IsObject() {
		return cmp.Or(profile.Text("acct"), profile.Text("screen_name"), profile.Text("username"), profile.Text("userName"), profile.Text("handle"), profile.Text("id"))
	}
	if strings.HasPrefix(cell, "https://") || strings.HasPrefix(cell, "http://") {
		cell = path.Base(cell)
	}
	if parse.IsPythonBytes(cell) {
		cell, _ = parse.Text(cell)
	}
	return parse.Redecode(strings.TrimPrefix(strings.TrimPrefix(cell, "@"), "u/"))
}

var addressWithAuthor = regexp.MustCompile(`^https?://[^/]+/(?:@([\w.@-]+)|profile/([\w.:-]+))/`)

// authorInAddress returns the handle in a post's address, on the platforms that put it there.
func authorInAddress(address string) string {
	if parts := tweetAddress.FindStringSubmatch(address); parts != nil && parts[3] != "i" {
		return parts[3]
	}
	if parts := addressWithAuthor.FindStringSubmatch(address); parts != nil {
		return parts[1] + parts[2]
	}
	return ""
}

// jsonString returns the text in a cell that is wholly a JSON string, and otherwise nothing.
func jsonString(cell string) string {
	if !strings.HasPrefix(cell, `"`) {
		return ""
	}
	if v := jsonscan.Parse(cell); v.Raw() == cell {
		return v.Text()
	}
	return ""
}

// placeIn also finds the name in a whole place.
func placeIn(cell string) string {
	if fields, isSnscrapes := strings.CutPrefix(cell, "Place("); isSnscrapes {
		_, name, _ := strings.Cut(fields, "fullName='")
		name, _, _ = strings.Cut(name, "'")
		return name
	}
	if place := jsonscan.ParseLiteral(cell); place.IsObject() {
		return cmp.Or(place.Text("full_name"), place.Text("fullName"))
	}
	return cell
}

// linksIn reads a list of addresses in any syntax, or Twitter's entities as JSON. The next call
// reuses the slice.
func (g *grid) linksIn(cell string) []string {
	if !strings.Contains(cell, "http") {
		return nil
	}
	if strings.Contains(cell, "expanded_url") || cell[0] == '{' {
		entities := jsonscan.ParseLiteral(cell)
		return record.ExpandedLinks(entities.Get("urls").Or(entities))
	}
	g.links = g.links[:0]
	for start := strings.Index(cell, "http"); start >= 0; start = strings.Index(cell, "http") {
		link := cell[start:]
		if end := strings.IndexAny(link, " \t\r\n\"'|,;]"); end >= 0 {
			link = link[:end]
		}
		if strings.Contains(link, "://") {
			g.links = append(g.links, link)
		}
		cell = cell[start+len(link):]
	}
	return slices.Compact(g.links)
}
