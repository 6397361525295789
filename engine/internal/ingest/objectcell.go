package ingest

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
)

// pythonString matches a string in either of Python's quotation marks, or its word for null.
var pythonString = regexp.MustCompile(`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|None`)

// objectIn reads a cell that holds JSON, or a list or dictionary as pandas writes it.
func objectIn(cell string) value {
	if !strings.HasPrefix(cell, "{") && !strings.HasPrefix(cell, "[") {
		return value{}
	}
	if v := parseJSON(cell); v.exists() && !strings.Contains(cell, ": None") {
		return v
	}
	return parseJSON(pythonString.ReplaceAllStringFunc(cell, func(literal string) string {
		switch literal[0] {
		case 'N':
			return "null"
		case '"':
			return literal
		}
		return `"` + requoted.Replace(literal[1:len(literal)-1]) + `"`
	}))
}

var requoted = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `"`, `\"`)

// handleIn also finds an author in a profile's address, or in a whole profile.
func handleIn(cell string) string {
	if profile := objectIn(cell); profile.isObject() {
		return cmp.Or(profile.text("acct"), profile.text("screen_name"), profile.text("username"), profile.text("userName"), profile.text("handle"), profile.text("id"))
	}
	if strings.HasPrefix(cell, "https://") {
		cell = path.Base(cell)
	}
	return strings.TrimPrefix(cell, "@")
}

// placeIn also finds the name in a whole place.
func placeIn(cell string) string {
	if fields, isSnscrapes := strings.CutPrefix(cell, "Place("); isSnscrapes {
		_, name, _ := strings.Cut(fields, "fullName='")
		name, _, _ = strings.Cut(name, "'")
		return name
	}
	if place := objectIn(cell); place.isObject() {
		return cmp.Or(place.text("full_name"), place.text("fullName"))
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
		entities := objectIn(cell)
		return expandedLinks(entities.get("urls").or(entities))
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
