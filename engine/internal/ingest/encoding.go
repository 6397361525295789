package ingest

import (
	"bufio"
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// codePage is an encoding that a file does not mark.
type codePage struct {
	name string
	// encoding is nil for UTF-8 and for Windows-1252, which repaired deals with.
	encoding encoding.Encoding
	// common are the letters that make up about half of a text in its language.
	common string
}

// codePages are those of api.Encodings. The first wins a tie.
var codePages = []codePage{
	{"GB18030", simplifiedchinese.GB18030, "，。！？：、的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实日微博文转"},
	{"Shift-JIS", japanese.ShiftJIS, "、。ーのにはをたがでてとしれさいうかなるすまっもりらこだんあきくよンスルトイラ日本人"},
	{"CP949", korean.EUCKR, "이다는에을의가하고지한로서기도은사리를어나대자시아그인있수해니요일정들게라만제보내거오전상스부주면습"},
	{"Windows-1251", charmap.Windows1251, "оеаинт"},
	{"Windows-1253", charmap.Windows1253, "αοτεινά"},
	{"Windows-1256", charmap.Windows1256, "اليمونر"},
	{"Windows-1250", charmap.Windows1250, ""},
	{"Windows-1254", charmap.Windows1254, ""},
	{"Windows-1252", nil, ""},
	{"UTF-8", nil, ""},
}

// jsonStart also matches a script that holds data, lines of JSON inside strings, a transcript of
// server-sent events, and JSON Lines whose first line is damaged.
var jsonStart = regexp.MustCompile(`^(?:\s*(\{\s*["}]|\[\s*[{\[\]]|(\[\s*)?"\{\\"|` + assignment + `|(:.*\s+)*(event|data): ?([\w.]+\s|\{))|\d+\r?\n\{"|.*\n\{"[^\n]*\}\r?\n\{")`)

// readText decodes a file that begins with head, and reads it as JSON or as a table.
func (r *reading) readText(source *bufio.Reader, head []byte) error {
	if err := refuseForeign(head); err != nil {
		return err
	}
	found, guess := r.encodingOf(head)
	if found != nil {
		source = bufio.NewReaderSize(found.NewDecoder().Reader(source), sniffSize)
		head, _ = source.Peek(sniffSize)
	}
	if rest, isMarked := bytes.CutPrefix(head, []byte(byteOrderMark)); isMarked {
		head = rest
		_, _ = source.Discard(len(byteOrderMark))
	}
	// A crash can leave zeros at the end of a file.
	if text := bytes.TrimRight(head, "\x00"); len(text) == 0 && len(head) > 0 || bytes.Count(text, []byte{0}) > len(text)/1000+1 {
		return errNotText
	}
	if guess != "" {
		r.warn(fmt.Sprintf("the text is not UTF-8 and was read as %s; choose an encoding if that is wrong", guess))
	}
	if err := r.admitArchivePart(head); err != nil {
		return err
	}
	if jsonStart.Match(head) {
		return r.readJSON(&window{source: source})
	}
	return r.readDelimited(&window{source: source}, head)
}

// encodingOf returns nil for text that needs no decoder, and names a code page that it had to guess.
func (r *reading) encodingOf(head []byte) (_ encoding.Encoding, guess string) {
	var zeros [2]int
	start := head[:min(len(head), 200)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 4; {
	case bytes.HasPrefix(head, []byte(byteOrderMark)):
		return nil, ""
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), ""
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > many && zeros[0] < many/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), ""
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > many && zeros[1] < many/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), ""
	case r.codePage != nil:
		return r.codePage.encoding, ""
	case isOtherScript(head):
		page := likeliestCodePage(head)
		return page.encoding, page.name
	}
	return nil, ""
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
		if run++; run >= 3 {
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

// likeliestCodePage picks the one in which the most letters are common ones.
func likeliestCodePage(head []byte) codePage {
	best, bestShare := codePages[0], 0.0
	for _, page := range codePages {
		if page.common == "" {
			continue
		}
		text, _ := page.encoding.NewDecoder().Bytes(head)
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
		if _, isAlphabet := page.encoding.(*charmap.Charmap); isAlphabet {
			common -= letters / 5
		}
		if common/letters > bestShare {
			best, bestShare = page, common/letters
		}
	}
	return best
}

// repaired reads the bytes that are not UTF-8 as Windows-1252.
func repaired(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var mended strings.Builder
	for text != "" {
		letter, size := utf8.DecodeRuneInString(text)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(text[0])
		}
		mended.WriteRune(letter)
		text = text[size:]
	}
	return mended.String()
}
