package ingest

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	createdAtNoon = `"created_at":"Fri Mar 01 12:00:00 +0000 2024"`
	// weiboAtNoon is a Weibo id that holds that time.
	weiboAtNoon = "5007205988302848"
)

var (
	rain        = post.Post{Text: "rain"}
	rainByAna   = post.Post{Author: "ana", Text: "rain"}
	tweetOfRain = post.Post{ID: "2", Author: "ana", Text: "rain"}
	rainInLeeds = post.Post{Text: "rain", Lat: 53.8, Lon: -1.5, Location: post.AtPoint}
)

// siblingExamples are the formats in other versions, and after other programs have had them.
var siblingExamples = []example{
	{"Twitter API v1.1", "97\r\n{\"id_str\":\"2\"," + createdAtNoon + `,"text":"rain","user":{"screen_name":"ana"}}` + "\r\n\r\n", tweetOfRain},
	{"Twitter API v1.1", `{"statuses":[{"id_str":"2",` + createdAtNoon + `,"full_text":"rain","user":{"screen_name":"ana"}}],"search_metadata":{"count":1}}`, tweetOfRain},
	{"Twitter API v1.1", fmt.Sprintf("%q\n", `{"id_str":"2",`+createdAtNoon+`,"text":"rain","user":{"screen_name":"ana"}}`), tweetOfRain},
	{"Twitter API v1.1", `{"_id":{"$oid":"a"},"id":{"$numberLong":"2"},"created_at":{"$date":{"$numberLong":"1709294400000"}},"text":"rain","user":{"screen_name":"ana"}}`, tweetOfRain},
	{"Twitter API v1.1", `{"hits":{"hits":[{"_id":"a","_source":{"id":2,` + createdAtNoon + `,"text":"rain","user":{"screen_name":"ana"}}}]}}`, tweetOfRain},
	{"Twitter API v1.1", `{"id":1.7635346495538463e+18,` + createdAtNoon + `,"text":"rain","user":{"screen_name":"ana"}}`, rainByAna},
	{"Twitter API v1.1", "Grailbird.data.tweets_2024_03 = \n [ {\"id_str\":\"2\",\"created_at\":\"2024-03-01 12:00:00 +0000\",\"text\":\"rain\",\"user\":{\"screen_name\":\"ana\"}} ]", tweetOfRain},
	{"Twitter API v1.1", `window.YTD.tweet.part0 = [ {"id_str":"2",` + createdAtNoon + `,"full_text":"rain","entities":{},"geo":{"coordinates":["53.8","-1.5"]}} ]`,
		post.Post{ID: "2", Text: "rain", Lat: 53.8, Lon: -1.5, Location: post.AtPoint}},
	{"Twitter archive", `window.YTD.tweets.part2 = [ {"tweet":{"id_str":"2",` + createdAtNoon + `,"full_text":"rain","entities":{}}} ];`, post.Post{ID: "2", Text: "rain"}},
	{"Twitter API v2, flattened", `{"id":"2","text":"RT @bo: r…","author_id":"5","author":{"username":"ana"},"created_at":"2024-03-01T12:00:00Z",
		"referenced_tweets":[{"type":"retweeted","id":"1","text":"rain","author":{"username":"bo"}}]}`,
		post.Post{ID: "2", Author: "ana", Text: "RT @bo: rain", Kind: post.Repost, Parent: "1"}},
	{"Twitter API v2", `{"data":{"id":"` + tweetAtNoon + `","text":"rain"},"matching_rules":[{"id":"9"}]}`, post.Post{ID: tweetAtNoon, Text: "rain"}},
	{"X GraphQL", `{"data":{"search":{"instructions":[{"entries":[{"content":{"result":{"tweet":{"rest_id":"2","core":{"user_results":{"result":{"legacy":{"screen_name":"ana"}}}},
		"note_tweet":{"note_tweet_results":{"result":{"text":"rain"}}},"legacy":{"full_text":"r…",` + createdAtNoon + `}}}}}]}]}}}`, tweetOfRain},
	{"Bluesky Jetstream", `{"did":"d","time_us":1709294400000000,"kind":"commit","commit":{"operation":"create","collection":"app.bsky.feed.repost","rkey":"k","record":{"subject":{"uri":"at://1"}}}}`,
		post.Post{ID: "at://d/app.bsky.feed.repost/k", Author: "d", Kind: post.Repost, Parent: "at://1"}},
	{"Bluesky API", `{"thread":{"post":{"uri":"2","author":{"handle":"ana"},"record":{"text":"rain","createdAt":"2024-03-01T12:00:00Z"}}}}`, tweetOfRain},
	{"JSON", `{"uri":"2","author":{"handle":"ana","created_at":"2020-01-01T00:00:00Z"},"record":{"text":"rain","created_at":"2024-03-01T12:00:00Z"}}`, tweetOfRain},
	{"Mastodon statuses", `[{"id":"2","created_at":"2024-03-01T12:00:00Z","account":{"acct":"ana"},"content":"","reblog":{"id":"1","account":{"acct":"bo"},"content":"<p>rain</p>"}}]`,
		post.Post{ID: "2", Author: "ana", Text: "RT @bo: rain", Kind: post.Repost, Parent: "1"}},
	{"Mastodon statuses", ":thump\n\nevent: update\ndata: " + `{"id":2,"created_at":"2024-03-01T12:00:00Z","account":{"acct":"ana"},"content":"rain"}`, tweetOfRain},
	{"JSON", `{"orderedItems":[{"id":"2","published":"2024-03-01T12:00:00Z","object":{"content":"<p>rain</p>"}}]}`, post.Post{ID: "2", Text: "rain"}},
	{"JSON", `{"id":{"0":2},"date":{"0":1709294400000},"user":{"0":{"username":"ana"}},"text":{"0":"rain"}}`, tweetOfRain},
	{"JSON", `{"id_str":{"0":"2"},"created_at":{"0":1709294400000},"user":{"0":{"screen_name":"ana"}},"text":{"0":"rain"}}`, tweetOfRain},
	{"JSON", fmt.Sprintf("[%q]", `{"time":1709294400,"text":"rain"}`), rain},
	{"JSON", `{"time":[1709294400],"text":["rain"]}`, rain},
	{"JSON", `{"columns":["time","text"],"index":[0],"data":[[1709294400000,"rain"]]}`, rain},
	{"JSON", `{"range":"A1:B2","values":[["time","text"],["1709294400","rain"]]}`, rain},
	{"JSON", `{"message":"ok","result":[{"time":1709294400,"text":"rain"}]}`, rain},

	{"twarc-csv", "text,id,type,referenced_tweets,conversation_id,created_at,author.username,\n" + `"""rain""",2,,"[{""type"": ""quoted"", ""id"": ""1""}]",2,2024-03-01T12:00:00Z,ana,` + "\nsun,1,quoted,,1,2024-03-01T11:00:00Z,bo,\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Quote, Parent: "1"}},
	{"twint", "id,conversation_id,created_at,date,time,timezone,username,tweet\n2,2,1709294400000,2024-03-01,17:30:00,IST,ana,rain\n", tweetOfRain},
	{"twint", "id,conversation_id,created_at,date,time,timezone,username,tweet\n2,2,2024-03-01 13:00:00 W. Europe Standard Time,2024-03-01,13:00:00,+0100,ana,rain\n", tweetOfRain},
	{"twint", "id;conversation_id;date;time;timezone;username;tweet;link\n1,76353E+18;1,76353E+18;01/03/2024;13:00:00;100;ana;rain;https://example.org/ana/status/" + tweetAtNoon + "\n",
		post.Post{ID: tweetAtNoon, Author: "ana", Text: "rain"}},
	{"rtweet", `"","user_id","status_id","created_at","screen_name","text","is_retweet","geo_coords"` + "\n" + `"1","5","2",2024-03-01 12:00:00,"ana","rain",FALSE,"c(NA, NA)"`, tweetOfRain},
	{"4CAT", "id,thread_id,unix_timestamp,body,author,is_reply\n2,1,1709294400,rain,ana,yes\n", post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Reply}},
	{"twitwi", "id,timestamp_utc,local_time,user_screen_name,text,to_tweetid,links\n2,1709294400.0,2024-03-01T13:00:00,ana,rain,1,https://example.org/a|https://example.org/b\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Reply, Parent: "1", Links: []string{"https://example.org/a", "https://example.org/b"}}},
	{"Twitter archive", "tweet_id,timestamp,text,retweeted_status_id,retweeted_status_timestamp,expanded_urls\n2,2024-03-01 12:00:00 +0000,rain,1,2020-01-01 00:00:00 +0000,\n",
		post.Post{ID: "2", Text: "rain", Kind: post.Repost, Parent: "1"}},
	{"Apify", "author/createdAt,author/userName,conversationId,createdAt,fullText,id,text,twitterUrl\n2010-01-01,ana,2,Fri Mar 01 12:00:00 +0000 2024,r…,2,rain all day,\n",
		post.Post{ID: "2", Author: "ana", Text: "rain all day"}},
	{"snscrape", ",date,content,renderedContent,id,user,conversationId,coordinates,place\n" + `0,2024-03-01 12:00:00+00:00,rain,rain,2,"{'_type': 'User', 'username': 'ana'}",2,"Coordinates(longitude=-1.5, latitude=53.8)","Place(fullName='Leeds', name='Leeds')"`,
		post.Post{ID: "2", Author: "ana", Text: "rain", Place: "Leeds", Lat: 53.8, Lon: -1.5, Location: post.AtPlace}},
	{"Weibo search", "\ufeffid,bid,用户昵称,微博正文,发布时间\n" + weiboAtNoon + "\t,b,安,下雨,2024-03-01 20:00\n", post.Post{ID: weiboAtNoon, Author: "安", Text: "下雨"}},
	{"Weibo search", "id,bid,用户昵称,微博正文,发布时间\n5.00721E+15,b,安,下雨,2024/3/1 20:00\n", post.Post{ID: "b", Author: "安", Text: "下雨"}},
	{"Weibo crawler", "id,bid,正文,日期,完整日期,是否原创,源微博id\n2,b,下雨,2024-03-01,2024-03-01 20:00:00,False,1\n", post.Post{ID: "2", Text: "下雨", Kind: post.Repost, Parent: "1"}},
	{"NodeXL", workbook(sheetOf("||Other Columns", "Vertex 1|Vertex 2|ID|Tweet|Tweet Date (UTC)|Imported ID|Latitude|Longitude", "ana|bo|3|rain|45352.5|2|0|0")), tweetOfRain},
	{"TAGS", zipped("xl/worksheets/sheet1.xml", sheetOf("Settings|Value", "Last run|45352.5"), "xl/worksheets/sheet2.xml", sheetOf("id_str|from_user|text|created_at", "2|ana|rain|Fri Mar 01 12:00:00 +0000 2024")), tweetOfRain},
	{"Excel workbook", workbook(sheetOf("Date|Time|Text", "45352|0.5|ra_x0069_n")), rain},
	{"Excel workbook", zipped("xl/workbook.xml", `<workbook><workbookPr date1904="1"/></workbook>`, "xl/worksheets/sheet1.xml", sheetOf("Date|Text", "43890.5|rain")), rain},

	{"CSV", "id,created_at,text,extended_tweet.full_text,user.screen_name,user.utc_offset\n2,2024-03-01T12:00:00Z,r…,rain all day,ana,-3600\n", post.Post{ID: "2", Author: "ana", Text: "rain all day"}},
	{"CSV", "id,time,text,in_reply_to_status_id\n1.76353E+18,1709294400,rain,1.76352E+18\n", post.Post{Text: "rain", Kind: post.Reply}},
	{"CSV", "text,created_at,timestamp\nrain,01/03/2024 12:00,1.70929E+12\n", rain},
	{"CSV", "id,date,text\n5.00721E+15,01/03/2024 12:00,rain\n", rain},
	{"CSV", "id,time,text,author,referenced_tweets\n" + `2,1709294400,rain,"{'name': ""O'Lee"", 'url': None, 'username': 'ana'}","[{'type': 'quoted', 'id': '1', 'text': 'a ""b"" c\'d'}]"`,
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Quote, Parent: "1"}},
	{"CSV", "id,date,text\n1.76353E+18,01/03/2024 12:00,rain\n", rain},
	{"CSV", "id,time,text\n1763534649553846273.0,1709294400,rain\n", post.Post{ID: "1763534649553846273", Text: "rain"}},
	{"CSV", "id,date,text\n1763534649553846272.0,2024-03-01 12:00,rain\n", rain},
	{"CSV", "id,date,text\n" + tweetAtNoon + ",2024-03-01 20:00:00 CST,rain\n", post.Post{ID: tweetAtNoon, Text: "rain"}},
	{"CSV", "id,date,text\n" + tweetAtNoon + ",2024-03-01,rain\n", post.Post{ID: tweetAtNoon, Text: "rain"}},
	{"CSV", "text,created_at,timestamp\nrain,2024-03-01 12:00,1.70929E+12\n", rain},
	{"CSV", "Exported,2024-03-02\nRows,1\n\nDate (EST),Text\n2024-03-01 07:00,rain\n", rain},
	{"CSV with semicolons", "sep=;\rDatum;Uhrzeit;Nachricht;Breitengrad;La\u0308ngengrad\r01.03.2024;12:00;rain;53,8;-1,5\r", rainInLeeds},
	{"CSV", "date,time,text\n2024-03-01 00:00:00,12:00:00 PM,rain\n", rain},
	{"CSV", "year,month,day,hour,minute,text\n2024,Mar,1,12,0,rain\n", rain},
	{"CSV", "time,text,retweet\n1709294400,rain,1\n1,,25\n", rain},
	{"CSV", "text,text,time\n,rain,1709294400\n", rain},
	{"CSV", "time,text\n" + `1709294400,"they said \"rain\", again"`, post.Post{Text: `they said "rain", again`}},
	{"CSV", "X,Y,time,text\n-1.5,53.8,1709294400,rain\n", rainInLeeds},
	{"CSV", "time,text,geometry\n1709294400,rain,POINT (-1.5 53.8)\n", rainInLeeds},
	{"CSV", "time,text,latlon\n1709294400,rain,\"53,8; -1,5\"\n", rainInLeeds},
	{"CSV", "time,text,Latitude (deg),Longitude (deg)\n1709294400,rain,53°48′N,1° 30' W\n", rainInLeeds},
	{"CSV", "time,text,lat,lon\n1709294400,rain,５３．８,(1.5)\n", rainInLeeds},
	{"CSV", "time,text,lat,lon\n1709294400,rain,+53.8,1.5-\n", rainInLeeds},
	{"CSV", "time,text,coordinates\n1709294400,rain,\"37.7,-122.4\"\n", post.Post{Text: "rain", Lat: 37.7, Lon: -122.4, Location: post.AtPoint}},
	{"CSV", "time,text,place\n1709294400,rain,Zu\u0308rich\n", post.Post{Text: "rain", Place: "Zürich"}},
	{"CSV", "2024-03-01,12:00:00,rain all day long\n", post.Post{Text: "rain all day long"}},
	{"CSV", must(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String("time,text\n1709294400,rain\n")), rain},
	// This is bzip2, which Go cannot write.
	{"CSV", "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xe5\x61\xbf\xc0\x00\x00\x0c\x59\x80\x00\x10\x00\x04\x74\xa0\x22\x23\x14\x40\x20\x00\x31\x4c\x00\x13\x42\x26\x80\x60\xf5\x41\x59\x85\xeb\x6d\xf0\xad\xa7\x08\x4a\x10\xf2\xc9\xf1\x77\x24\x53\x85\x09\x0e\x56\x1b\xfc\x00", rain},
}

