package shell

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// preset is a known service, whose address is made from a few choices.
type preset string

const (
	anyAddress  preset = "Any address"
	jetstreamV1 preset = "Bluesky Jetstream"
	jetstreamV2 preset = "Bluesky Jetstream v2"
	mastodon    preset = "Mastodon"
)

var presets = []preset{anyAddress, jetstreamV1, jetstreamV2, mastodon}

// presetChoices holds the fields as they were typed. The server does this filtering.
type presetChoices struct {
	server string
	// streamingHost is where a Mastodon server streams from, if not from itself.
	streamingHost string
	// accounts are Bluesky DIDs.
	accounts     string
	minutesBack  string
	skipsReposts bool
	hashtag      string
	isLocal      bool
}

func (p preset) defaultServer() string {
	return map[preset]string{jetstreamV1: "jetstream2.us-east.bsky.network", jetstreamV2: "jetstream.us-east.bsky.network"}[p]
}

// address is empty until the choices are enough to make one.
func (p preset) address(choices presetChoices, now time.Time) string {
	server := cmp.Or(choices.server, p.defaultServer())
	if p == mastodon {
		server = cmp.Or(choices.streamingHost, server)
	}
	if !strings.Contains(server, "://") {
		server = "wss://" + server
	}
	typed, err := url.Parse(server)
	if err != nil || typed.Host == "" {
		return ""
	}
	address := url.URL{Scheme: strings.Replace(typed.Scheme, "http", "ws", 1), Host: typed.Host}
	parameters := url.Values{}
	switch p {
	case jetstreamV1:
		address.Path = "/subscribe"
		parameters = choices.jetstreamFilters("wantedCollections", "wantedDids", now)
	case jetstreamV2:
		address.Path = "/xrpc/network.bsky.jetstream.subscribeEvents"
		parameters = choices.jetstreamFilters("collections", "dids", now)
	case mastodon:
		address.Path = "/api/v1/streaming"
		// The largest server redirects, which a websocket cannot follow.
		if strings.EqualFold(address.Host, "mastodon.social") {
			address.Host = "streaming.mastodon.social"
		}
		stream := "public"
		if tag := strings.TrimPrefix(choices.hashtag, "#"); tag != "" {
			stream = "hashtag"
			parameters.Set("tag", tag)
		}
		if choices.isLocal {
			stream += ":local"
		}
		parameters.Set("stream", stream)
	}
	address.RawQuery = parameters.Encode()
	return address.String()
}

// jetstreamFilters lets account events through, since they say whose posts must be purged.
func (c presetChoices) jetstreamFilters(collections, accounts string, now time.Time) url.Values {
	filters := url.Values{collections: {"app.bsky.feed.post"}, accounts: strings.Fields(strings.ReplaceAll(c.accounts, ",", " "))}
	if !c.skipsReposts {
		filters.Add(collections, "app.bsky.feed.repost")
	}
	if minutes, _ := strconv.Atoi(c.minutesBack); minutes > 0 {
		// Milliseconds would be taken for a sequence number.
		filters.Set("cursor", strconv.FormatInt(now.Add(-time.Duration(minutes)*time.Minute).UnixMicro(), 10))
	}
	return filters
}
