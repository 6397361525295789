// Package stories puts stories into words and small pictures, for the Overview, the briefing and the
// command line alike.
package stories

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/engine/api"
)

// Heading says what the posts are about: the user's title, or else their topic or their place.
func Heading(told api.Stories, edits api.StoryEdits) string {
	fallback := "What people posted"
	if len(told.Places) > 0 {
		fallback = "Posts about " + told.Places[0]
	}
	return cmp.Or(edits.Title, told.Topic, fallback)
}

// Dateline says where and when, and how many took part.
func Dateline(told api.Stories, zone *time.Location) string {
	volume := count(told.Posts, "post", "posts")
	if told.Authors > 0 {
		volume += " by " + count(told.Authors, "author", "authors")
	}
	return joinFacts(strings.Join(told.Places, ", "), Period(told.Span, zone), volume)
}

// Period writes a span as days, with the times and the zone if it lies within one.
func Period(span api.TimeRange, zone *time.Location) string {
	const date = "2 Jan 2006"
	from, to := time.UnixMilli(span.From).In(zone), time.UnixMilli(span.To-1).In(zone)
	switch {
	case from.Format(date+"15:04") == to.Format(date+"15:04"):
		return from.Format(date + ", 15:04 MST")
	case from.Format(date) == to.Format(date):
		return from.Format(date+", 15:04") + "–" + to.Format("15:04 MST")
	case from.Year() != to.Year():
		return from.Format(date) + " – " + to.Format(date)
	case from.Month() != to.Month():
		return from.Format("2 Jan") + " – " + to.Format(date)
	}
	return from.Format("2") + "–" + to.Format(date)
}

// When writes the time of a story. The day is empty if the whole span lies within one.
func When(at int64, span api.TimeRange, zone *time.Location) (day, clock string) {
	local := func(milliseconds int64) time.Time { return time.UnixMilli(milliseconds).In(zone) }
	from, to, t := local(span.From), local(span.To-1), local(at)
	switch {
	case from.Year() != to.Year() || t.Year() != from.Year():
		day = t.Format("2 Jan 2006")
	case from.YearDay() != to.YearDay() || t.YearDay() != from.YearDay():
		day = t.Format("Mon 2 Jan")
	}
	return day, t.Format("15:04")
}

// InTimeOrder returns a sorted copy.
func InTimeOrder(stories []api.Story) []api.Story {
	return slices.SortedStableFunc(slices.Values(stories), func(a, b api.Story) int { return cmp.Compare(a.Apex, b.Apex) })
}

// Flag returns the letter of the peak in which a story broke, or "".
func Flag(story api.Story, peaks []api.Peak) string {
	for _, peak := range peaks {
		if peak.Span.Contains(story.Apex) {
			return peak.Flag
		}
	}
	return ""
}

var unquoted = regexp.MustCompile(`(?i)\bhttps?:[!-~]*…?|\b(?:pic\.twitter\.com|t\.co)/\S+|\[link\]|<br ?/?>`)

// Quote returns a post's words without its links, on one line and of a length that can be read at a glance.
func Quote(post api.Post) string {
	const maxLength = 260
	words := strings.TrimRight(strings.Join(strings.Fields(unquoted.ReplaceAllString(post.Text, " ")), " "), " :-–|")
	if runes := []rune(words); len(runes) > maxLength {
		words = string(runes[:maxLength])
		if space := strings.LastIndexByte(words, ' '); space > len(words)*3/4 {
			words = words[:space]
		}
		words += " …"
	}
	if strings.Count(words, "”") > strings.Count(words, "“") || strings.Count(words, `"`)%2 == 1 {
		words = strings.TrimRight(words, `"” `)
	}
	return "“" + words + "”"
}

// Headline quotes a story's headline, without an opening that only repeats the title. It is empty if
// the title says it all.
func Headline(story api.Story) string {
	post := story.Headline
	rest, hasTitle := strings.CutPrefix(post.Text, story.Title)
	if rest, isSentence := strings.CutPrefix(rest, ": "); hasTitle && isSentence {
		post.Text = rest
	}
	quote := Quote(post)
	if words := strings.Trim(quote, "“”.!"); words == "" || strings.EqualFold(words, story.Title) {
		return ""
	}
	return quote
}

// Reach says how many took a story up: in the data, and then on the platform if that says more.
func Reach(story api.Story) (inData, onPlatform string) {
	inData = count(story.Posts, "post", "posts")
	if story.Authors > 0 {
		inData = count(story.Authors, "author", "authors")
	}
	switch {
	case story.Shares > max(story.Likes, int64(story.Posts)):
		onPlatform = count(story.Shares, "share", "shares")
	case story.Likes > 0:
		onPlatform = count(story.Likes, "like", "likes")
	}
	return inData, onPlatform
}

// Particulars lists a story's posts, places and chief spreaders.
func Particulars(story api.Story) string {
	var spreaders []string
	for _, spreader := range story.Spreaders {
		spreaders = append(spreaders, spreader.Author)
	}
	spread := ""
	if len(spreaders) > 0 {
		spread = "spread by " + strings.Join(spreaders, ", ")
	}
	return joinFacts(count(story.Posts, "post", "posts"), strings.Join(story.Places, ", "), spread)
}

// Copied says what was seen, and nothing of why.
func Copied(copied api.CopiedText) string {
	accounts, posts := count(copied.Accounts, "account", "accounts"), count(copied.Posts, "post", "posts")
	switch {
	case copied.IsTemplate && copied.Accounts == 0:
		return posts + " follow this pattern"
	case copied.IsTemplate:
		return accounts + " wrote " + posts + " to this pattern"
	case copied.Accounts == 0:
		return posts + " have this text"
	case copied.Accounts == copied.Posts:
		return accounts + " posted this text"
	}
	return accounts + " posted this text " + count(copied.Posts, "time", "times")
}

// CopiedShare says how many of the posts are copies.
func CopiedShare(told api.Stories) string {
	return count(told.CopiedPosts, "post repeats", "posts repeat") + " a text or a pattern without being reposts."
}

func count[N int | int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return humanize.Comma(int64(n)) + " " + many
}

func joinFacts(facts ...string) string {
	return strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), " · ")
}
