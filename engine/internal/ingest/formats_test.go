package ingest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var noon = at("2024-03-01T12:00:00Z")

// tweetAtNoon is an id that holds that time.
const tweetAtNoon = "1763534649553846272"

type example struct {
	name, content string
	// want leaves out the time, which is noon.
	want post.Post
}

var recordExamples = []example{
	{"Twitter API v1.1", `{"id":9007199254740993,"created_at":"Fri Mar 01 12:00:00 +0000 2024","text":"RT @bo: cut…","user":{"screen_name":"ana","location":"Leeds"},
		"coordinates":{"coordinates":[-1.5,53.8]},"retweeted_status":{"id_str":"1","created_at":"Fri Mar 01 11:00:00 +0000 2024","text":"cut…","user":{"screen_name":"bo"},
		"extended_tweet":{"full_text":"rain &amp; wind \ud83d","entities":{"urls":[{"expanded_url":"https://example.org"}]}}}}`,
		post.Post{ID: "9007199254740993", Author: "ana", Profile: "Leeds", Text: "RT @bo: rain & wind \ufffd", Kind: post.Repost, Parent: "1", Lat: 53.8, Lon: -1.5, Location: post.AtPoint, Links: []string{"https://example.org"}}},
	{"Twitter API v2", `{"data":[{"id":"2","text":"cut","note_tweet":{"text":"rain"},"author_id":"5","created_at":"2024-03-01T12:00:00.000Z","geo":{"place_id":"p"},"referenced_tweets":[{"type":"replied_to","id":"1"}]}],
		"includes":{"users":[{"id":"5","username":"ana"}],"places":[{"id":"p","full_name":"Leeds","geo":{"bbox":[-2,53,-1,54]}}]}}`,
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Reply, Parent: "1", Place: "Leeds", Lat: 53.5, Lon: -1.5, Location: post.AtPlace}},
	{"Zeeschuimer", `{"source_platform":"twitter.com","data":{"rest_id":"2","core":{"user_results":{"result":{"core":{"screen_name":"ana"}}}},
		"legacy":{"full_text":"rain","created_at":"Fri Mar 01 12:00:00 +0000 2024","quoted_status_id_str":"1"},"quoted_status_result":{"result":{"__typename":"TweetTombstone"}}}}`,
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Quote, Parent: "1"}},
	{"snscrape", `{"id":2,"date":"2024-03-01T12:00:00+00:00","rawContent":"rain","user":{"username":"ana"},"place":{"fullName":"Leeds"},"coordinates":{"latitude":53,"longitude":-2}}`,
		post.Post{ID: "2", Author: "ana", Text: "rain", Place: "Leeds", Lat: 53, Lon: -2, Location: post.AtPlace}},
	{"Apify", `[{"id":"2","createdAt":"Fri Mar 01 12:00:00 +0000 2024","text":"rain all day","fullText":"rain…","author":{"userName":"ana"},"place":{}}]`,
		post.Post{ID: "2", Author: "ana", Text: "rain all day"}},
	{"Weibo crawler", `{"user":{},"weibo":[{"id":2,"bid":"b","screen_name":"安","text":"下雨","created_at":"2024-03-01T20:00:00+08:00","retweet":{"id":1}}]}`,
		post.Post{ID: "2", Author: "安", Text: "下雨", Kind: post.Repost, Parent: "1"}},
	{"Bluesky Jetstream", `{"$type":"message","payload":{"did":"d","time":"2024-03-01T12:00:00Z","operation":"update","collection":"app.bsky.feed.post","rkey":"k",
		"record":{"text":"rain","createdAt":"0000-01-01T00:00:00Z","langs":["en-GB"]}}}`,
		post.Post{ID: "at://d/app.bsky.feed.post/k", Author: "d", Text: "rain", Lang: "en", IsEdit: true}},
	{"Bluesky API", `{"feed":[{"post":{"uri":"at://2","author":{"handle":"ana"},"record":{"text":"rain","createdAt":"2024-03-01T12:00:00Z","reply":{"parent":{"uri":"at://1"}}}}}]}`,
		post.Post{ID: "at://2", Author: "ana", Text: "rain", Kind: post.Reply, Parent: "at://1"}},
	{"Mastodon stream", `{"event":"update","payload":"{\"id\":\"2\",\"created_at\":\"2024-03-01T12:00:00Z\",\"account\":{\"acct\":\"ana\"},\"content\":\"<p>1 &lt; 2</p><p><a href=\\\"https://example.org\\\">see</a></p>\"}"}`,
		post.Post{ID: "2", Author: "ana", Text: "1 < 2\nsee", Links: []string{"https://example.org"}}},
	{"GeoJSON", `{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[-1.5,53.8]},"properties":{"text":"rain","created_at":"2024-03-01T12:00:00+00:00Z","url":"https://example.org/a/status/2"}}]}`,
		post.Post{ID: "2", Text: "rain", Lat: 53.8, Lon: -1.5, Location: post.AtPoint}},
	{"Hubbub posts", `{"id":"","time":"2024-03-01T12:00:00Z","text":"&amp;","kind":"post","lat":1,"lon":2,"location":"profile"}`,
		post.Post{Text: "&amp;", Lat: 1, Lon: 2, Location: post.AtProfile}},
	{"JSON", `{"data":{"rows":[{"when":"1 March 2024 12:00 UTC","said":"rain all day long","user":{"screenName":"ana"},"tags":[{"name":"x"}]}]}}`,
		post.Post{Author: "ana", Text: "rain all day long"}},
}

