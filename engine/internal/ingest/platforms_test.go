package ingest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	redditComment = `{"id":"k2","author":"bo","body":"1 &gt; 0","created_utc":"UNIX","parent_id":"t3_k1","subreddit":"quay","score":-1,"author_created_utc":1400000000,"retrieved_on":1750000000`
	telegramChat  = `{"name":"Quay","type":"public_supergroup","id":5,"messages":[
		{"id":1,"type":"service","date":"2024-03-01T15:00:00","date_unixtime":"UNIX","actor":"ana","action":"pin_message","text":""},
		{"id":2,"type":"message","date":"2024-03-01T15:00:00","date_unixtime":"UNIX","from":"ana","text":["see ",{"type":"text_link","text":"this","href":"https://example.org"}],"reactions":[{"count":2},{"count":3}]},
		{"id":3,"type":"message","date":"2024-03-01T15:00:00","date_unixtime":"UNIX","from":"bo","text":"wind","reply_to_message_id":2},
		{"id":4,"type":"message","date":"2024-03-01T15:00:00","date_unixtime":"UNIX","from":null,"from_id":"user7","text":"hail","forwarded_from":"Mill"}]}`
	telegramPosts = `2 @ana "see this" in=5 likes=5 chat:Quay [https://example.org]
		3 @bo "wind" reply 2 in=5 chat:Quay
		4 @user7 "hail" repost from=Mill in=5 chat:Quay`
	captured = `{"item_id":"x","id":4,"timestamp_collected":1750000000000,"source_platform":"example.org","data":`
)

