// Generate writes the tables of package multibyte, by asking x/text for every sequence.
package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/hubbub/hubbub/engine/internal/ingest/multibyte"
)

func main() {
	out := flag.String("out", ".", "the folder to write to")
	flag.Parse()
	for name, table := range map[string][]uint16{
		"GB18030":   append(pairs(simplifiedchinese.GB18030), quads()...),
		"Shift-JIS": pairs(japanese.ShiftJIS),
		"CP949":     pairs(korean.EUCKR),
	} {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		err := errors.Join(binary.Write(packer, binary.LittleEndian, table), packer.Close())
		if err == nil {
			err = os.WriteFile(filepath.Join(*out, multibyte.AssetName(name)), packed.Bytes(), 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

func pairs(page encoding.Encoding) []uint16 {
	table := make([]uint16, multibyte.Pairs)
	for i := range table {
		sequence := []byte{byte(utf8.RuneSelf + i/256), byte(i)}
		if sequence[1] == 0 {
			sequence = sequence[:1]
		}
		table[i] = letterOf(page, sequence)
	}
	return table
}

func quads() []uint16 {
	table := make([]uint16, multibyte.Quads)
	for i := range table {
		sequence := []byte{byte(0x81 + i/12600), byte('0' + i/1260%10), byte(0x81 + i/10%126), byte('0' + i%10)}
		table[i] = letterOf(simplifiedchinese.GB18030, sequence)
	}
	return table
}

// letterOf returns zero unless the sequence is exactly one letter.
func letterOf(page encoding.Encoding, sequence []byte) uint16 {
	text, _ := page.NewDecoder().Bytes(sequence)
	letter, size := utf8.DecodeRune(text)
	if size < len(text) || letter == utf8.RuneError {
		return 0
	}
	return uint16(letter)
}
