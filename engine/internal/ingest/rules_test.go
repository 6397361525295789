package ingest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// brief writes a post on one line. It leaves out what is empty, and the time if that is noon.
func brief(p post.Post) string {
	parts := []string{p.ID, "@" + p.Author, strconv.Quote(p.Text)}
	add := func(isThere bool, part string) {
		if isThere {
			parts = append(parts, part)
		}
	}
	add(p.Time != noon, time.UnixMilli(p.Time).UTC().Format(time.RFC3339))
	add(p.Kind != post.Original, p.Kind.String())
	add(p.Parent != "", p.Parent)
	add(p.RepostedAuthor != "", "from="+p.RepostedAuthor)
	add(p.IDScope != "", "in="+p.IDScope)
	add(p.IsEdit, "edit")
	for metric, count := range p.Counts {
		add(count.IsSet, fmt.Sprintf("%s=%d", post.MetricNames[metric], count.Value))
	}
	for _, field := range p.Fields {
		parts = append(parts, field.Name+":"+field.Value)
	}
	add(p.Location != post.Nowhere, fmt.Sprintf("%v=%v,%v", p.Location, p.Lat, p.Lon))
	add(p.URL != "", p.URL)
	add(len(p.Links) > 0, fmt.Sprint(p.Links))
	return strings.TrimSpace(strings.Join(parts, " "))
}

// sample is a file, in which NOON and UNIX stand for one moment, and its posts in brief, a line each.
type sample struct{ name, content, want string }

func (s sample) file() string {
	return strings.NewReplacer("NOON", "2024-03-01T12:00:00Z", "UNIX", "1709294400").Replace(s.content)
}

func (s sample) check(t *testing.T, options api.ImportOptions) *result {
	t.Helper()
	got := readFrom(strings.NewReader(s.file()), options)
	var lines, want []string
	for _, p := range got.posts {
		lines = append(lines, brief(p))
	}
	for line := range strings.Lines(s.want) {
		want = append(want, strings.TrimSpace(line))
	}
	if !slices.Equal(lines, want) {
		t.Errorf("%s: got\n%s\nwant\n%s\n%s %q", s.name, strings.Join(lines, "\n"), strings.Join(want, "\n"), got.Failure, got.Warnings)
	}
	return got
}

