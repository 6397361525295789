package corpus

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/text"
)

func TestTheRevisionFollowsTheCodeThatMakesTokens(t *testing.T) {
	const assets = "../../../web/assets/"
	files, err := filepath.Glob("../text/*.go")
	if err != nil {
		t.Fatal(err)
	}
	checksum := crc32.NewIEEE()
	for _, name := range append(files, "texts.go", assets+text.ChineseLexicon, assets+text.JapaneseLexicon, assets+text.ThaiLexicon) {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(name, "_test.go") {
			_, _ = checksum.Write(bytes.ReplaceAll(content, []byte("\r"), nil))
		}
	}
	if want := fmt.Sprintf("%08x", checksum.Sum32()); tokenCode != want {
		t.Errorf("set tokenCode to %q, so that the tokens in older workspaces are made anew", want)
	}
}