// sheetOf writes a worksheet whose cells are given between bars.
func sheetOf(rows ...string) string {
	var sheet strings.Builder
	for _, row := range rows {
		sheet.WriteString("<row><c><v>" + strings.ReplaceAll(row, "|", "</v></c><c><v>") + "</v></c></row>")
	}
	return "<worksheet><sheetData>" + sheet.String() + "</sheetData></worksheet>"
}

func TestCodePagesAreToldApart(t *testing.T) {
	texts := map[string]string{
		"GB18030": "今天的雨下得很大，我们都没有出门。", "Shift-JIS": "今日は雨がたくさん降っています。", "CP949": "오늘은 비가 많이 내리고 있습니다",
		"Windows-1251": "Сегодня весь день идёт сильный дождь", "Windows-1253": "Σήμερα βρέχει πολύ στην πόλη", "Windows-1256": "المطر ينزل اليوم على المدينة",
		"Windows-1250": "Dziś pada deszcz w Łodzi", "Windows-1254": "Bugün yağmur yağıyor", "Windows-1252": "“Chuva” em São João, à tarde…", "UTF-8": "rain ☔",
	}
	for _, name := range api.Encodings {
		page, options := must(New(api.ImportOptions{Encoding: name})).codePage, api.ImportOptions{}
		label := strings.Replace(name, "CP", "Windows-", 1)
		saved := must(must(htmlindex.Get(label)).NewEncoder().String(texts[name]))
		if page.common == "" && page.alphabet != nil {
			options.Encoding = name
		}
		got := readFrom(strings.NewReader("time,text\n1709294400,\""+saved+"\"\n"), options)
		if len(got.posts) != 1 || got.posts[0].Text != texts[name] || got.says(name) != (page.common != "") {
			t.Errorf("%s: got %+v, %q", name, got.posts, got.Warnings)
		}
	}
}