var ruleSamples = []sample{
	{"a handle before a display name", "when,Display Name,Handle,Message\nNOON,Ana Lee,@ana,rain\n", `@ana "rain"`},
	{"a handle under a misleading name", "UserScreenName,UserName,Timestamp,Text\nAna Lee,@ana,NOON,rain\n", `@ana "rain"`},
	{"a poster beside a name", "name,user_posted,description,date_posted,timestamp\nAna Lee,ana,rain all day,NOON,2025-01-01T00:00:00Z\n", `@ana "rain all day"`},
	{"a page as the author", "Date (GMT),Facebook Page,Post Message,Reactions,Comments,Shares\n2024-03-01 12:00,Quay Watch,rain,\"1,204\",2,3\n", `@Quay Watch "rain" likes=1204 shares=3 comments=2`},
	{"people before their channel", "message_id,sender_id,channel,date,text\n1,700100,quay,NOON,rain\n2,700200,quay,NOON,wind\n", "1 @700100 \"rain\" in=quay channel:quay\n2 @700200 \"wind\" in=quay channel:quay"},
	{"channels that number their messages", "id,Channel Username,date,message,views,forwards\n1,quay,NOON,rain,1.2K,4\n1,mill,NOON,wind,7,0\n2,quay,NOON,hail,1,0\n2,mill,NOON,snow,1,0\n",
		"1 @quay \"rain\" in=quay shares=4 views=1200\n1 @mill \"wind\" in=mill shares=0 views=7\n2 @quay \"hail\" in=quay shares=0 views=1\n2 @mill \"snow\" in=mill shares=0 views=1"},
	{"a nested path", `{"aweme_id":"71","create_time":UNIX,"desc":"rain all day","music":{"title":"a slow song","author":"bo"},"author":{"nickname":"Ana Lee","uniqueId":"ana"},"statistics":{"digg_count":5,"play_count":9}}`,
		`71 @ana "rain all day" likes=5 views=9`},
	{"comments beside their video", "video_id,video_title,video_published_at,video_like_count,channel_title,comment_id,comment_author,comment_text,comment_published_at,comment_likes,video_url\n" +
		"v1,A day at the quay,2020-01-01T00:00:00Z,900,Quay TV,c1,ana,rain,NOON,2,https://example.org/v1\nv1,A day at the quay,2020-01-01T00:00:00Z,900,Quay TV,c2,bo,wind,NOON,0,https://example.org/v1\n",
		"c1 @ana \"rain\" likes=2 channel_title:Quay TV\nc2 @bo \"wind\" likes=0 channel_title:Quay TV"},
	{"comments beside the text of their post", "post_id,post_text,id,text,author,created\np1,what a day it is,a,rain,ana,NOON\np1,what a day it is,b,wind,bo,NOON\np1,what a day it is,c,hail,cy,NOON\n",
		"a @ana \"rain\"\nb @bo \"wind\"\nc @cy \"hail\""},
	{"only the thread's id", "post_id,username,created_at,remark\nv1,ana,NOON,rain all day long\nv1,bo,NOON,wind all day long\nv1,cy,NOON,hail all day long\n",
		"@ana \"rain all day long\"\n@bo \"wind all day long\"\n@cy \"hail all day long\""},
	{"a Unix time beside a local one", "created_datetime_pst,created_unix,author,body\n01-Mar-2024 05:00:00,UNIX,ana,rain\n", `@ana "rain"`},
	{"the time of posting", "scraped_at,user_created_at,updated_at,publishedAt,user,text\n2025-01-01T00:00:00Z,2010-01-01T00:00:00Z,2024-04-01T00:00:00Z,NOON,ana,rain\n", `@ana "rain"`},
	{"a title and a body", "id,created_utc,author,subreddit,title,selftext,score,num_comments,url,permalink\nk1,UNIX,ana,quay,Rain,all day,-2,1,https://example.org/a,/r/quay/comments/k1/\nk2,UNIX,bo,quay,Wind,[removed],4,0,,/r/quay/comments/k2/\n",
		"k1 @ana \"Rain\\nall day\" likes=-2 comments=1 subreddit:quay https://www.reddit.com/r/quay/comments/k1/ [https://example.org/a]\nk2 @bo \"Wind\" likes=4 comments=0 subreddit:quay https://www.reddit.com/r/quay/comments/k2/"},
	{"posts and comments in one table", "id,created,author,title,selftext,body,parent_id\nk1,UNIX,ana,Rain at the quay,all day,,\nk2,UNIX,bo,,,wind,t3_k1\n", "k1 @ana \"Rain at the quay\\nall day\"\nk2 @bo \"wind\" reply k1"},
	{"a rating is not a count", "date,reviewer,review,score\nNOON,ana,rain,4\n", `@ana "rain"`},
	{"a link's domain is not a text", `{"result":{"posts":[{"date":"NOON","title":"Rain at the quay","caption":"example.org","account":{"name":"Ana Lee","handle":"ana"},"statistics":{"expected":{"likeCount":9},"actual":{"likeCount":2}}}]}}`, `@ana "Rain at the quay" likes=2`},
	{"a nickname before an id", "note_id,time,user_id,nickname,desc\nn1,UNIX,5f00a1,Ana Lee,rain all day\n", `n1 @Ana Lee "rain all day"`},
	{"a link's name is no author", "status_id,status_message,link_name,status_published\np1,rain,The Quay,NOON\n", `p1 @ "rain"`},
	{"a parent under a question", "id,publishedAt,authorName,text,isReplyTo\na,NOON,ana,rain,\nb,NOON,bo,wind,a\n", "a @ana \"rain\"\nb @bo \"wind\" reply a"},
	{"parents as addresses", "Date,Author,Full Text,Twitter Reply to,Twitter Retweet of\nNOON,ana,rain,http://twitter.com/bo/statuses/1,\nNOON,cy,wind,,http://twitter.com/bo/statuses/1\n", "@ana \"rain\" reply 1\n@cy \"wind\" repost 1"},
	{"Spanish", "id_comentario,fecha_publicación,nombre_usuario,texto_comentario,me_gusta\nc1,NOON,ana,lluvia,3\n", `c1 @ana "lluvia" likes=3`},
	{"Chinese", "评论ID,用户昵称,评论内容,评论时间,点赞数,回复数\nc1,安,下雨,NOON,1.5万,2\n", `c1 @安 "下雨" likes=15000 comments=2`},
	{"Russian", "Дата публикации;Автор;Текст сообщения;Лайки;Просмотры\nNOON;ана;дождь;1 200;7\n", `@ана "дождь" likes=1200 views=7`},
	{"glued words", "POSTID,PUBLISHEDAT,AUTHORNAME,POSTTEXT,LIKECOUNT\np1,NOON,ana,rain,2\n", `p1 @ana "rain" likes=2`},
	{"an author in the address", "date,text,url\nNOON,rain,https://x.com/ana/status/2\n", `2 @ana "rain" https://x.com/ana/status/2`},
	{"an author marked only by its values", "date,who,text\nNOON,@ana,rain\n", `@ana "rain"`},
	{"a listening tool", "url,indexed,published,content,parent_url,extra_author_attributes.name,extra_author_attributes.short_name,source_extended_attributes.twitter_followers\nhttp://twitter.com/ana/status/2,2024-03-02T00:00:00Z,NOON,RT @bo: rain,http://twitter.com/bo/status/1,Ana Lee,ana,70\n",
		`2 @ana "RT @bo: rain" repost 1 http://twitter.com/ana/status/2`},
	{"kinds in capitals", "Date,Author,Title,Full Text,Engagement Type,Twitter Likes\nNOON,ana,rain al...,rain all day,REPLY,3\n", `@ana "rain all day" reply likes=3`},
	{"a parent means a reply", `[{"id":"a","parent":"root","text":"rain","author":"@ana","author_id":"UC1","timestamp":UNIX},{"id":"a.b","parent":"a","text":"wind","author":"@bo","author_id":"UC2","timestamp":UNIX}]`, "a @ana \"rain\"\na.b @bo \"wind\" reply a"},
	{"a parent among several of its ids", "cid,uri,timestamp_utc,user_handle,text,to_post_cid,to_post_uri,to_root_post_uri\nb2,at://2,UNIX,ana,rain,b1,at://1,at://0\n", `at://2 @ana "rain" reply at://1`},
	{"no post is its own parent", `{"StatusId":"2","CreatedAt":"NOON","UserName":"ana","Text":"rain","Retweet":"TRUE","RetweetedStatusId":"2"}`, `2 @ana "rain" repost`},
	{"a reply shown by its conversation", "id_str,conversation_id_str,created_at,username,full_text\n" + tweetAtNoon + ",1763534649553846000,NOON,ana,rain\n", tweetAtNoon + ` @ana "rain" reply`},
	{"a forward", "date,from,text,forwarded_from\nNOON,ana,rain,Quay Office\nNOON,bo,wind,\n", "@ana \"rain\" repost from=Quay Office\n@bo \"wind\""},
	{"a retweet's shares are its original's", "date,user,text,retweet_count\nNOON,ana,RT @bo: rain,40\nNOON,bo,rain,40\n", "@ana \"RT @bo: rain\" repost\n@bo \"rain\" shares=40"},
	{"ids of another network give no time", "post_id,created_time,text\n18012345678901230,,rain\n", ""},
	{"tweets known by their words", "id,text\n" + tweetAtNoon + ",rain https://t.co/a\n", tweetAtNoon + ` @ "rain https://t.co/a"`},

	{"nested replies", `[{"id":"a","user":"ana","date":"2 days ago","timestamp":UNIX,"commentText":"rain","replies":[{"id":"b","user":"bo","timestamp":UNIX,"commentText":"wind","replies":[{"id":"c","user":"cy","timestamp":UNIX,"commentText":"hail"}]}]}]`,
		"a @ana \"rain\"\nb @bo \"wind\" reply a\nc @cy \"hail\" reply b"},
	{"replies of another shape, further down", `{"data":[{"id":"p","message":"rain","created_time":"NOON","from":{"name":"Ana Lee"},"comments":{"data":[{"id":"c","text":"wind","timestamp":"NOON","username":"bo"}]}}]}`, "p @Ana Lee \"rain\"\nc @bo \"wind\" reply p"},
	{"a post beside its comments", `{"post":{"id":"p","title":"Rain at the quay","created":"NOON","author":"ana"},"comments":[{"id":"c","body":"wind","created":"NOON","author":"bo"}]}`, "p @ana \"Rain at the quay\"\nc @bo \"wind\" reply p"},
	{"a post with other lists", `{"id":"p","caption":"rain","timestamp":"NOON","ownerUsername":"ana","images":[{"taken_at":UNIX,"size":{"w":1}}],"taggedUsers":[{"username":"bo","created_at":"NOON"}]}`, `p @ana "rain"`},
	{"a chat with a title", `{"title":"Quay","participants":[{"name":"ana"}],"messages":[{"sender_name":"ana","timestamp_ms":UNIX000,"content":"rain"}]}`, `@ana "rain"`},
	{"a wrapper with a date and a channel", `{"channel":{"name":"quay","topic":"x"},"exportedAt":"2025-01-01T00:00:00Z","messages":[{"id":"m","type":"Default","timestamp":"NOON","content":"rain","author":{"id":"7","name":"ana","nickname":"Ana Lee"},"reactions":[{"count":1}]}]}`, `m @ana "rain"`},
	{"posts beside people", `{"users":[{"name":"ana","description":"I like the rain","created_at":"2010-01-01"}],"posts":[{"text":"rain","date":"NOON","user":"ana"}]}`, `@ana "rain"`},
	{"lists of posts and of comments", `{"posts":[{"id":"p","text":"rain","date":"NOON","user":"ana"}],"comments":[{"comment_id":"c","body":"wind","created":"NOON","author":"bo"}]}`, "p @ana \"rain\"\nc @bo \"wind\""},
	{"an envelope of another site", `{"item_id":"x","timestamp_collected":1750000000000,"source_platform":"example.org","id":4,"data":{"id":"p","text":"rain","createdAt":"NOON","author":{"handle":"ana"}}}`, `p @ana "rain"`},

	{"Python's bytes", "date,user,text\nNOON,b'ana',b'RT @bo: it\\xe2\\x80\\x99s\\nwet'\nNOON,bo,\"b\"\"it's wet\"\"\"\n", "@ana \"RT @bo: it’s\\nwet\" repost\n@bo \"it's wet\""},
	{"JSON strings", "date,user,text\nNOON,ana,\"\"\"caf\\u00e9 \\ud83c\\udf27\"\"\"\n", `@ana "café 🌧"`},
	{"a quotation is not a JSON string", "date,user,text\nNOON,ana,\"\"\"rain\"\"\"\n", `@ana "\"rain\""`},
	{"UTF-8 read as Latin-1", `[{"media":[{"uri":"m/1.jpg","creation_timestamp":UNIX,"title":"caf\u00c3\u00a9 in the \u00e2\u0098\u0094"}]}]`, `m/1.jpg @ "café in the ☔"`},
	{"Facebook's download", `[{"timestamp":UNIX,"data":[{"post":"caf\u00c3\u00a9"},{"update_timestamp":1750000000}]}]`, `@ "café"`},
	{"UTF-8 read as Windows-1252", "date,user,text\nNOON,ana,itâ€™s wet\nNOON,bo,CAFÉ… SÃO\n", "@ana \"it’s wet\"\n@bo \"CAFÉ… SÃO\""},
	{"a tag that someone typed", "date,user,text\nNOON,ana,try <img src=x> there\n", "@ana \"try <img src=x> there\""},
	{"HTML in some comments", "date,user,text\nNOON,ana,1 < 2 > 0 <3\nNOON,bo,wet<br>see <a href='https://example.org'>this</a> &#39;now&#39;\n", "@ana \"1 < 2 > 0 <3\"\n@bo \"wet\\nsee this 'now'\" [https://example.org]"},
	{"a mention that touches a word", `{"created_at":"NOON","content":"<p>RT <span><a class=\"mention\" href=\"https://example.org/@bo\">@<span>bo</span></a></span>rain</p>"}`, `@ "RT @bo rain" repost`},
	{"a little Shift-JIS", "date,user,text\nNOON,ana,rain all day\nNOON,bo,\x83\x8c\x83\x43\x83\x93\x82\xaa\x82\xa8\x82\xbb\x82\xa2\n", "@ana \"rain all day\"\n@bo \"レインがおそい\""},
}

