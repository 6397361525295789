package ingest

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/platform"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
)

// An object with lists in it is either a post, whose lists may hold its replies, or a wrapper around
// lists of records.

// innerDepth is how many objects deep a record's text, time and lists are looked for.
const innerDepth = 3

// traits are what the keys of an object promise.
type traits struct{ hasText, hasTime bool }

func (t traits) isPost() bool { return t.hasText && t.hasTime }

// traitsOf looks at an object's members, and as many levels into those that are objects.
func (s *jsonStream) traitsOf(v jsonscan.Value, depth int) (t traits) {
	hasMessage := false
	for member := range v.Items() {
		switch key := s.keys.Of(member.Key()); {
		case member.IsArray():
		case member.IsObject() && !member.IsTypedScalar():
			// A profile has a description and a date too.
			if depth > 0 && !key.IsAuthor {
				inner := s.traitsOf(member, depth-1)
				t = traits{t.hasText || inner.hasText, t.hasTime || inner.hasTime}
			}
		case member.Key() == "message":
			hasMessage = true
		default:
			t = traits{t.hasText || key.IsText, t.hasTime || key.IsTime || parse.IsDate(member.Text())}
		}
	}
	// Without a time, a "message" says how a request went.
	t.hasText = t.hasText || hasMessage && t.hasTime
	return t
}

// list is a list of objects inside a record. Its key is that of the path to it, since replies may
// stand in "replies.data" or "comments.edges".
type list struct {
	jsonscan.Value
	key table.Key
}

func (s *jsonStream) appendLists(lists []list, v jsonscan.Value, outer table.Key, depth int) []list {
	for member := range v.Items() {
		if !member.IsArray() && !member.IsObject() {
			continue
		}
		key := s.keys.Of(member.Key())
		key.IsReplies = key.IsReplies || outer.IsReplies
		key.IsPeople = key.IsPeople || outer.IsPeople
		if member.IsArray() && member.First().IsObject() {
			lists = append(lists, list{member, key})
		} else if member.IsObject() && depth > 0 {
			lists = s.appendLists(lists, member, key, depth-1)
		}
	}
	return lists
}

func (s *jsonStream) listsOf(v jsonscan.Value) []list {
	return s.appendLists(nil, v, table.Key{}, innerDepth)
}

func (s *jsonStream) readWithLists(v jsonscan.Value, into *table.Records) {
	wrapped := s.wrappedLists(v)
	if len(wrapped) == 0 {
		into.AddRecord(v)
		s.readNested(v)
		return
	}
	s.hasWrapper = true
	for _, l := range wrapped {
		target := into
		// Posts and comments that stand side by side have different keys.
		if l.key.IsReplies && len(wrapped) > 1 {
			target = s.comments
		}
		for item := range l.Items() {
			s.readItem(item, target)
		}
	}
}

func (s *jsonStream) readItem(item jsonscan.Value, into *table.Records) {
	if item.IsObject() {
		s.readRecord(item, into)
	} else {
		s.Skip("a value that is not a record")
	}
}

// wrappedLists returns the lists of records in a wrapper, and nothing for a record.
func (s *jsonStream) wrappedLists(v jsonscan.Value) []list {
	own, inner := s.traitsOf(v, 0), s.traitsOf(v, innerDepth)
	if own.isPost() {
		return nil
	}
	lists := s.listsOf(v)
	if (own.hasText || inner.isPost()) && slices.ContainsFunc(lists, func(l list) bool { return l.key.IsReplies }) {
		return nil
	}
	lists = slices.DeleteFunc(lists, func(l list) bool {
		switch first := l.First(); {
		case platform.FormatOf(first) != nil:
			return false
		case inner.isPost():
			return !l.key.IsPosts || !s.isPost(first)
		case own.hasText:
			return !s.isPost(first) && len(s.wrappedLists(first)) == 0
		case own.hasTime:
			return !s.isPost(first) && !s.traitsOf(first, innerDepth).hasTime
		default:
			return !s.isRecord(first)
		}
	})
	if slices.ContainsFunc(lists, func(l list) bool { return !l.key.IsPeople }) {
		return slices.DeleteFunc(lists, func(l list) bool { return l.key.IsPeople })
	}
	return lists
}

func (s *jsonStream) isPost(v jsonscan.Value) bool {
	return platform.FormatOf(v) != nil || s.traitsOf(v, innerDepth).isPost()
}

// isRecord tells a post or a measurement from the small objects, such as tags, that a post lists.
func (s *jsonStream) isRecord(v jsonscan.Value) bool {
	if !v.IsObject() {
		return false
	}
	for member := range v.Items() {
		if member.IsObject() || member.First().IsObject() || parse.TweetTime(member.Text()) != 0 || table.TimeWord.MatchString(parse.PlainName(member.Key())) {
			return true
		}
	}
	return s.traitsOf(v, 0).hasTime || platform.FormatOf(v) != nil
}

// readNested reads the replies in a post's lists, and any other posts that it lists as such.
func (s *jsonStream) readNested(v jsonscan.Value) {
	if !v.HasListOfObjects() {
		return
	}
	for _, l := range s.listsOf(v) {
		switch {
		case l.key.IsReplies && !l.key.IsPeople && s.traitsOf(l.First(), innerDepth).hasText:
			s.readReplies(l, s.idOf(v))
		case l.key.IsPosts && s.isPost(l.First()):
			for item := range l.Items() {
				s.readItem(item, s.comments)
			}
		}
	}
}

func (s *jsonStream) readReplies(l list, holder string) {
	for item := range l.Items() {
		item = contentOf(item).Or(item)
		if format := platform.FormatOf(item); format != nil {
			s.readKnown(format, item)
			continue
		}
		s.replies.AddReply(item, holder)
		s.readNested(item)
	}
}

// idOf finds a record's id by its keys, since its grid may not have chosen the columns yet.
func (s *jsonStream) idOf(v jsonscan.Value) (id string) {
	bestScore := 0.0
	for member := range v.Items() {
		if score := s.keys.Of(member.Key()).IDScore; score > bestScore && member.Text() != "" {
			id, bestScore = member.Text(), score
		}
	}
	if inner := v.Get("post").Or(v.Get("submission")).Or(v.Get("video")); id == "" && inner.IsObject() {
		return s.idOf(inner)
	}
	return id
}