func TestStrayQuotationMarksJoinNoRows(t *testing.T) {
	got := read("time\ttext\n2024-03-01T12:00Z\t\"rain\n2024-03-01T12:01Z\twind\n2024-03-01T12:02Z\tsun\"\n")
	if got.Posts != 3 || got.posts[0].Text != `"rain` {
		t.Errorf("got %+v", got.posts)
	}
}

func TestIDsThatWouldMergeOtherPostsAreNotUsed(t *testing.T) {
	for warning, format := range map[string]string{
		"different posts share": "7,2024-03-01T12:00Z,gauge %d",
		"has rounded the ids":   "50072059883028%[1]d0,2024-03-01T12:00Z,gauge %[1]d",
	} {
		if got := read("id,time,text\n" + lines(9, format)); got.posts[0].ID != "" || !got.says(warning) {
			t.Errorf("got %+v, %q", got.posts[0], got.Warnings)
		}
	}
}

func TestIDsOfOtherNetworksGiveNoTime(t *testing.T) {
	if got := read("id,time,text\n112020317798400000,2024-03-01T12:00Z,rain\n112020317798400017,,wind\n"); got.Posts != 1 || got.Skipped != 1 {
		t.Errorf("got %+v", got.posts)
	}
}

func TestOneIDSettlesTheZoneOfItsColumn(t *testing.T) {
	got := read("id,time,user,text\n,2024-03-01 14:00,ana,rain\n" + tweetAtNoon + ",2024-03-01 14:00,bo,wind\n")
	if got.posts[0].Time != noon || len(got.Warnings) > 0 {
		t.Errorf("got %+v, %q", got.posts, got.Warnings)
	}
}

