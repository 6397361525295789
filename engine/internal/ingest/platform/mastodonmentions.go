package platform

import (
	"html"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
)

// mentionLink captures the address, the address's host, and the name that is shown.
var mentionLink = regexp.MustCompile(`<a\s[^>]*?href="(https?://([^/"]+)[^"]*)"[^>]*>(?:<span[^>]*>)?@(?:<span[^>]*>)?([^<@]+)(?:</span>)*</a>`)

// withFullMentions returns a status's HTML with each mention written as its account is, since
// Mastodon shows "@ann" for the local Ann and for the Ann of any other server alike.
func withFullMentions(status jsonscan.Value) string {
	content, mentions := status.Text("content"), status.Get("mentions")
	if !mentions.First().Exists() {
		return content
	}
	return mentionLink.ReplaceAllStringFunc(content, func(link string) string {
		parts := mentionLink.FindStringSubmatch(link)
		if account := mentionedAccount(mentions, parts[1], parts[2], parts[3]); account != "" {
			return "@" + html.EscapeString(account)
		}
		return link
	})
}

// mentionedAccount prefers the mention with the link's address or host to another of the same name.
func mentionedAccount(mentions jsonscan.Value, address, host, name string) (namesake string) {
	for mention := range mentions.Items() {
		account := mention.Text("acct")
		if mention.Text("url") == address || strings.EqualFold(account, name+"@"+host) {
			return account
		}
		if strings.EqualFold(account, name) || namesake == "" && strings.EqualFold(mention.Text("username"), name) {
			namesake = account
		}
	}
	return namesake
}
