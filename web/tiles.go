package web

import (
	"cmp"
	"fmt"
	"html"
	"net/url"
	"regexp"
	"strings"
)

// Tiles is a tile server that the page may offer. The zero value is none.
type Tiles struct{ template, origin, credit string }

// plainHost keeps out of the content policy anything that would mean more there than one host.
var plainHost = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9.-]*(:[0-9]+)?$`)

// ParseTiles checks an address such as https://tiles.example/{z}/{x}/{y}.png. An empty one is no
// server. Without a credit, the map names the host.
func ParseTiles(template, credit string) (Tiles, error) {
	if template == "" {
		return Tiles{}, nil
	}
	address, err := url.Parse(template)
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.User != nil || !plainHost.MatchString(address.Host) {
		return Tiles{}, fmt.Errorf("the tile address %q must begin with http:// or https:// and one host's name", template)
	}
	for _, part := range []string{"{z}", "{x}", "{y}"} {
		if !strings.Contains(template, part) {
			return Tiles{}, fmt.Errorf("the tile address %q lacks %s", template, part)
		}
	}
	return Tiles{template, address.Scheme + "://" + address.Host, cmp.Or(credit, address.Host)}, nil
}

// Allow returns a content policy that also lets the page fetch from the tile server.
func (t Tiles) Allow(policy string) string {
	if t.origin == "" {
		return policy
	}
	return strings.Replace(policy, "connect-src ", "connect-src "+t.origin+" ", 1)
}

// Offer returns index.html with the element that tells the Map of the tile server.
func (t Tiles) Offer(index string) string {
	if t.origin == "" {
		return index
	}
	meta := fmt.Sprintf(`<meta name="tiles" content="%s" data-credit="%s">`, html.EscapeString(t.template), html.EscapeString(t.credit))
	return strings.Replace(index, "</head>", meta+"\n</head>", 1)
}