func TestSwappedAxes(t *testing.T) {
	const header, possible, beyond = "time,text,lat,lon\n", "1709294400,gauge %d,10,50", "1709294400,gauge %d,120,30"
	for name, c := range map[string]struct {
		rows      string
		isSwapped bool
	}{
		"a third of the rows":  {lines(20, possible) + lines(10, beyond), true},
		"after the first rows": {lines(2*table.SampleRows, "1709294400,gauge %d,,") + lines(1, beyond), true},
		"one slip":             {lines(20, possible) + lines(1, beyond), false},
	} {
		got := read(header + c.rows)
		if last := got.posts[len(got.posts)-1]; (last.Lon == 120) != c.isSwapped || got.says("exchanged") != c.isSwapped {
			t.Errorf("%s: got %+v, %q", name, last, got.Warnings)
		}
	}
}

func TestRecordsKeyedByName(t *testing.T) {
	if got := read(fmt.Sprintf(`{"0":`+jsonLine+`,"1":`+jsonLine+`}`, 1, 2)); got.Posts != 2 {
		t.Errorf("got %+v", got.FileReport)
	}
}

func TestKnownShapeCanBeMapped(t *testing.T) {
	const tweet = `{"id_str":"2",` + createdAtNoon + `,"text":"rain","user":{"screen_name":"ana","name":"Ana Lee"}}`
	if got := read(tweet); len(got.Header) != 5 || got.Header[4] != "user.name" || got.Preview[0][4] != "Ana Lee" {
		t.Errorf("got %+v", got.FileReport)
	}
	got := readFrom(strings.NewReader(tweet), api.ImportOptions{Columns: map[string]string{"author": "user.name", "id": api.NoColumn}})
	if diff := difference([]post.Post{{Time: noon, Author: "Ana Lee", Text: "rain"}}, got.posts); diff != "" {
		t.Error(diff)
	}
}

// discard takes posts and keeps none.
type discard struct{ record.Sink }

func (discard) AddPost(*post.Post)  {}
func (discard) Advance(int64) error { return nil }

func BenchmarkRead(b *testing.B) {
	const rows = 100_000
	for name, content := range map[string]string{
		"table":   "id,time,user,lat,lon,text\n" + lines(rows, "%d,2024-03-01T10:00:00Z,ana,53.8,-1.5,the river is rising at the gauge"),
		"records": lines(rows, jsonLine),
		"tweets":  lines(rows, `{"id_str":"%d",`+createdAtNoon+`,"text":"the river is rising","user":{"screen_name":"ana"}}`),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(content)))
			b.ReportAllocs()
			for b.Loop() {
				if report := must(New(api.ImportOptions{})).Read(name, strings.NewReader(content), 0, discard{}); report.Posts != rows {
					b.Fatalf("got %+v", report)
				}
			}
		})
	}
}
