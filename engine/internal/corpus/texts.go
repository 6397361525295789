package corpus

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// TextID numbers a distinct text; 0 is the empty one. Reposts and copies share theirs, so whatever
// depends on the words alone is best worked out once for each TextID.
type TextID uint32

type textStore struct {
	bodies *intern.Table
	links  []NameID
	tokens intern.Arena[text.TermID]
	spans  []intern.Span
	// ends is room for readNewTexts.
	ends   []int
	voices voices
}

func newTextStore() textStore {
	return textStore{bodies: intern.New(), links: []NameID{0}, tokens: intern.NewArena[text.TermID](), spans: []intern.Span{0}}
}

// TextCount is one more than the highest TextID.
func (c *Corpus) TextCount() int { return len(c.texts.links) }

// Text returns a text, without any "RT @name: " prefix.
func (c *Corpus) Text(id TextID) string { return c.texts.bodies.String(uint32(id)) }

// Tokens returns the folded tokens of a text in order, stop words and mentions included, with a
// text.Pause wherever punctuation or a link parts two of them. Labels are made of package terms instead.
func (c *Corpus) Tokens(id TextID) []text.TermID { return c.texts.tokens.At(c.texts.spans[id]) }

// readNewTexts finds the tokens and links of the texts that have none yet.
func (c *Corpus) readNewTexts() {
	store, vocabulary, tokenizer := &c.texts, c.Vocabulary, c.Tokenizer
	var links []byte
	var body string
	var lastStart, lastEnd int
	take := func(token string, class text.Class) {
		if class == text.Link {
			if strings.HasPrefix(token, "http") && strings.Contains(token, ".") {
				links = append(append(links, ' '), token...)
			}
			return
		}
		start, end := tokenizer.Span()
		isNextWord := start == lastEnd+1 && body[lastEnd] == ' '
		if lastEnd > 0 && !isNextWord && text.IsPause(body, lastStart, lastEnd, start) {
			vocabulary.QueuePause()
		}
		vocabulary.Queue(token, class)
		lastStart, lastEnd = start, end
	}
	store.ends = store.ends[:0]
	for id := c.TextCount(); id < store.bodies.Len(); id++ {
		links = c.scratch[:0]
		body = c.Text(TextID(id))
		lastEnd = 0
		tokenizer.Each(body, take)
		c.scratch = links
		store.ends = append(store.ends, vocabulary.Queued())
		store.links = append(store.links, c.name(strings.TrimPrefix(intern.View(links), " ")))
	}
	tokens := vocabulary.Take()
	start := 0
	for _, end := range store.ends {
		store.spans = append(store.spans, store.tokens.Add(tokens[start:end]))
		start = end
	}
}

// TokenSpan is where a token is written, as byte offsets into its text.
type TokenSpan struct{ Start, End int }

// AppendTokenSpans appends a span for each of a text's Tokens, which it reads again. A pause gets an empty one.
func (c *Corpus) AppendTokenSpans(spans []TokenSpan, id TextID) []TokenSpan {
	body, tokens, first := c.Text(id), c.Tokens(id), len(spans)
	c.Tokenizer.Each(body, func(_ string, class text.Class) {
		if class == text.Link {
			return
		}
		start, end := c.Tokenizer.Span()
		if at := len(spans) - first; at < len(tokens) && tokens[at] == text.Pause {
			spans = append(spans, TokenSpan{start, start})
		}
		spans = append(spans, TokenSpan{start, end})
	})
	// A workspace may have brought other tokens, made with a lexicon that is missing here, or forged.
	for len(spans) < first+len(tokens) {
		spans = append(spans, TokenSpan{len(body), len(body)})
	}
	return spans[:first+len(tokens)]
}
