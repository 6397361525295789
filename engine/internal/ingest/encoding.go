package ingest

import (
	"bufio"
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/hubbub/hubbub/engine/internal/ingest/multibyte"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/ingest/table"
)

// codePage is an encoding that a file does not mark.
type codePage struct {
	name string
	// alphabet is set if each byte is a letter. Windows-1252 needs none: parse.ValidUTF8 deals with it.
	alphabet *charmap.Charmap
	// common are the letters that make up about half of a text in its language.
	common string
}

// codePages are those of api.Encodings. The first wins a tie.
var codePages = []codePage{
	{"GB18030", nil, "，。！？：、的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实日微博文转"},
	{"Shift-JIS", nil, "、。ーのにはをたがでてとしれさいうかなるすまっもりらこだんあきくよンスルトイラ日本人"},
	{"CP949", nil, "이다는에을의가하고지한로서기도은사리를어나대자시아그인있수해니요일정들게라만제보내거오전상스부주면습"},
	{"Windows-1251", charmap.Windows1251, "оеаинт"},
	{"Windows-1253", charmap.Windows1253, "αοτεινά"},
	{"Windows-1256", charmap.Windows1256, "اليمونر"},
	{"Windows-1250", charmap.Windows1250, ""},
	{"Windows-1254", charmap.Windows1254, ""},
	{"Windows-1252", nil, ""},
	{"UTF-8", nil, ""},
}

// decoder returns nil for a code page that needs none.
func (i *Importer) decoder(page codePage) (transform.Transformer, error) {
	switch {
	case page.alphabet != nil:
		return page.alphabet.NewDecoder(), nil
	case page.common == "":
		return nil, nil
	case i.tables[page.name] == nil:
		loaded, err := multibyte.Load(page.name, i.Asset)
		if err != nil {
			return nil, err
		}
		i.tables[page.name] = loaded
	}
	return i.tables[page.name], nil
}

// jsonStart also matches a script that holds data, lines of JSON inside strings, a transcript of
// server-sent events, and JSON Lines whose first line is damaged.
var jsonStart = regexp.MustCompile(`^(?:\s*(\{\s*["}]|\[\s*[{\[\]]|` + frame + `|(\[\s*)?"\{\\"|` + assignment + `|(:.*\s+)*(event|data): ?([\w.]+\s|\{))|\d+\r?\n\{"|.*\n\{"[^\n]*\}\r?\n\{")`)

// readText decodes a file that begins with head, and reads it as JSON or as a table.
func (r *fileReader) readText(source *bufio.Reader, head []byte) error {
	if err := refuseForeign(head); err != nil {
		return err
	}
	decoder, guess, err := r.importer.decoderOf(head)
	if err != nil {
		return err
	}
	if decoder != nil {
		source = bufio.NewReaderSize(transform.NewReader(source, decoder), record.SniffSize)
		head, _ = source.Peek(record.SniffSize)
	}
	if rest, isMarked := bytes.CutPrefix(head, []byte(parse.ByteOrderMark)); isMarked {
		head = rest
		_, _ = source.Discard(len(parse.ByteOrderMark))
	}
	// A crash can leave zeros at the end of a file.
	if text := bytes.TrimRight(head, "\x00"); len(text) == 0 && len(head) > 0 || bytes.Count(text, []byte{0}) > len(text)/1000+1 {
		return errNotText
	}
	if guess != "" {
		r.Warn(fmt.Sprintf("the text is not UTF-8 and was read as %s; choose an encoding if that is wrong", guess))
	}
	if err := r.platforms().AdmitArchivePart(head); err != nil {
		return err
	}
	if jsonStart.Match(head) {
		return r.readJSON(&record.Window{Source: source})
	}
	return table.ReadDelimited(r.File, &record.Window{Source: source}, head)
}

// decoderOf returns nil for text that needs no decoder, and names a code page that it had to guess.
func (i *Importer) decoderOf(head []byte) (decoder transform.Transformer, guess string, err error) {
	var zeros [2]int
	start := head[:min(len(head), 200)]
	for at, b := range start {
		if b == 0 {
			zeros[at%2]++
		}
	}
	switch many := len(start) / 4; {
	case bytes.HasPrefix(head, []byte(parse.ByteOrderMark)):
		return nil, "", nil
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder(), "", nil
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > many && zeros[0] < many/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder(), "", nil
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > many && zeros[1] < many/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder(), "", nil
	case i.codePage != nil:
		decoder, err = i.decoder(*i.codePage)
		return decoder, "", err
	case isOtherScript(head):
		return i.guessCodePage(head, 0)
	case hasOddBytes(head):
		return i.guessCodePage(head, minOddShare)
	}
	return nil, "", nil
}

// isOtherScript tells a code page whose high bytes come in runs from Western text, where they
// stand alone, and from UTF-8 with a few bad bytes.
func isOtherScript(head []byte) bool {
	if utf8.Valid(head) {
		return false
	}
	var high, inRuns, invalid, run int
	for _, b := range head {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		high++
		run++
		if run >= 3 {
			inRuns++
		}
	}
	for at, letter := range string(head) {
		// The head may end inside a letter.
		if letter == utf8.RuneError && utf8.FullRune(head[at:]) && !bytes.HasPrefix(head[at:], []byte("\ufffd")) {
			invalid++
		}
	}
	return invalid*4 > high && inRuns*3 > high
}

// minOddShare of the letters must be common in a code page for a few odd bytes to prove it.
const minOddShare = 0.2

// hasOddBytes reports whether many of the high bytes are neither UTF-8 nor usual in Western text.
func hasOddBytes(head []byte) bool {
	const usualMarks = "\x80\x85\x91\x92\x93\x94\x95\x96\x97\x99\x9c\xa0\xa1\xa3\xa9\xaa\xab\xae\xb0\xb4\xb7\xba\xbb\xbf"
	var high, odd int
	for len(head) > 0 && utf8.FullRune(head) {
		letter, size := utf8.DecodeRune(head)
		if letter >= utf8.RuneSelf {
			high += size
		}
		if letter == utf8.RuneError && size == 1 && head[0] < 0xc0 && strings.IndexByte(usualMarks, head[0]) < 0 {
			odd++
		}
		head = head[size:]
	}
	return odd >= 2 && 3*odd > high
}

// guessCodePage picks the one in which the most letters are common ones. If a least share of
// them is asked for and none has it, that is Windows-1252.
func (i *Importer) guessCodePage(head []byte, minShare float64) (_ transform.Transformer, name string, _ error) {
	best, bestShare := codePages[0], minShare
	if minShare > 0 {
		best = codePage{name: "Windows-1252"}
	}
	for _, page := range codePages {
		if page.common == "" {
			continue
		}
		decoder, err := i.decoder(page)
		if err != nil {
			return nil, "", err
		}
		text, _, _ := transform.Bytes(decoder, head)
		var letters, common float64
		for _, letter := range string(text) {
			if letter >= utf8.RuneSelf {
				letters++
				if strings.ContainsRune(page.common, letter) {
					common++
				}
			}
		}
		// Up to one byte in five is a common letter of an alphabet by chance.
		if page.alphabet != nil {
			common -= letters / 5
		}
		if common/letters > bestShare {
			best = page
			bestShare = common / letters
		}
	}
	decoder, err := i.decoder(best)
	return decoder, best.name, err
}