func TestGeneralRules(t *testing.T) {
	for _, s := range ruleSamples {
		s.check(t, api.ImportOptions{})
	}
}

func TestAnEmojiInAWorkbookIsWhole(t *testing.T) {
	if got := read(workbook(sheetOf("Date|Text", "45352.5|wet _xD83C__xDF27_"))); got.posts[0].Text != "wet 🌧" {
		t.Errorf("got %+v", got.posts)
	}
}

func TestAChosenParentMeansWhatItsNameSays(t *testing.T) {
	const content = "id,date,text,retweet_of_post,under\nb,NOON,rain,a,z\n"
	sample{"repost", content, `b @ "rain" repost a`}.check(t, api.ImportOptions{Columns: map[string]string{"parent": "retweet_of_post"}})
	sample{"reply", content, `b @ "rain" reply z`}.check(t, api.ImportOptions{Columns: map[string]string{"parent": "under"}})
}

func TestShortCategoriesAreKeptAndOthersOnRequest(t *testing.T) {
	var content strings.Builder
	content.WriteString("date,user,text,party,my code,stance,followers,ticket,user_timezone,avatar\n")
	for i := range 40 {
		fmt.Fprintf(&content, "2024-03-01T12:00:00Z,u%d,gauge %[1]d,P%d,k%d,%d,%d,t%[1]d,Leeds,https://example.org/a.png\n", i, i%3, i%4, i%2, i%5)
	}
	for want, options := range map[string]api.ImportOptions{
		"[party my code stance]":     {},
		"[my code stance followers]": {Fields: []string{"Followers"}, SkipFields: []string{"party"}},
	} {
		got := readFrom(strings.NewReader(content.String()), options)
		if fmt.Sprint(got.Fields) != want || len(got.posts[7].Fields) != 3 || !slices.Contains(got.posts[7].Fields, post.Field{Name: "my code", Value: "k3"}) || len(got.Warnings) > 0 {
			t.Errorf("got %v, %+v and %q, want %s", got.Fields, got.posts[7].Fields, got.Warnings, want)
		}
	}
	if got := readFrom(strings.NewReader(content.String()), api.ImportOptions{Fields: []string{"age"}}); !got.says(`no column "age"`) {
		t.Errorf("got %q", got.Warnings)
	}
	sample{"a known shape", `{"id_str":"2","created_at":"NOON","text":"rain","user":{"screen_name":"ana","followers_count":7}}`,
		`2 @ana "rain" user.followers_count:7 https://x.com/ana/status/2`}.check(t, api.ImportOptions{Fields: []string{"user.followers_count"}})
}

func TestOwnExportsReadBackWhole(t *testing.T) {
	const want = `2 @ana "=rain" repost from=bo in=quay likes=0 views=9 likes:many party:P https://example.org/2`
	for _, content := range []string{
		`{"id":"2","time":"NOON","author":"ana","text":"=rain","kind":"repost","language":"en","likes":0,"views":9,"url":"https://example.org/2","source":"a.csv","id_scope":"quay","reposted_author":"bo","fields":{"likes":"many","party":"P"}}`,
		"id,time,author,text,kind,parent,lat,lon,location,lang,links,sentiment,language,likes,shares,views,url,source,id_scope,reposted_author,field:likes,party\n" +
			"2,NOON,ana,'=rain,repost,,,,,,,neutral,en,0,,9,https://example.org/2,a.csv,quay,bo,many,P\n",
	} {
		if got := (sample{"own", content, want}).check(t, api.ImportOptions{}); got.posts[0].Source != "a.csv" {
			t.Errorf("the source is %q", got.posts[0].Source)
		}
	}
}
