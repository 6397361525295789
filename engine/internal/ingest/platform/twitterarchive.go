package platform

import (
	"errors"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Archive is what the other files of a personal Twitter archive add to its posts.
type Archive struct {
	owner string
	// longPosts takes the second in which they were written to the posts that the archive cuts short.
	longPosts map[int64]post.Post
}

var (
	// ArchiveFiles are the only members of an archive's zip that are opened, in this order.
	ArchiveFiles = []*regexp.Regexp{
		regexp.MustCompile(`(^|/)account\.js$`),
		regexp.MustCompile(`(^|/)note-tweet(-part\d+)?\.js$`),
		ArchivePosts,
	}
	ArchivePosts = regexp.MustCompile(`(^|/)(tweets?(-part\d+)?|js/tweets/\d+_\d+)\.js$`)
	personalPart = regexp.MustCompile(`^\s*window\.YTD\.(\w+)\.`)

	ErrPrivatePart = errors.New("this part of a personal archive holds no public posts and is not read")
)

// AdmitArchivePart keeps private messages out when an archive comes as a folder or in another
// container. Deleted posts are read only when they are opened without the rest.
func (r *Reader) AdmitArchivePart(head []byte) error {
	part := personalPart.FindSubmatch(head)
	if part == nil {
		return nil
	}
	switch name := string(part[1]); {
	case name == "tweet", name == "tweets", strings.HasPrefix(name, "deleted_tweet") && !strings.HasSuffix(name, "headers") && r.Archive.owner == "":
		return nil
	case name == "account", name == "note_tweet":
		r.Report.IsCompanion = true
		return nil
	}
	r.Report.IsCompanion = true
	return ErrPrivatePart
}

func isArchivedTweet(v jsonscan.Value) bool   { return isTweet(v.Get("tweet")) }
func isArchivedAccount(v jsonscan.Value) bool { return v.Has("account", "accountId") }
func isArchivedNote(v jsonscan.Value) bool    { return v.Has("noteTweet", "core") }

func (r *Reader) keepOwner(v jsonscan.Value) {
	r.LeaveOut("parts of the archive that add to its posts")
	r.Archive.owner = strings.Clone(v.Text("account", "username"))
}

func (r *Reader) keepLongPost(v jsonscan.Value) {
	r.LeaveOut("parts of the archive that add to its posts")
	note := v.Get("noteTweet")
	if r.Archive.longPosts == nil {
		r.Archive.longPosts = map[int64]post.Post{}
	}
	// The copies let go of the file's bytes.
	whole := post.Post{Text: strings.Clone(parse.Unescape(note.Text("core", "text")))}
	for link := range note.Get("core", "urls").Items() {
		whole.Links = append(whole.Links, strings.Clone(link.Text("expandedUrl")))
	}
	r.Archive.longPosts[r.TimeOf(note.Text("createdAt"), "")/1000] = whole
}

// complete gives an archive's post its author and its whole text. The archive does not link a
// long text to its post, so they are matched by their time and first words.
func (a *Archive) complete(p *post.Post) {
	const matchedBytes, slackSeconds = 16, 2
	p.Author = a.owner
	if strings.HasPrefix(p.Text, record.RepostPrefix) {
		p.Kind = post.Repost
		p.Counts = post.Counts{}
		p.Parent = ""
	}
	for second := p.Time/1000 - slackSeconds; len(a.longPosts) > 0 && second <= p.Time/1000+slackSeconds; second++ {
		whole := a.longPosts[second]
		// Only the short text starts with the names of those whom it answers.
		if at := strings.Index(p.Text, whole.Text[:min(len(whole.Text), matchedBytes)]); at >= 0 && len(whole.Text) > len(p.Text)/2 {
			p.Text = parse.ValidUTF8(p.Text[:at] + whole.Text)
			p.Links = whole.Links
			return
		}
	}
}
