package web

import (
	"fmt"
	"html"
	"net/url"
	"path"
	"strings"
)

// contentPolicy lets the page and its workers reach their own site and feeds, and nothing else.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self' ws: wss:; " +
	"style-src 'self'; img-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'"

// Hosting is what the one who publishes the site may choose. The zero value works under any path.
type Hosting struct {
	// Base, from ParseBase, is where the page finds its files whatever its own address is. A host that
	// serves /hubbub without adding the last slash needs it.
	Base  string
	Tiles Tiles
	// Data is nil for a site that opens on its start page.
	Data *Data
}

// ParseBase returns a path with a slash at both ends, or nothing for nothing.
func ParseBase(written string) (string, error) {
	if written == "" {
		return "", nil
	}
	address, err := url.Parse(written)
	if err != nil || address.Scheme+address.Host != "" || strings.ContainsAny(written, "?#") {
		return "", fmt.Errorf("%q is not a path such as /hubbub/", written)
	}
	return strings.TrimSuffix(path.Clean("/"+address.EscapedPath()), "/") + "/", nil
}

// ContentPolicy returns the site's Content-Security-Policy.
func (h Hosting) ContentPolicy() string {
	policy := h.Tiles.Allow(contentPolicy)
	if h.Base != "" {
		return strings.Replace(policy, "base-uri 'none'", "base-uri 'self'", 1)
	}
	return policy
}

func (h Hosting) fillIndex(index string) string {
	if h.Base != "" {
		index = strings.Replace(index, "<title>", `<base href="`+html.EscapeString(h.Base)+"\">\n<title>", 1)
	}
	return h.Tiles.Offer(strings.Replace(index, "{{policy}}", h.ContentPolicy(), 1))
}
