package main

import (
	"encoding/base64"
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

func TestBriefingKeepsTextAsText(t *testing.T) {
	status, document, stderr := runHubbub(t, harbourPosts+"4,2024-05-01T10:10:00Z,<b>gull,,,<script>fog</script> 1 < 2 %s\n", "report", "-")
	if status != 0 || strings.Contains(document, "<script") || strings.Contains(document, "<b>") ||
		!strings.Contains(document, "1 &lt; 2 %s") || !strings.Contains(document, "4 posts by 3 authors") {
		t.Errorf("status %d, %s: %.2000s", status, stderr, document)
	}
}

func TestBriefingSaysWhatItCovers(t *testing.T) {
	for query, want := range map[string]string{"fog": "Selection: query fog.", "kraken": "No post is selected."} {
		if _, document, stderr := runHubbub(t, harbourPosts, "report", "-", "--query", query); !strings.Contains(document, want) {
			t.Errorf("%s: the briefing lacks %q; %s", query, want, stderr)
		}
	}
}

func TestBriefingSaysWhenFewPostsAreScored(t *testing.T) {
	const english = "\nx,2024-05-01T10:00:00Z,en,lovely fog\n"
	for posts, want := range map[string]string{
		"id,time,lang,text" + english: "guess is 1 positive, 0 neutral and 0 negative.",
		quayPosts() + english:         "only 1 of these posts",
	} {
		if _, document, _ := runHubbub(t, posts, "report", "-"); !strings.Contains(document, want) || !strings.Contains(document, "Sentiment was not checked.") {
			t.Errorf("the briefing lacks %q", want)
		}
	}
}

func withPicturesDecoded(document string) string {
	return regexp.MustCompile(`base64,[^"]*`).ReplaceAllStringFunc(document, func(picture string) string {
		svg, _ := base64.StdEncoding.DecodeString(strings.TrimPrefix(picture, "base64,"))
		return string(svg)
	})
}

func TestPseudonymsLeaveNoHandleInAnyExport(t *testing.T) {
	_, sample, _ := runHubbub(t, "", "sample", "--posts", "3000")
	_, posts, _ := runHubbub(t, sample, "posts", "-")
	var post struct{ Author string }
	isHandle := map[string]bool{}
	for line := range strings.Lines(posts) {
		_ = json.Unmarshal([]byte(line), &post)
		isHandle[strings.ToLower(post.Author)] = true
	}
	for _, line := range []string{"report", "export --format csv", "export --format jsonl", "export --format geojson", "export --format gexf"} {
		handles := func(flags ...string) (found []string) {
			args := append(strings.Fields(line+" - --query -from:"+post.Author), flags...)
			status, file, stderr := runHubbub(t, sample, args...)
			if status != 0 {
				t.Fatal(args, stderr)
			}
			for _, word := range regexp.MustCompile(`\w+`).FindAllString(strings.ToLower(withPicturesDecoded(file)), -1) {
				if isHandle[word] {
					found = append(found, word)
				}
			}
			return found
		}
		if plain, hidden := handles(), handles("--pseudonyms"); len(plain) == 0 || len(hidden) > 0 {
			t.Errorf("%s: %d handles without pseudonyms, and these with them: %.200s", line, len(plain), strings.Join(hidden, " "))
		}
	}
}

func TestAPersonHasOnePseudonymWhateverIsSelected(t *testing.T) {
	for _, query := range []string{"fog", "lifting"} {
		if _, table, _ := runHubbub(t, harbourPosts, "export", "-", "--pseudonyms", "--query", query); !strings.Contains(table, "person2,fog is lifting") {
			t.Errorf("%s: %s", query, table)
		}
	}
}
