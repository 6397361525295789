package shell

import (
	"testing"
	"time"
)

func TestPresetsWriteEachServicesOwnParameters(t *testing.T) {
	filtered := presetChoices{server: "ws://127.0.0.1:9", accounts: "did:a, did:b", minutesBack: "10", skipsReposts: true}
	for _, c := range []struct {
		preset  preset
		choices presetChoices
		want    string
	}{
		{jetstreamV1, presetChoices{}, "wss://jetstream2.us-east.bsky.network/subscribe?wantedCollections=app.bsky.feed.post&wantedCollections=app.bsky.feed.repost"},
		{jetstreamV1, filtered, "ws://127.0.0.1:9/subscribe?cursor=1700000000000000&wantedCollections=app.bsky.feed.post&wantedDids=did%3Aa&wantedDids=did%3Ab"},
		{jetstreamV2, filtered, "ws://127.0.0.1:9/xrpc/network.bsky.jetstream.subscribeEvents?collections=app.bsky.feed.post&cursor=1700000000000000&dids=did%3Aa&dids=did%3Ab"},
		{mastodon, presetChoices{}, ""},
		{mastodon, presetChoices{server: "mastodon.social"}, "wss://streaming.mastodon.social/api/v1/streaming?stream=public"},
		{mastodon, presetChoices{server: "social.example", streamingHost: "wss://flow.example"}, "wss://flow.example/api/v1/streaming?stream=public"},
		{mastodon, presetChoices{server: "https://social.example/home"}, "wss://social.example/api/v1/streaming?stream=public"},
		{mastodon, presetChoices{server: "social.example", hashtag: "#tide", isLocal: true}, "wss://social.example/api/v1/streaming?stream=hashtag%3Alocal&tag=tide"},
	} {
		if got := c.preset.address(c.choices, time.Unix(1_700_000_600, 0)); got != c.want {
			t.Errorf("%s with %+v gives\n%s, want\n%s", c.preset, c.choices, got, c.want)
		}
	}
}
