package jsonscan

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

func FuzzJSONAcceptsWhatIsValid(f *testing.F) {
	f.Add(`{"id":9007199254740993,"user":{"name":"ana","tags":[1.5e3,true,null,{}]},"text":""}`)
	f.Add(`"a\u00e9\n\ud83d\ude00"`)
	f.Fuzz(func(t *testing.T, text string) {
		v := Parse(text)
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > MaxNesting {
			return
		}
		if v.Raw() != strings.TrimSpace(text) {
			t.Fatalf("got %q", v.Raw())
		}
		var want string
		if json.Unmarshal([]byte(text), &want) == nil && !strings.Contains(want, "\ufffd") && v.Text() != want {
			t.Errorf("got %q, want %q", v.Text(), want)
		}
	})
}