// platformSamples are named after their formats.
var platformSamples = []sample{
	{"Reddit", redditComment + "}", `k2 @bo "1 > 0" reply k1 likes=-1 subreddit:quay`},
	{"Reddit", `{"id":"k1","title":"Rain","selftext":"all&amp;#x200B;day","created_utc":UNIX,"subreddit":"quay"}`, `k1 @ "Rain\nall\u200bday" subreddit:quay`},
	{"Reddit, CSV", "created_utc,subreddit,body\nUNIX,quay,all&amp;#x200B;day\n", `@ "all\u200bday" subreddit:quay`},
	{"Reddit API", `[{"kind":"Listing","data":{"children":[{"kind":"t3","data":{"id":"k1","author":"ana","title":"Rain","selftext":"","created":1709323200,"created_utc":UNIX.0,"subreddit":"quay",
		"score":7,"num_comments":2,"url":"https://example.org","permalink":"/r/quay/comments/k1/","all_awardings":[{"description":"A prize","start_date":null}]}}]}},
		{"kind":"Listing","data":{"children":[{"kind":"t1","data":` + redditComment + `,"replies":{"kind":"Listing","data":{"children":[
		{"kind":"t1","data":{"id":"k3","author":"cy","body":"hail","created_utc":UNIX,"parent_id":"t1_k2","subreddit":"quay","replies":""}},{"kind":"more","data":{"count":4}}]}}}}]}}]`,
		`k1 @ana "Rain" likes=7 comments=2 subreddit:quay https://www.reddit.com/r/quay/comments/k1/ [https://example.org]
		k2 @bo "1 > 0" reply k1 likes=-1 subreddit:quay
		k3 @cy "hail" reply k2 subreddit:quay`},
	{"Reddit", `{"id":"k1","author":"ana","title":"Rain","selftext":"all day","created_utc":UNIX,"subreddit":"quay","comments":[{"id":"k2","author":"bo","body":"wind","created_utc":UNIX}]}`,
		"k1 @ana \"Rain\\nall day\" subreddit:quay\nk2 @bo \"wind\" reply k1"},
	{"Telegram Desktop", telegramChat, telegramPosts},
	{"Telegram Desktop", `{"about":"x","contacts":{"list":[{"first_name":"Cy","date":"2020-01-01T00:00:00"}]},"chats":{"about":"y","list":[{"type":"saved_messages","id":1,"messages":[]},` + telegramChat + "]}}", telegramPosts},
	{"Telethon", `[{"_":"Message","id":8,"peer_id":{"_":"PeerChannel","channel_id":5},"date":"NOON","message":"rain","from_id":null,"views":9,"forwards":2,"replies":{"replies":1},"reply_to":{"reply_to_msg_id":7},"reactions":{"results":[{"count":4}]}},
		{"_":"Message","id":9,"peer_id":{"channel_id":5},"date":"NOON","message":"wind","from_id":{"user_id":70},"fwd_from":{"date":"2020-01-01T00:00:00Z","from_id":{"channel_id":6}}},
		{"_":"MessageService","id":10,"peer_id":{"channel_id":5},"date":"NOON","action":{"_":"MessageActionPinMessage"}}]`,
		"8 @5 \"rain\" reply 7 in=5 likes=4 shares=2 comments=1 views=9 chat:5\n9 @70 \"wind\" repost from=6 in=5 chat:5"},
	{"YouTube API", `{"pageInfo":{"totalResults":1},"items":[{"id":"a","snippet":{"videoId":"v","totalReplyCount":1,"topLevelComment":{"id":"a","snippet":{"textOriginal":"rain","authorDisplayName":"@ana","likeCount":3,"publishedAt":"NOON"}}},
		"replies":{"comments":[{"id":"a.b","snippet":{"textDisplay":"wind<br>too","authorDisplayName":"@bo","parentId":"a","publishedAt":"NOON"}}]}}]}`,
		"a @ana \"rain\" likes=3 comments=1 video:v https://www.youtube.com/watch?v=v&lc=a\na.b @bo \"wind\\ntoo\" reply a video:v https://www.youtube.com/watch?v=v&lc=a.b"},
	{"JSON", `{"items":[{"kind":"youtube#video","id":"v","snippet":{"publishedAt":"NOON","channelId":"UC1","channelTitle":"Quay TV","title":"Rain at the quay","description":"all day long","thumbnails":{"default":{"url":"https://example.org/v.jpg"}}},"statistics":{"viewCount":"9","likeCount":"3","favoriteCount":"0"}}]}`,
		`v @Quay TV "Rain at the quay\nall day long" likes=3 views=9`},
	{"JSON", `{"id":"v","title":"Rain at the quay","description":"all day long","uploader":"Quay TV","uploader_id":"@quay","upload_date":"20240301","timestamp":UNIX,"epoch":1750000000,"formats":[{"format_id":"1","http_headers":{}}],
		"comments":[{"id":"a","parent":"root","text":"wind","author":"@bo","like_count":2,"timestamp":UNIX,"_time_text":"1 day ago"}]}`, "v @Quay TV \"Rain at the quay\\nall day long\"\na @bo \"wind\" likes=2"},
	{"Instagram", captured + `{"pk":"31","code":"Cq","taken_at":UNIX,"user":{"username":"ana"},"caption":null,"like_count":4,"comment_count":1,"location":{"name":"Leeds","lat":53.8,"lng":-1.5},"carousel_media":[{"taken_at":1,"image_versions2":{}}]}}`,
		`31 @ana "" likes=4 comments=1 place=53.8,-1.5 https://www.instagram.com/p/Cq/`},
	{"Instagram", `{"node":{"id":"31","shortcode":"Cq","taken_at_timestamp":UNIX,"owner":{"username":"ana"},"edge_media_to_caption":{"edges":[{"node":{"text":"rain"}}]},"edge_liked_by":{"count":4}}}`,
		`31 @ana "rain" likes=4 https://www.instagram.com/p/Cq/`},
	{"TikTok", captured + `{"id":"71","desc":"rain","createTime":UNIX,"author":{"uniqueId":"ana","nickname":"Ana Lee"},"stats":{"diggCount":5,"shareCount":1,"commentCount":2,"playCount":9},"duetInfo":{"duetFromId":"0"}}}`,
		`71 @ana "rain" likes=5 shares=1 comments=2 views=9 https://www.tiktok.com/@ana/video/71`},
	{"Mastodon archive", `{"type":"OrderedCollection","orderedItems":[
		{"id":"a/1","type":"Create","actor":"https://example.org/users/ana","published":"NOON","to":["as:Public"],"object":{"id":"1","inReplyTo":"0a","content":"<p>rain</p>","url":"https://example.org/@ana/1"}},
		{"id":"a/2","type":"Create","actor":"https://example.org/users/ana","published":"NOON","to":["https://example.org/users/bo"],"object":{"id":"2","content":"<p>private</p>"}},
		{"id":"a/3","type":"Announce","actor":"https://example.org/users/ana","published":"NOON","object":"https://example.net/users/bo/statuses/9"}]}`,
		"1 @ana \"rain\" reply 0a https://example.org/@ana/1\na/3 @ana \"\" repost https://example.net/users/bo/statuses/9 from=bo@example.net"},
	{"Nostr", `["EVENT","s",{"id":"b","pubkey":"f1","created_at":UNIX,"kind":1,"tags":[["e","r","","root"],["e","a","","reply"]],"content":"rain"}]
["EVENT",{"id":"c","pubkey":"f2","created_at":UNIX,"kind":6,"tags":[["e","b"]],"content":""}]
["EVENT",{"id":"d","pubkey":"f2","created_at":UNIX,"kind":7,"tags":[],"content":"+"}]
["EOSE","s"]`, "b @f1 \"rain\" reply a\nc @f2 \"\" repost b"},
	{"minet's Bluesky table", "uri,timestamp_utc,user_did,user_handle,text,original_text,like_count,repost_by_user_handle\nat://2,UNIX,did:1,ana,rain « bo: wind »,rain,2,cy\n", `at://2 @ana "rain" likes=2`},
	{"CrowdTangle", "Page Name,User Name,Facebook Id,Likes at Posting,Page Created,Post Created,Post Created Date,Post Created Time,Total Interactions,Likes,Comments,Shares,Post Views,URL,Message,Link,Description\n" +
		"Quay Watch,quaywatch,11,9000,2010-01-01 00:00:00,2024-03-01 07:00:00 EST,2024-03-01,07:00:00,9,4,2,3,70,https://example.org/p/1,rain,https://example.net/a,a page about it\n",
		`@quaywatch "rain" likes=4 shares=3 comments=2 views=70 Page Name:Quay Watch https://example.org/p/1 [https://example.net/a]`},
	{"Meltwater", "Date,Headline,URL,Opening Text,Hit Sentence,Source,Influencer,Input Name,Twitter Id\nNOON,,https://example.org/1,,rain all day,Twitter,@ana,Weather,500\n", `@ana "rain all day" Source:Twitter https://example.org/1`},
	{"Twitter API v2", `{"data":[{"id":"9","author_id":"5","created_at":"NOON","text":"r…","note_post":{"text":"rain"},"edit_history_post_ids":["2","9"],"public_metrics":{"like_count":1,"repost_count":2,"reply_count":3,"impression_count":4}},
		{"id":"3","author_id":"5","created_at":"NOON","text":"RT @bo: w…","referenced_posts":[{"type":"retweeted","id":"1"}],"public_metrics":{"retweet_count":7}}],
		"includes":{"users":[{"id":"5","username":"ana"},{"id":"6","username":"bo"}],"posts":[{"id":"1","author_id":"6","text":"wind"}]}}`,
		"2 @ana \"rain\" edit likes=1 shares=2 comments=3 views=4 https://x.com/ana/status/9\n3 @ana \"RT @bo: wind\" repost 1 https://x.com/ana/status/3"},
	{"X GraphQL", `{"rest_id":"2","views":{"count":"9"},"legacy":{"full_text":"rain","created_at":"NOON","user_id_str":"5","favorite_count":1,"retweet_count":2,"reply_count":3}}`,
		`2 @5 "rain" likes=1 shares=2 comments=3 views=9 https://x.com/i/status/2`},
	{"Bluesky API", `{"uri":"at://d/app.bsky.feed.post/k","author":{"handle":"ana"},"likeCount":1,"repostCount":2,"replyCount":3,"record":{"text":"rain","createdAt":"NOON"}}`,
		`at://d/app.bsky.feed.post/k @ana "rain" likes=1 shares=2 comments=3 https://bsky.app/profile/ana/post/k`},
	{"Mastodon statuses", `{"id":"2","created_at":"NOON","account":{"acct":"ana"},"content":"rain","url":"https://example.org/@ana/2","favourites_count":1,"reblogs_count":2,"replies_count":3}`,
		`2 @ana "rain" likes=1 shares=2 comments=3 https://example.org/@ana/2`},
	{"Weibo crawler", `{"user":{"description":"x","created_at":"2010-01-01"},"weibo":[{"id":2,"bid":"b","user_id":5,"screen_name":"安","text":"下雨","created_at":"NOON","attitudes_count":1}]}`, `2 @安 "下雨" likes=1 https://weibo.com/5/b`},
}

