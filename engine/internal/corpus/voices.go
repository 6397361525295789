package corpus

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// voices caches Voices for one version of the corpus.
type voices struct {
	version int
	texts   []TextID
	// hasWords is indexed by TextID.
	hasWords []bool
}

// Voices returns, for each row, the text that the post speaks with: its own, unless it passes on
// another post without adding a word. Callers must not change the slice.
func (c *Corpus) Voices() []TextID {
	kept := &c.texts.voices
	if kept.version != c.version {
		for id := TextID(len(kept.hasWords)); int(id) < c.TextCount(); id++ {
			kept.hasWords = append(kept.hasWords, c.HasWords(id))
		}
		kept.texts = c.findVoices()
		kept.version = c.version
	}
	return kept.texts
}

func (c *Corpus) findVoices() []TextID {
	texts, isShared := c.Texts, true
	for id, kind := range c.Kinds {
		if kind == post.Original {
			continue
		}
		voice := c.Texts[c.speaker(PostID(id))]
		if voice == texts[id] {
			continue
		}
		if isShared {
			texts, isShared = slices.Clone(texts), false
		}
		texts[id] = voice
	}
	return texts
}

// speaker returns the nearest of a post and its ancestors that has words, or the post if none has.
func (c *Corpus) speaker(id PostID) PostID {
	const maxHops = 64 // Bad data can join parents in a cycle.
	at := id
	for range maxHops {
		if c.texts.voices.hasWords[c.Texts[at]] {
			return at
		}
		if kind := c.Kinds[at]; kind != post.Repost && kind != post.Quote || c.Parents()[at] == NoPost {
			break
		}
		at = c.Parents()[at]
	}
	return id
}

// HasWords reports whether a text says more than links, mentions, emoji and the stock words that a
// platform fills a bare repost with.
func (c *Corpus) HasWords(id TextID) bool {
	for _, token := range c.Tokens(id) {
		class := c.Vocabulary.Class(token)
		if token != text.Pause && class != text.Mention && class != text.Emoji && !isRepostFiller(c.Vocabulary.Term(token)) {
			return true
		}
	}
	return false
}

// isRepostFiller accepts any piece of the Chinese fillers, since how they are split depends on the lexicon.
func isRepostFiller(word string) bool {
	const firstHanLead = 0xE4
	if word[0] >= firstHanLead {
		return strings.Contains("转发微博 轉發微博 转微博 快转微博", word)
	}
	return word == "rt" || word == "repost"
}
