package ingest

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// readRecord reads a record of any shape.
func (s *jsonStream) readRecord(v value) {
	if s.readColumns(v) {
		return
	}
	if s.isMapped(v) {
		s.others.addRecord(v)
		return
	}
	before := s.report.Posts
	if s.readKnown(v) {
		if s.report.Posts == before+1 && before < previewRows {
			s.keepForPreview(v)
		}
		return
	}
	// Databases export each record inside an envelope.
	if inner := v.get("_source").or(v.get("doc")).or(v.get("node")).or(v.get("mblog")); inner.isObject() {
		s.readRecord(inner)
	} else if !s.readRows(v) && !s.readKeyed(v) && !s.readWrapper(v) {
		s.others.addRecord(v)
	}
}

// isMapped reports whether the user has given a role to one of the record's own fields, which
// overrules its shape.
func (s *jsonStream) isMapped(v value) bool {
	for _, name := range s.chosen {
		if name != "" && v.has(strings.Split(name, ".")...) && v.text("type") != "Feature" {
			return true
		}
	}
	return false
}

// keepForPreview lets the user see, and so overrule, the fields of a known shape.
func (s *jsonStream) keepForPreview(v value) {
	s.known.start()
	s.known.flatten("", v)
	s.known.sample = append(s.known.sample, row{cells: slices.Clone(s.known.cells)})
}

func (s *jsonStream) previewKnown() {
	if len(s.known.sample) > 0 && s.report.Header == nil {
		s.known.reading = s.reading
		s.known.preview()
	}
}

// readKnown reports whether it knew the record's shape.
func (s *jsonStream) readKnown(v value) bool {
	var format string
	switch {
	case isOwn(v.get("properties")) && v.has("properties", "lat"):
		format = "Hubbub posts"
		s.readOwn(v.get("properties"))
	case v.text("type") == "Feature":
		format = "GeoJSON"
		s.readFeature(v)
	case isTweet(v):
		format = "Twitter API v1.1"
		s.readTweet(v, false)
	case isOwn(v):
		format = "Hubbub posts"
		s.readOwn(v)
	case isJetstream(v):
		format = "Bluesky Jetstream"
		s.readJetstream(v)
	case isPostView(v.get("post").or(v)):
		format = "Bluesky API"
		s.readFeedItem(v)
	case isPostView(v.get("thread", "post")):
		format = "Bluesky API"
		s.readFeedItem(v.get("thread"))
	case isStatus(v):
		format = "Mastodon statuses"
		s.readStatus(v, post.Post{})
	case v.has("event") && (v.has("stream") || v.has("payload")):
		format = "Mastodon stream"
		s.readMastodonEvent(v)
	case isResponseV2(v):
		format = "Twitter API v2"
		s.readResponseV2(v)
	case isTweetV2(v):
		format = "Twitter API v2, flattened"
		s.readTweetV2(v, includes{}, false)
	case isTweet(v.get("tweet")):
		format = "Twitter archive"
		s.readTweet(v.get("tweet"), false)
	case v.has("account", "accountId"):
		s.personal.owner = strings.Clone(v.text("account", "username"))
		s.notice()
	case v.has("noteTweet", "core"):
		s.keepLongPost(v.get("noteTweet"))
		s.notice()
	case isSnscrape(v):
		format = "snscrape"
		s.readSnscrape(v, false)
	case isApify(v):
		format = "Apify"
		s.readApify(v, false)
	case isWeibo(v):
		format = "Weibo crawler"
		s.readWeibo(v, false)
	case v.has("source_platform") && s.findGraphQL(v.get("data")):
		format = "Zeeschuimer"
	case (v.has("data") || isGraphQLTweet(v)) && s.findGraphQL(v):
		format = "X GraphQL"
	case v.has("delete", "status"):
		s.delete(v.get("delete", "status", "id_str").or(v.get("delete", "status", "id")).text())
	case v.first().isObject() && slices.Contains(streamNotices, v.first().key()):
		s.notice()
	default:
		return false
	}
	s.recognise(format)
	return true
}

var streamNotices = []string{"limit", "scrub_geo", "status_withheld", "user_withheld", "disconnect", "warning"}

// readWrapper reads the lists of records inside an object that has no text of its own.
func (s *jsonStream) readWrapper(v value) (isWrapper bool) {
	if !hasList(v) {
		return false
	}
	for member := range v.items() {
		// A response's "message" says how the request went.
		if isNameOf(textRole, member.key()) && member.text() != "" && (member.key() != "message" || isRecordWithTime(v)) {
			return false
		}
	}
	for member := range v.items() {
		if member.isObject() && slices.Contains(wrapperKeys, member.key()) && s.readWrapper(member) {
			isWrapper = true
		}
		if member.isArray() && isRecord(member.first()) {
			isWrapper, s.hasWrapper = true, true
			for item := range member.items() {
				s.readRecord(item)
			}
		}
	}
	return isWrapper
}

// hasList is a quick test that spares flat records the search for a wrapper's contents.
func hasList(v value) bool {
	for member := range v.items() {
		if member.isArray() && member.first().isObject() || member.isObject() && slices.Contains(wrapperKeys, member.key()) {
			return true
		}
	}
	return false
}

// wrapperKeys name an object that may in turn hold the list.
var wrapperKeys = []string{"data", "result", "results", "response", "hits", "payload", "body"}

// isRecord tells a post or a measurement from the small objects, such as tags, that a post lists.
func isRecord(v value) bool {
	if !v.isObject() {
		return false
	}
	for member := range v.items() {
		if member.isObject() || member.first().isObject() || tweetTime(member.text()) != 0 {
			return true
		}
	}
	return isRecordWithTime(v)
}

func isRecordWithTime(v value) bool {
	for member := range v.items() {
		if isNameOf(timeRole, member.key()) || isDate(member.text()) || timeWord.MatchString(plainName(member.key())) {
			return true
		}
	}
	return false
}
