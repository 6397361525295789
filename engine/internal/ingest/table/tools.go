package table

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// tool is a collector whose tables can be told by their columns. All tables are read by the same
// rules; a tool gives the format its name, and undoes what that tool does to a post.
type tool struct {
	name string
	// columns are plain names that must all be there.
	columns string
	// text is the plain name of the column with the post's own words, if rules would choose another.
	text string
	// offset is the lead of the zone in which it writes times.
	offset int64
	fix    func(post.Post) post.Post
}

var tools = []tool{
	{name: "Apify", columns: "authorusername twitterurl"},
	{name: "twarc-csv", columns: "authorusername conversationid", fix: undoTwarcCSV},
	{name: "twarc", columns: "tweettype retweetorquoteid"},
	{name: "Hydrator", columns: "tweeturl retweetscreenname userscreenname"},
	{name: "twint", columns: "tweet timezone conversationid"},
	{name: "rtweet", columns: "statusid screenname isretweet"},
	{name: "TAGS", columns: "idstr fromuser"},
	{name: "4CAT", columns: "threadid unixtimestamp body", fix: doubtPointInPlace},
	{name: "snscrape", columns: "renderedcontent conversationid", fix: doubtPointInPlace},
	{name: "minet's Bluesky table", columns: "userdid userhandle", text: "originaltext"},
	{name: "CrowdTangle", columns: "postcreated totalinteractions"},
	{name: "Meltwater", columns: "hitsentence influencer"},
	{name: "Talkwalker", columns: "indexed published content"},
	{name: "Bright Data", columns: "userposted dateposted"},
	{name: "Reddit", columns: "subreddit", fix: decodeMarkdownEntities},
	{name: "DMI-TCAT", columns: "fromusername fromuserrealname"},
	{name: "twitwi", columns: "timestamputc userscreenname"},
	{name: "NodeXL", columns: "vertex1 vertex2"},
	{name: "Twitter archive", columns: "tweetid retweetedstatusid expandedurls"},
	{name: "Weibo search", columns: "bid 微博正文", offset: 8 * parse.Hour},
	{name: "Weibo crawler", columns: "bid 正文", offset: 8 * parse.Hour},
}

// toolOf returns the zero tool for an unknown header.
func toolOf(header []string) tool {
	names := map[string]bool{}
	for _, name := range header {
		names[parse.PlainName(name)] = true
	}
	for _, candidate := range tools {
		if !slices.ContainsFunc(strings.Fields(candidate.columns), func(name string) bool { return !names[name] }) {
			return candidate
		}
	}
	return tool{}
}

// undoTwarcCSV restores line ends, and drops the counts that a retweet has from its original.
func undoTwarcCSV(p post.Post) post.Post {
	p.Text = strings.ReplaceAll(p.Text, `\n`, "\n")
	if p.Kind == post.Repost {
		p.Counts = post.Counts{}
	}
	return p
}

// decodeMarkdownEntities decodes those that Reddit has escaped a second time.
func decodeMarkdownEntities(p post.Post) post.Post {
	p.Text = parse.Unescape(p.Text)
	return p
}

// doubtPointInPlace is for tools that may take a position from a place's box without saying so.
func doubtPointInPlace(p post.Post) post.Post {
	if p.Location == post.AtPoint && p.Place != "" {
		p.Location = post.AtPlace
	}
	return p
}
