package ingest

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// streamSink keeps the posts and the withdrawn accounts of a stream.
type streamSink struct {
	Sink
	posts     []post.Post
	withdrawn []string
}

func (s *streamSink) AddPost(p *post.Post) { s.posts = append(s.posts, p.Clone()) }
func (s *streamSink) Advance(int64) error  { return nil }

func (s *streamSink) DeleteAuthor(name string) int {
	s.withdrawn = append(s.withdrawn, name)
	return 0
}

func readStream(importer *Importer, frames ...string) *streamSink {
	sink := &streamSink{}
	importer.Read("stream", strings.NewReader(strings.Join(frames, "\n")), 0, sink)
	return sink
}

var witnessed = time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)

func jetstreamCommit(collection string, claimed time.Time, rest string) string {
	return fmt.Sprintf(`{"did":"did:example:a","time_us":%d,"kind":"commit","commit":{"operation":"create","collection":"app.bsky.feed.%s","rkey":"k","record":{"createdAt":%q,%s}}}`,
		witnessed.UnixMicro(), collection, claimed.Format(time.RFC3339), rest)
}

func TestJetstreamCreditsTheAuthorInAnOriginalsAddress(t *testing.T) {
	const original = `{"uri":"at://did:example:gull/app.bsky.feed.post/old"}`
	sink := readStream(NewLive(),
		jetstreamCommit("repost", witnessed, `"subject":`+original),
		jetstreamCommit("post", witnessed, `"text":"look","embed":{"record":`+original+`}`),
		jetstreamCommit("post", witnessed, `"text":"no","reply":{"parent":`+original+`}`))
	for i, want := range []string{"did:example:gull", "did:example:gull", ""} {
		if got := sink.posts[i].RepostedAuthor; got != want {
			t.Errorf("the %s credits %q, want %q", sink.posts[i].Kind, got, want)
		}
	}
}

func TestJetstreamWithdrawsInactiveAccountsInBothProtocols(t *testing.T) {
	for account, isWithdrawn := range map[string]bool{
		`"active":false,"status":"deleted"`: true, `"active":false,"status":"takendown"`: true, `"active":false,"status":"suspended"`: true,
		`"active":false,"status":"deactivated"`: true, `"active":false`: true,
		`"active":false,"status":"throttled"`: false, `"active":false,"status":"desynchronized"`: false, `"active":true`: false,
	} {
		sink := readStream(NewLive(),
			`{"did":"did:example:a","time_us":1700000000000000,"kind":"account","account":{`+account+`}}`,
			`{"$type":"message","payload":{"seq":1,"did":"did:example:b","account":{`+account+`}}}`)
		var want []string
		if isWithdrawn {
			want = []string{"did:example:a", "did:example:b"}
		}
		if !slices.Equal(sink.withdrawn, want) {
			t.Errorf("%s withdraws %q", account, sink.withdrawn)
		}
	}
}

func TestAClaimedTimeIsBelievedOnlyNearTheServers(t *testing.T) {
	const year = 365 * 24 * time.Hour
	files, _ := New(api.ImportOptions{})
	for _, c := range []struct{ claimed, inFile, inFeed time.Duration }{
		{2 * time.Minute, 2 * time.Minute, 2 * time.Minute},
		{121 * time.Second, 0, 0},
		{-5 * time.Minute, -5 * time.Minute, -5 * time.Minute},
		{-year, -year, 0},
		{-9 * year, 0, 0},
	} {
		frame := jetstreamCommit("post", witnessed.Add(c.claimed), `"text":"ebb"`)
		offset := func(importer *Importer) time.Duration {
			return time.UnixMilli(readStream(importer, frame).posts[0].Time).Sub(witnessed)
		}
		if inFile, inFeed := offset(files), offset(NewLive()); inFile != c.inFile || inFeed != c.inFeed {
			t.Errorf("a claim of %v becomes %v in a file and %v in a feed", c.claimed, inFile, inFeed)
		}
	}
}

func TestMastodonMentionsTellNamesakesApart(t *testing.T) {
	mention := func(host string) string {
		return `<span class="h-card"><a href="https://` + host + `/@ann" class="u-url mention">@<span>ann</span></a></span>`
	}
	status := fmt.Sprintf(`{"id":"1","created_at":"2025-03-01T12:00:00Z","account":{"acct":"bob"},"content":%q,"mentions":[%s]}`,
		"<p>"+mention("far.example")+", "+mention("near.example")+" and "+mention("web.third.example")+"</p>",
		`{"acct":"ann@far.example","username":"ann"},{"acct":"ann","username":"ann"},{"acct":"ann@third.example","username":"ann","url":"https://web.third.example/@ann"}`)
	if got := readStream(NewLive(), status).posts[0]; got.Text != "@ann@far.example, @ann and @ann@third.example" || len(got.Links) > 0 {
		t.Errorf("got %q with links %q", got.Text, got.Links)
	}
}
