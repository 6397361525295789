package record

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Kinds and Locations take the words that files use to their meanings.
var (
	Kinds = map[string]post.Kind{
		"repost": post.Repost, "retweet": post.Repost, "retweeted": post.Repost, "reposted": post.Repost,
		"reply": post.Reply, "replied_to": post.Reply, "quote": post.Quote, "quoted": post.Quote,
	}
	Locations = map[string]post.Location{"point": post.AtPoint, "place": post.AtPlace, "profile": post.AtProfile}
)

// Repost makes a post a repost, with the whole text and the links of its original.
func Repost(p *post.Post, original post.Post) {
	p.Kind = post.Repost
	p.Parent = original.ID
	// The counts that a repost shows are those of its original.
	p.Counts = post.Counts{}
	if original.Text == "" {
		return
	}
	if credit, isCredited := strings.CutPrefix(p.Text, RepostPrefix); isCredited && (original.Author == "" || parse.IsDigits(original.Author)) {
		original.Author, _, _ = strings.Cut(credit, ":")
	}
	p.Text = repostText(original.Author, original.Text)
	p.Links = original.Links
}

func ExpandedLinks(urls jsonscan.Value) (links []string) {
	for url := range urls.Items() {
		if link := url.Get("expanded_url").Or(url.Get("url")).Or(url).Text(); link != "" {
			links = append(links, link)
		}
	}
	return links
}

// Relate gives a post a parent, unless it has one.
func Relate(p *post.Post, kind post.Kind, parent string) {
	if p.Parent == "" && parent != "" && parent != "0" {
		p.Kind = kind
		p.Parent = parent
	}
}

const RepostPrefix = "RT @"

// repostText is the whole text of a repost, which Twitter itself cuts short.
func repostText(author, text string) string {
	if author == "" {
		return text
	}
	return RepostPrefix + author + ": " + text
}
