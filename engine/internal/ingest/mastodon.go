package ingest

import (
	"html"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

func isStatus(v value) bool { return v.has("account", "acct") && v.has("content") }

// readMastodonEvent reads a websocket frame, whose payload is JSON inside a string.
func (r *reading) readMastodonEvent(frame value) {
	event, payload := frame.text("event"), frame.get("payload")
	if event == "delete" {
		r.delete(payload.text())
		return
	}
	if !payload.isObject() {
		payload = parseJSON(payload.text())
	}
	switch {
	case event != "update" && event != "status.update":
		r.notice()
	case isStatus(payload):
		r.readStatus(payload, post.Post{IsEdit: event == "status.update"})
	default:
		r.skip(damaged)
	}
}

// readStatus fills in a post that says only whether it is context or an edit.
func (r *reading) readStatus(v value, p post.Post) post.Post {
	p.ID, p.Author, p.Lang = v.text("id"), v.text("account", "acct"), v.text("language")
	p.Time = r.timeOf(v.text("created_at"), "")
	p.Text, p.Links = fromHTML(v.text("content"))
	if warning := v.text("spoiler_text"); warning != "" {
		p.Text = warning + "\n" + p.Text
	}
	if card := v.text("card", "url"); card != "" && len(p.Links) == 0 {
		p.Links = []string{card}
	}
	relate(&p, post.Reply, v.text("in_reply_to_id"))
	if quoted := v.get("quote", "quoted_status"); isStatus(quoted) {
		relate(&p, post.Quote, r.readStatus(quoted, post.Post{IsContext: true}).ID)
	}
	if original := v.get("reblog"); isStatus(original) {
		repost(&p, r.readStatus(original, post.Post{IsContext: true}))
	}
	r.add(p)
	return p
}

var (
	htmlTag  = regexp.MustCompile(`<[^>]*>`)
	htmlLink = regexp.MustCompile(`^<a\s[^>]*?href="(https?://[^"]+)"`)
	// htmlName marks the links of mentions and hashtags.
	htmlName = regexp.MustCompile(`(class|rel)="[^"]*\b(mention|hashtag|tag)\b`)
)

// fromHTML returns a status's words and the addresses that it links to.
func fromHTML(content string) (text string, links []string) {
	text = htmlTag.ReplaceAllStringFunc(content, func(tag string) string {
		if link := htmlLink.FindStringSubmatch(tag); link != nil && !htmlName.MatchString(tag) {
			links = append(links, html.UnescapeString(link[1]))
		}
		if strings.HasPrefix(tag, "<br") || tag == "</p>" || tag == "</li>" {
			return "\n"
		}
		return ""
	})
	return strings.TrimSpace(html.UnescapeString(text)), links
}
