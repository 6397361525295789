package ingest

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// tool is a collector whose tables can be told by their columns. All tables are read by the same
// rules; a tool gives the format its name, and undoes what that tool does to a post.
type tool struct {
	name string
	// columns are plain names that must all be there.
	columns string
	// offset is the lead of the zone in which it writes times.
	offset int64
	mend   func(post.Post) post.Post
}

var tools = []tool{
	{name: "Apify", columns: "authorusername twitterurl"},
	{name: "twarc-csv", columns: "authorusername conversationid", mend: restoreLineEnds},
	{name: "twarc", columns: "tweettype retweetorquoteid"},
	{name: "Hydrator", columns: "tweeturl retweetscreenname userscreenname"},
	{name: "twint", columns: "tweet timezone conversationid"},
	{name: "rtweet", columns: "statusid screenname isretweet", mend: restoreEscapesOfR},
	{name: "TAGS", columns: "idstr fromuser"},
	{name: "4CAT", columns: "threadid unixtimestamp body", mend: doubtPointInPlace},
	{name: "snscrape", columns: "renderedcontent conversationid", mend: doubtPointInPlace},
	{name: "DMI-TCAT", columns: "fromusername fromuserrealname"},
	{name: "twitwi", columns: "timestamputc userscreenname"},
	{name: "NodeXL", columns: "vertex1 vertex2"},
	{name: "Twitter archive", columns: "tweetid retweetedstatusid expandedurls"},
	{name: "Weibo search", columns: "bid 微博正文", offset: 8 * hour},
	{name: "Weibo crawler", columns: "bid 正文", offset: 8 * hour},
}

// toolOf returns the zero tool for an unknown header.
func toolOf(header []string) tool {
	names := map[string]bool{}
	for _, name := range header {
		names[plainName(name)] = true
	}
	for _, candidate := range tools {
		if !slices.ContainsFunc(strings.Fields(candidate.columns), func(name string) bool { return !names[name] }) {
			return candidate
		}
	}
	return tool{}
}

var escapeOfR = regexp.MustCompile(`<U\+[0-9A-F]{4,8}>`)

func restoreEscapesOfR(p post.Post) post.Post {
	if !strings.Contains(p.Text, "<U+") {
		return p
	}
	p.Text = escapeOfR.ReplaceAllStringFunc(p.Text, func(escape string) string {
		code, _ := strconv.ParseInt(escape[3:len(escape)-1], 16, 32)
		return string(rune(code))
	})
	return p
}

func restoreLineEnds(p post.Post) post.Post {
	p.Text = strings.ReplaceAll(p.Text, `\n`, "\n")
	return p
}

// doubtPointInPlace is for tools that may take a position from a place's box without saying so.
func doubtPointInPlace(p post.Post) post.Post {
	if p.Location == post.AtPoint && p.Place != "" {
		p.Location = post.AtPlace
	}
	return p
}