var tableExamples = []example{
	{"Hubbub posts", "id,time,author,text,kind,parent,lat,lon,location,lang,links,sentiment\n'" + tweetAtNoon + ",2024-03-01T12:00:00Z,NA,'@bo &amp;,reply,1,,,,,,\n",
		post.Post{ID: tweetAtNoon, Author: "NA", Text: "@bo &amp;", Kind: post.Reply, Parent: "1"}},
	{"twarc-csv", "id,conversation_id,author.created_at,created_at,author.username,text,referenced_tweets.retweeted.id\n2,2,2010-01-01,2024-03-01T12:00:00Z,ana,a\\nb,1\n",
		post.Post{ID: "2", Author: "ana", Text: "a\nb", Kind: post.Repost, Parent: "1"}},
	{"twarc", "id,created_at,user_screen_name,text,tweet_type,coordinates,retweet_or_quote_id\n2,Fri Mar 01 12:00:00 +0000 2024,ana,rain,quote,-1.5 53.8,1\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Quote, Parent: "1", Lat: 53.8, Lon: -1.5, Location: post.AtPoint}},
	{"Hydrator", "coordinates,created_at,id,reweet_id,retweet_screen_name,text,tweet_url,user_screen_name,user_name,user_screen_name\n\"-1.5,53.8\",Fri Mar 01 12:00:00 +0000 2024,2,1,bo,rain,,ana,Ana,ana\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Kind: post.Repost, Parent: "1", Lat: 53.8, Lon: -1.5, Location: post.AtPoint}},
	{"twint", "id,conversation_id,date,time,timezone,username,tweet,urls,near,geo\n2,2,2024-03-01,13:00:00,+0100,ana,rain,['https://example.org'],Leeds,\"53.8,-1.5,10km\"\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Links: []string{"https://example.org"}}},
	{"rtweet", "user_id,status_id,created_at,screen_name,text,is_retweet,bbox_coords\nx5,x2,2024-03-01 12:00:00,ana,<U+2614>,FALSE,-2 -1 -1 -2 53 53 54 54\n",
		post.Post{ID: "2", Author: "ana", Text: "☔", Lat: 53.5, Lon: -1.5, Location: post.AtPlace}},
	{"TAGS", "id_str,from_user,text,created_at,time,geo_coordinates\n2,ana,RT @bo: rain,Fri Mar 01 12:00:00 +0000 2024,01/03/2024 13:00:00,\"loc: 53.8,-1.5\"\n",
		post.Post{ID: "2", Author: "ana", Text: "RT @bo: rain", Kind: post.Repost, Lat: 53.8, Lon: -1.5, Location: post.AtPoint}},
	{"4CAT", "id,thread_id,timestamp,unix_timestamp,body,author,is_retweet,long_lat,place_name\n2,2,2024-03-01 13:00:00,1709294400,rain,ana,no,\"-1.5,53.8\",Leeds\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Place: "Leeds", Lat: 53.8, Lon: -1.5, Location: post.AtPlace}},
	{"DMI-TCAT", "id\ttime\tcreated_at\tfrom_user_name\tfrom_user_realname\ttext\tlocation\tlat\tlng\n2\t1709294400\t2024-03-01 12:00:00\tana\tAna\train\tLeeds\t0\t0\n",
		post.Post{ID: "2", Author: "ana", Text: "rain", Profile: "Leeds"}},
	{"CSV", `"4","2","Fri Mar 01 05:00:00 PDT 2024","x","ana","rain all day long"`, post.Post{ID: "2", Author: "ana", Text: "rain all day long"}},
	{"CSV", "tweet id,text\n'" + tweetAtNoon + "',rain", post.Post{ID: tweetAtNoon, Text: "rain"}},
	{"CSV", "id,date,text\n" + tweetAtNoon + ",01/03/2024 21:00,rain", post.Post{ID: tweetAtNoon, Text: "rain"}},
	{"CSV", "id,time,text\n1.76353E+18,1709294400,caf\xe9", post.Post{Text: "café"}},
	{"CSV", "time,text,lat,lon\n1709294400,rain,-122.4,37.7", post.Post{Text: "rain", Lat: 37.7, Lon: -122.4, Location: post.AtPoint}},
	{"CSV", "text,time,user\n\"rain\" they said, and wind,1709294400,ana", post.Post{Text: `"rain" they said, and wind`, Author: "ana"}},
	{"CSV", "time,text\n1709294400,\xcf\xc2\xd3\xea\xc1\xcb\xcf\xc2\xd3\xea\xc1\xcb", post.Post{Text: "下雨了下雨了"}},
	{"Excel workbook", workbook(exampleSheet), post.Post{Text: "rain"}},
}

const exampleSheet = `<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>Date</t></is></c><c r="C1" t="s"><v>0</v></c></row>
<row r="2"><c r="A2"><v>45352.5</v></c><c r="C2" t="s"><v>1</v></c></row></sheetData></worksheet>`

var examples = slices.Concat(recordExamples, tableExamples, siblingExamples)

func workbook(sheet string) string {
	return zipped("xl/worksheets/sheet1.xml", sheet, "xl/sharedStrings.xml", `<sst><si><t>Text</t></si><si><r><t>ra</t></r><r><t>in</t></r></si></sst>`)
}

func TestEachFormatGivesItsPost(t *testing.T) {
	for _, c := range examples {
		t.Run(c.name, func(t *testing.T) {
			got := read(c.content)
			c.want.Time = noon
			if diff := differenceInEssentials([]post.Post{c.want}, got.posts); diff != "" || !strings.HasPrefix(got.Format, c.name) {
				t.Errorf("%q\n%+v\n%s", c.content, got.FileReport, diff)
			}
		})
	}
}

func TestEmbeddedOriginalIsContext(t *testing.T) {
	if got := read(recordExamples[0].content); len(got.context) != 1 || got.context[0].Author != "bo" || got.Posts != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestWholeColumnSettlesDayAndMonth(t *testing.T) {
	doubtful := "date,text\n" + lines(2*table.SampleRows, "01/03/2024 12:00 UTC,gauge %d")
	if got := read(doubtful + "13/03/2024 12:00 UTC,late\n"); got.posts[0].Time != noon || got.IsUnsure {
		t.Errorf("a late proof gave %+v", got.FileReport)
	}
	if got := read(doubtful); got.posts[0].Time != at("2024-01-03T12:00:00Z") || !got.IsUnsure || !got.says("month first") {
		t.Errorf("no proof gave %+v", got.FileReport)
	}
	if got := readFrom(strings.NewReader(doubtful), api.ImportOptions{DateOrder: "day-first"}); got.posts[0].Time != noon || got.IsUnsure {
		t.Errorf("the user's choice gave %+v", got.FileReport)
	}
}

func TestOptionsOverruleGuesses(t *testing.T) {
	const content = "time,seen,text,note\n2020-01-01,2024-03-01 13:00,rain,wind\n"
	got := readFrom(strings.NewReader(content), api.ImportOptions{Zone: "Etc/GMT-1", Columns: map[string]string{"time": "Seen", "text": "4"}})
	if diff := difference([]post.Post{{Time: noon, Text: "wind"}}, got.posts); diff != "" || got.Columns["time"] != "seen" {
		t.Error(diff, got.Columns)
	}
	got = readFrom(strings.NewReader(content), api.ImportOptions{Columns: map[string]string{"text": "body"}})
	if !got.says(`no column "body"`) || !got.IsUnsure || len(got.Header) != 4 || got.Preview[0][2] != "rain" {
		t.Errorf("got %+v", got.FileReport)
	}
}

func TestRareFieldOfJSONIsFound(t *testing.T) {
	got := read(lines(2*table.SampleRows, jsonLine) + `{"time":1709294400,"text":"here","lat":1,"lon":2}`)
	if last := got.posts[len(got.posts)-1]; last.Lat != 1 || last.Lon != 2 {
		t.Errorf("got %+v", last)
	}
}

func TestRowsWithoutTextAreATable(t *testing.T) {
	want := []*post.Table{{Name: "file", Times: []int64{at("1970-01-01T00:00:00Z"), at("1971-01-01T00:00:00Z")}, Columns: []post.Column{
		{Name: "county", Cells: []string{"Elm", "Oak"}},
		{Name: "rain", Cells: []string{"1.200,5", ""}, Numbers: []float64{1200.5, math.NaN()}},
	}}}
	if diff := difference(want, read("county;year;rain\nElm;1970;1.200,5\nOak;1971;NA\n").tables); diff != "" {
		t.Error(diff)
	}
}

func TestShapesWithoutPostsAreOutlines(t *testing.T) {
	got := read(`{"features":[{"type":"Feature","properties":{"code":"E","NAME":"Elm"},"geometry":{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[1,1]]]]}}]}`)
	want := []api.Outline{{Name: "Elm", Aliases: []string{"E"}, Rings: [][]api.LonLat{{{}, {Lon: 1}, {Lon: 1, Lat: 1}}}}}
	if diff := difference(want, got.outlines); diff != "" {
		t.Error(diff)
	}
}
