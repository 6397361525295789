package multibyte

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/transform"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/web"
)

var references = map[string]encoding.Encoding{"GB18030": simplifiedchinese.GB18030, "Shift-JIS": japanese.ShiftJIS, "CP949": korean.EUCKR}

func load(t *testing.T, name string) *Decoder {
	t.Helper()
	decoder, err := Load(name, web.Asset)
	if err != nil {
		t.Fatal(err)
	}
	return decoder
}

func TestEveryLetterDecodesAsInTheLibrary(t *testing.T) {
	for name, reference := range references {
		var letters strings.Builder
		for letter := range rune(0x21000) {
			letters.WriteRune(letter)
		}
		saved, _ := encoding.ReplaceUnsupported(reference.NewEncoder()).Bytes([]byte(letters.String() + string(utf8.MaxRune)))
		want, _ := reference.NewDecoder().Bytes(saved)
		got, err := io.ReadAll(transform.NewReader(iotest.OneByteReader(bytes.NewReader(saved)), load(t, name)))
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: got %d bytes and %v, want %d", name, len(got), err, len(want))
		}
	}
}

func TestDamageSwallowsNoSeparator(t *testing.T) {
	for name := range references {
		decoder := load(t, name)
		rapid.Check(t, func(t *rapid.T) {
			cells := rapid.SliceOf(rapid.SliceOf(rapid.ByteRange('0', 0xff))).Draw(t, "cells")
			saved := bytes.Join(cells, []byte(","))
			got, _, err := transform.Bytes(decoder, saved)
			if err != nil || !utf8.Valid(got) || bytes.Count(got, []byte(",")) != bytes.Count(saved, []byte(",")) {
				t.Fatalf("%s: got %q, %v", name, got, err)
			}
		})
	}
}

func TestADamagedTableIsRefused(t *testing.T) {
	_, err := Load("CP949", func(string) ([]byte, error) { return web.Asset("thai.txt.gz") })
	if err == nil || !strings.Contains(err.Error(), "CP949 is damaged") {
		t.Errorf("got %v", err)
	}
}
