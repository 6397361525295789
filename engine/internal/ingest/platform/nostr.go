package platform

import (
	"cmp"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func isNostr(v jsonscan.Value) bool {
	return v.Has("pubkey") && v.Has("created_at") && v.Has("content") && parse.IsDigits(v.Text("kind"))
}

// readNostr reads notes and reposts. Their tags name the events that they refer to.
func (r *Reader) readNostr(v jsonscan.Value) {
	const note, repost, reaction = "1", "6", "7"
	switch v.Text("kind") {
	case note:
		r.add(r.nostrNote(v), v)
	case repost:
		p := r.nostrNote(v)
		original := post.Post{ID: p.Parent}
		// The content is the whole original, if anything.
		if embedded := jsonscan.Parse(p.Text); isNostr(embedded) {
			original = r.nostrNote(embedded)
			original.IsContext = true
			r.add(original, embedded)
		}
		p.Kind, p.Parent = post.Repost, original.ID
		p.Text = original.Text
		r.add(p, v)
	case reaction:
		r.LeaveOut("reactions")
	default:
		r.LeaveOut("events that are not notes")
	}
}

func (r *Reader) nostrNote(v jsonscan.Value) post.Post {
	p := post.Post{ID: v.Text("id"), Author: v.Text("pubkey"), Time: r.TimeOf(v.Text("created_at"), ""), Text: v.Text("content")}
	var marked, last, quoted string
	for tag := range v.Get("tags").Items() {
		// A tag has its name, an id, a relay and a marker.
		var parts [4]string
		for i, part := 0, tag.First(); i < len(parts) && part.Exists(); i, part = i+1, tag.After(part) {
			parts[i] = part.Text()
		}
		switch {
		case parts[0] == "q", parts[0] == "e" && parts[3] == "mention":
			quoted = parts[1]
		case parts[0] == "e" && parts[3] == "reply":
			marked = parts[1]
		case parts[0] == "e":
			last = parts[1]
		}
	}
	record.Relate(&p, post.Reply, cmp.Or(marked, last))
	record.Relate(&p, post.Quote, quoted)
	return p
}
