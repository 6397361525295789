package ingest

import (
	"errors"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// personalArchive is what the other files of a personal Twitter archive add to its posts.
type personalArchive struct {
	owner string
	// longPosts takes the second in which they were written to the posts that the archive cuts short.
	longPosts map[int64]post.Post
}

var (
	// personalFiles are the only members of an archive's zip that are opened, in this order.
	personalFiles = []*regexp.Regexp{
		regexp.MustCompile(`(^|/)account\.js$`),
		regexp.MustCompile(`(^|/)note-tweet(-part\d+)?\.js$`),
		personalPosts,
	}
	personalPosts = regexp.MustCompile(`(^|/)(tweets?(-part\d+)?|js/tweets/\d+_\d+)\.js$`)
	personalPart  = regexp.MustCompile(`^\s*window\.YTD\.(\w+)\.`)

	errPrivatePart = errors.New("this part of a personal archive holds no public posts and is not read")
)

// admitArchivePart keeps private messages out when an archive comes as a folder or in another
// container. Deleted posts are read only when they are opened without the rest.
func (r *reading) admitArchivePart(head []byte) error {
	part := personalPart.FindSubmatch(head)
	if part == nil {
		return nil
	}
	switch name := string(part[1]); {
	case name == "tweet", name == "tweets", strings.HasPrefix(name, "deleted_tweet") && !strings.HasSuffix(name, "headers") && r.personal.owner == "":
		return nil
	case name == "account", name == "note_tweet":
		r.report.IsCompanion = true
		return nil
	}
	r.report.IsCompanion = true
	return errPrivatePart
}

func (r *reading) keepLongPost(note value) {
	if r.personal.longPosts == nil {
		r.personal.longPosts = map[int64]post.Post{}
	}
	// The copies let go of the file's bytes.
	whole := post.Post{Text: strings.Clone(unescaped(note.text("core", "text")))}
	for link := range note.get("core", "urls").items() {
		whole.Links = append(whole.Links, strings.Clone(link.text("expandedUrl")))
	}
	r.personal.longPosts[r.timeOf(note.text("createdAt"), "")/1000] = whole
}

// complete gives an archive's post its author and its whole text. The archive does not link a
// long text to its post, so they are matched by their time and first words.
func (a *personalArchive) complete(p *post.Post) {
	const matchedBytes, slackSeconds = 16, 2
	p.Author = a.owner
	if strings.HasPrefix(p.Text, repostPrefix) {
		p.Kind, p.Parent = post.Repost, ""
	}
	for second := p.Time/1000 - slackSeconds; len(a.longPosts) > 0 && second <= p.Time/1000+slackSeconds; second++ {
		whole := a.longPosts[second]
		// Only the short text starts with the names of those whom it answers.
		if at := strings.Index(p.Text, whole.Text[:min(len(whole.Text), matchedBytes)]); at >= 0 && len(whole.Text) > len(p.Text)/2 {
			p.Text, p.Links = repaired(p.Text[:at]+whole.Text), whole.Links
			return
		}
	}
}
