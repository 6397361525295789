package platform

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// chat is where the messages of Telegram Desktop stand. They are numbered within it.
type chat struct{ id, name string }

func isTelegramChat(v jsonscan.Value) bool {
	messages := v.Get("messages")
	return messages.IsArray() && v.Has("type") && v.Has("id") &&
		(isTelegramMessage(messages.First()) || !messages.First().Exists())
}

func isTelegramAccount(v jsonscan.Value) bool {
	return v.Has("about") && v.Get("chats", "list").IsArray()
}

func isTelegramMessage(v jsonscan.Value) bool {
	return v.Has("date") && v.Has("id") && v.Has("type") && v.Has("text") &&
		(v.Has("text_entities") || v.Has("date_unixtime") || v.Has("from_id") || v.Has("actor_id"))
}

func (r *Reader) readTelegramAccount(v jsonscan.Value) {
	for _, group := range []string{"chats", "left_chats"} {
		for listed := range v.Get(group, "list").Items() {
			r.readTelegramChat(listed)
		}
	}
}

// readTelegramChat remembers the chat, since the messages of a large one come as records of their own.
func (r *Reader) readTelegramChat(v jsonscan.Value) {
	r.chat = chat{strings.Clone(v.Text("id")), strings.Clone(v.Text("name"))}
	for message := range v.Get("messages").Items() {
		r.readTelegramMessage(message)
	}
}

const serviceMessages = "service messages, such as joins and pins"

func (r *Reader) readTelegramMessage(v jsonscan.Value) {
	if v.Text("type") == "service" {
		r.LeaveOut(serviceMessages)
		return
	}
	p := post.Post{
		ID: v.Text("id"), IDScope: r.chat.id, Author: cmp.Or(v.Text("from"), v.Text("from_id")),
		Time: r.TimeOf(v.Get("date_unixtime").Or(v.Get("date")).Text(), ""),
	}
	p.Text, p.Links = richText(v.Get("text"))
	p.Text = cmp.Or(p.Text, v.Text("poll", "question"), v.Text("sticker_emoji"))
	setTotal(&p, post.Likes, v.Get("reactions"), "count")
	record.LocateAt(&p, v.Text("location_information", "latitude"), v.Text("location_information", "longitude"), post.AtPoint)
	// The number of a message in another chat means nothing in this one.
	if v.Has("reply_to_peer_id") {
		p.Kind = post.Reply
	} else {
		record.Relate(&p, post.Reply, v.Text("reply_to_message_id"))
	}
	if v.HasKey("forwarded_from") {
		forward(&p, v.Text("forwarded_from"))
	}
	p.Fields = r.AppendField(nil, "chat", r.chat.name)
	r.add(p, v)
}

// forward makes a post a repost of one that the file does not hold.
func forward(p *post.Post, from string) {
	p.Kind = post.Repost
	p.Parent = ""
	p.RepostedAuthor = from
}

// richText joins a text that is a list of plain and styled pieces.
func richText(v jsonscan.Value) (text string, links []string) {
	if !v.IsArray() {
		return v.Text(), nil
	}
	var joined strings.Builder
	for piece := range v.Items() {
		words := piece.Get("text").Or(piece).Text()
		joined.WriteString(words)
		if link := cmp.Or(piece.Text("href"), words); piece.IsObject() && strings.HasPrefix(link, "http") {
			links = append(links, link)
		}
	}
	return joined.String(), links
}

// isTelethon recognises what Telethon's to_dict and to_json give for a message.
func isTelethon(v jsonscan.Value) bool {
	return v.Has("date") && (v.Has("peer_id") || v.Has("to_id")) && (strings.HasPrefix(v.Text("_"), "Message") || v.Get("peer_id").IsObject() && v.Has("message"))
}

func peerID(peer jsonscan.Value) string {
	return peer.Get("user_id").Or(peer.Get("channel_id")).Or(peer.Get("chat_id")).Or(peer).Text()
}

func (r *Reader) readTelethon(v jsonscan.Value) {
	if v.Has("action") {
		r.LeaveOut(serviceMessages)
		return
	}
	peer := peerID(v.Get("peer_id").Or(v.Get("to_id")))
	chatName := cmp.Or(v.Text("_chat", "username"), v.Text("chat", "username"), v.Text("channel_name"), v.Text("channel"), peer)
	p := post.Post{
		ID: v.Text("id"), IDScope: peer, Time: r.TimeOf(v.Text("date"), ""), Text: v.Text("message"),
		Author: cmp.Or(v.Text("_sender", "username"), v.Text("sender", "username"), peerID(v.Get("from_id")), chatName),
	}
	setCounts(&p, v, "", "forwards", "", "views")
	record.SetCount(&p, post.Comments, v.Text("replies", "replies"))
	setTotal(&p, post.Likes, v.Get("reactions", "results"), "count")
	record.LocateAt(&p, v.Text("media", "geo", "lat"), v.Text("media", "geo", "long"), post.AtPoint)
	record.Relate(&p, post.Reply, v.Get("reply_to", "reply_to_msg_id").Or(v.Get("reply_to_msg_id")).Text())
	if from := v.Get("fwd_from"); from.IsObject() {
		forward(&p, cmp.Or(from.Text("from_name"), peerID(from.Get("from_id")), from.Text("channel_id")))
	}
	for entity := range v.Get("entities").Items() {
		if link := entity.Text("url"); link != "" {
			p.Links = append(p.Links, link)
		}
	}
	p.Fields = r.AppendField(nil, "chat", chatName)
	r.add(p, v)
}
