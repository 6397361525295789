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
	mend    func(*post.Post)
}

var tools = []tool{
	{"twarc-csv", "authorusername conversationid", func(p *post.Post) { p.Text = strings.ReplaceAll(p.Text, `\n`, "\n") }},
	{"twarc", "tweettype retweetorquoteid", nil},
	{"Hydrator", "tweeturl retweetscreenname userscreenname", nil},
	{"twint", "tweet timezone conversationid", nil},
	{"rtweet", "statusid screenname isretweet", restoreEscapesOfR},
	{"TAGS", "idstr fromuser", nil},
	// Its positions may be taken from a place's box, and the row does not say.
	{"4CAT", "threadid unixtimestamp body", func(p *post.Post) {
		if p.Location == post.AtPoint && p.Place != "" {
			p.Location = post.AtPlace
		}
	}},
	{"DMI-TCAT", "fromusername fromuserrealname", nil},
	{"twitwi", "timestamputc userscreenname", nil},
	{"NodeXL", "vertex1 vertex2", nil},
	{"Twitter archive", "tweetid retweetedstatusid expandedurls", nil},
	{"Weibo search", "bid 微博正文", nil},
	{"Weibo crawler", "bid 正文", nil},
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

func restoreEscapesOfR(p *post.Post) {
	p.Text = escapeOfR.ReplaceAllStringFunc(p.Text, func(escape string) string {
		code, _ := strconv.ParseInt(escape[3:len(escape)-1], 16, 32)
		return string(rune(code))
	})
}