func TestPlatforms(t *testing.T) {
	for _, s := range platformSamples {
		if got := s.check(t, api.ImportOptions{}); !strings.HasPrefix(got.Format, s.name) || got.Skipped > 0 {
			t.Errorf("%s: got %+v", s.name, got.FileReport)
		}
	}
}

func TestChatsTooLargeToHoldKeepTheirNames(t *testing.T) {
	message := `{"id":%d,"type":"message","date":"x","date_unixtime":"1709294400","from":"ana","text":"rain","padding":"` + strings.Repeat("x", 100_000) + `"},`
	large := `{"name":"Mill","type":"public_channel","id":6,"messages":[` + strings.ReplaceAll(lines(200, message), "\n", "") + "]}"
	small := strings.ReplaceAll(sample{content: telegramChat}.file(), "\n", "")
	for _, chats := range []string{large + "," + small, small + "," + large} {
		got := read(`{"about":"x","chats":{"list":[` + chats + `]},"left_chats":{"about":"y","list":[` + small + `]}}`)
		counts := map[string]int{}
		for _, p := range got.posts {
			counts[p.IDScope+fmt.Sprint(p.Fields)]++
		}
		if diff := difference(map[string]int{"6[{chat Mill}]": 200, "5[{chat Quay}]": 6}, counts); diff != "" || len(got.Warnings) > 0 {
			t.Error(diff, got.Warnings)
		}
	}
}

func TestABareGeometryIsAnOutline(t *testing.T) {
	if got := read(`{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2],[0,0]]]}`); len(got.outlines) != 1 || len(got.outlines[0].Rings[0]) != 4 {
		t.Errorf("got %+v", got)
	}
}
