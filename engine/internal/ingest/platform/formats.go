// Package platform reads the JSON records whose shape it knows, with a file for each platform.
package platform

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Reader reads the records of one file that have a known shape.
type Reader struct {
	*record.File
	Archive *Archive
	chat    chat
	// current is the record that is being read, which may hold several posts.
	current jsonscan.Value
}

// Format is a known shape of record.
type Format struct {
	// name is empty for records that are not posts.
	name    string
	matches func(jsonscan.Value) bool
	read    func(*Reader, jsonscan.Value)
	// MayListReplies is set if scripts add lists of replies, of any shape, to such records.
	MayListReplies bool
}

// formats are tried in order.
var formats = []Format{
	{name: "Hubbub posts", matches: isOwnFeature, read: func(r *Reader, v jsonscan.Value) { r.readOwn(v.Get("properties")) }},
	{name: "Twitter API v1.1", matches: isTweet, read: func(r *Reader, v jsonscan.Value) { r.readTweet(v, false) }},
	{name: "Hubbub posts", matches: isOwn, read: (*Reader).readOwn},
	{name: "Bluesky Jetstream", matches: isJetstream, read: (*Reader).readJetstream},
	{name: "Bluesky API", matches: isFeedItem, read: (*Reader).readFeedItem},
	{name: "Bluesky API", matches: isThread, read: func(r *Reader, v jsonscan.Value) { r.readFeedItem(v.Get("thread")) }},
	{name: "Mastodon statuses", matches: isStatus, read: func(r *Reader, v jsonscan.Value) { r.readStatus(v, post.Post{}) }},
	{name: "Mastodon stream", matches: isMastodonEvent, read: (*Reader).readMastodonEvent},
	{name: "Mastodon archive", matches: isActivity, read: (*Reader).readActivity},
	{name: "Twitter API v2", matches: isResponseV2, read: (*Reader).readResponseV2},
	{name: "Twitter API v2, flattened", matches: isTweetV2, read: func(r *Reader, v jsonscan.Value) { r.readTweetV2(v, includes{}, false) }},
	{name: "Twitter archive", matches: isArchivedTweet, read: func(r *Reader, v jsonscan.Value) { r.readTweet(v.Get("tweet"), false) }},
	{matches: isArchivedAccount, read: (*Reader).keepOwner},
	{matches: isArchivedNote, read: (*Reader).keepLongPost},
	{name: "snscrape", matches: isSnscrape, read: func(r *Reader, v jsonscan.Value) { r.readSnscrape(v, false) }},
	{name: "Apify", matches: isApify, read: func(r *Reader, v jsonscan.Value) { r.readApify(v, false) }},
	{name: "Weibo crawler", matches: isWeibo, read: func(r *Reader, v jsonscan.Value) { r.readWeibo(v, false) }},
	{name: "Reddit", matches: isRedditPost, read: (*Reader).readRedditPost, MayListReplies: true},
	{name: "Reddit API", matches: isRedditThing, read: (*Reader).readRedditThing},
	{name: "Telegram Desktop", matches: isTelegramAccount, read: (*Reader).readTelegramAccount},
	{name: "Telegram Desktop", matches: isTelegramChat, read: (*Reader).readTelegramChat},
	{name: "Telegram Desktop", matches: isTelegramMessage, read: (*Reader).readTelegramMessage},
	{name: "Telethon", matches: isTelethon, read: (*Reader).readTelethon},
	{name: "YouTube API", matches: isYouTubeThread, read: (*Reader).readYouTubeThread},
	{name: "YouTube API", matches: isYouTubeComment, read: (*Reader).readYouTubeComment},
	{name: "Instagram", matches: isInstagram, read: (*Reader).readInstagram},
	{name: "TikTok", matches: isTikTok, read: (*Reader).readTikTok, MayListReplies: true},
	{name: "Nostr", matches: isNostr, read: (*Reader).readNostr},
	{name: "Zeeschuimer", matches: isCapturedTweet, read: func(r *Reader, v jsonscan.Value) { r.readGraphQLResponse(v.Get("data")) }},
	{name: "X GraphQL", matches: isGraphQLResponse, read: (*Reader).readGraphQLResponse},
	{matches: isDeletion, read: (*Reader).readDeletion},
	{matches: isStreamNotice, read: func(r *Reader, _ jsonscan.Value) { r.LeaveOut(streamEvents) }},
}

// streamEvents is the reason for leaving out what a stream sends besides posts and deletions.
const streamEvents = "events of the stream that are not posts"

// FormatOf returns nil for a record of no known shape.
func FormatOf(v jsonscan.Value) *Format {
	for i := range formats {
		if formats[i].matches(v) {
			return &formats[i]
		}
	}
	return nil
}

// Read reads a record of a format.
func (r *Reader) Read(f *Format, v jsonscan.Value) {
	r.current = v
	f.read(r, v)
	r.Recognise(f.name)
}

// add passes on the post that was read from an object, with the fields that the user asked for.
func (r *Reader) add(p post.Post, v jsonscan.Value) {
	for _, name := range r.Fields {
		path := strings.Split(name, ".")
		if value := v.Get(path...).Or(r.current.Get(path...)); value.Exists() && !p.IsContext {
			p.Fields = r.AppendField(p.Fields, name, value.Text())
		}
	}
	r.Add(p)
}

// captured opens Zeeschuimer's envelope, if the record has one.
func captured(v jsonscan.Value) jsonscan.Value {
	if v.Has("source_platform") {
		return v.Get("data").Or(v)
	}
	return v
}

// setCounts reads the counts under the given keys of an object. An empty key stands for none.
func setCounts(p *post.Post, v jsonscan.Value, likes, shares, comments, views string) {
	for metric, key := range [...]string{post.Likes: likes, post.Shares: shares, post.Comments: comments, post.Views: views} {
		if key != "" {
			record.SetCount(p, post.Metric(metric), v.Text(key))
		}
	}
}

// setTotal adds up a count that each item of a list has, such as the reactions of each kind.
func setTotal(p *post.Post, metric post.Metric, list jsonscan.Value, key string) {
	for item := range list.Items() {
		count, _ := parse.Count(item.Text(key))
		p.Counts.Set(metric, p.Counts[metric].Value+count)
	}
}
