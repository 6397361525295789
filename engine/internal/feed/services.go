package feed

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
)

// longestSilence is how long all of Bluesky may send nothing before the connection counts as dead.
// A browser does not show the pings that would tell.
const longestSilence = 30 * time.Second

// wantedAccounts returns those that a Jetstream address asks for, in either protocol.
func wantedAccounts(address url.URL) []string {
	parameters := address.Query()
	return slices.Concat(parameters["wantedDids"], parameters["dids"])
}

// checkAccounts finds a mistake for which the server would refuse the connection without a reason
// that a browser can read.
func checkAccounts(address url.URL) error {
	for _, account := range wantedAccounts(address) {
		if !strings.HasPrefix(account, "did:") {
			return fmt.Errorf("“%s” is a handle, and Jetstream takes only DIDs such as did:plc:…; this page gives its DID: "+
				"https://public.api.bsky.app/xrpc/com.atproto.identity.resolveHandle?handle=%s", account, url.QueryEscape(strings.TrimPrefix(account, "@")))
		}
	}
	return nil
}

// isNeverQuiet reports whether an address asks for the events of all Bluesky's accounts.
func isNeverQuiet(address url.URL, position cursor) bool {
	parameters := address.Query()
	isJetstream := position.isSet() || parameters.Has("wantedCollections") || strings.Contains(address.Path, "network.bsky.jetstream")
	return isJetstream && len(wantedAccounts(address)) == 0
}

// refusalHint adds the likely causes to the error of a feed that has never connected.
func refusalHint(address url.URL, token string) string {
	if !strings.HasPrefix(address.Path, "/api/v1/streaming") {
		return ""
	}
	hint := ". Mastodon refuses a wrong access token, or one without the scope read:statuses"
	if token == "" && !address.Query().Has("access_token") {
		hint = ". Mastodon has needed an access token since version 4.2"
	}
	return hint + ". Many servers also stream from another host, which their page /api/v2/instance gives under “streaming”"
}
