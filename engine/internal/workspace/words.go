package workspace

import (
	"encoding/binary"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// wordsColumn has the tokens of the texts that a block adds to the dictionary, and so is named to follow
// corpus.BodyColumn. It only saves time: whatever it does not give is found anew.
const wordsColumn = "words"

type wordsEncoder struct {
	corpus *corpus.Corpus
	isOff  bool
	terms  renumbering
	tokens []byte
}

// append takes the numbers of the block's new texts.
func (e *wordsEncoder) append(to []byte, texts []uint32) []byte {
	c := e.corpus
	if e.isOff || len(texts) == 0 || c.Tokenizer.LacksLexicon() {
		return to
	}
	known := len(e.terms.numbers)
	e.tokens = e.tokens[:0]
	for _, id := range texts {
		tokens := c.Tokens(corpus.TextID(id))
		e.tokens = binary.AppendUvarint(e.tokens, uint64(len(tokens)))
		for _, token := range tokens {
			e.tokens = binary.AppendUvarint(e.tokens, uint64(e.terms.entryOf(uint32(token))))
		}
		e.tokens = appendString(e.tokens, validText(c.TextLinks(corpus.TextID(id))))
	}
	added := e.terms.numbers[known:]
	to = binary.AppendUvarint(appendString(to, corpus.TokenRevision), uint64(len(added)))
	for _, term := range added {
		to = append(to, byte(c.Vocabulary.Class(text.TermID(term))))
		to = appendString(to, validText(c.Vocabulary.Term(text.TermID(term))))
	}
	return append(to, e.tokens...)
}

type wordsDecoder struct {
	corpus *corpus.Corpus
	// isOff is set once a column was of no use, since later ones build on it.
	isOff bool
	// terms is indexed by the entries less one.
	terms, tokens []text.TermID
}

// read takes the block's new texts. Another release may give the column another form, so it refuses nothing.
func (d *wordsDecoder) read(in *cursor, texts []entry) {
	d.isOff = d.isOff || intern.View(in.sized()) != corpus.TokenRevision || !d.readTerms(in) || !d.readTokens(in, texts)
}

func (d *wordsDecoder) readTerms(in *cursor) (isRight bool) {
	defer func() { d.terms = append(d.terms, d.corpus.Vocabulary.Take()...) }()
	for range in.count(len(in.bytes)) {
		class := text.Class(in.count(int(text.Mention)))
		term := in.text()
		if in.isBroken || !text.CanBeToken(term, class) {
			return false
		}
		d.corpus.Vocabulary.Queue(term, class)
	}
	return true
}

func (d *wordsDecoder) readTokens(in *cursor, texts []entry) (isRight bool) {
	for _, body := range texts {
		d.tokens = d.tokens[:0]
		for range in.count(int(body.length)) {
			token := text.Pause
			if at := in.count(len(d.terms)); at > 0 {
				token = d.terms[at-1]
			}
			d.tokens = append(d.tokens, token)
		}
		links := in.text()
		if in.isBroken {
			return false
		}
		d.corpus.RestoreTokens(corpus.TextID(body.number), d.tokens, links)
	}
	return true
}
