package pseudonym

import "testing"

func TestEveryFormOfHandleAndLinkIsFound(t *testing.T) {
	for text, want := range map[string]string{
		"RT @Gull: ＠gull":                         "RT @person4: @person4",
		"//@海鸥:雾 (@gull@birds.example)":           "//@person4:雾 (@person5)",
		"#地震 @secret、#防災":                         "#地震 @person4、#防災",
		"seeHTTPS://t.example/gull now":           "see[link] now",
		"at tides.example/gull, www.a.example":    "at [link] [link]",
		"看https://w.example/n/海鸥，好":               "看[link]，好",
		"http://t.cn/abc雾很大":                      "[link]雾很大",
		"at://did:plc:abc/post/3k by did:plc:abc": "[link] by person4",
		"gull.bsky.social, gull@birds.example":    "[link], person4",
		"ask /u/gull or @\u200fنورس":              "ask /u/person4 or @person5",
		"quay_watch's #Quay_Watch, @Ann Lee said": "person1's #person1, @person2 said",
		"the fog at 5 p.m./later @ U.S.Route 1":   "the fog at 5 p.m./later @ U.S.Route 1",
		"3.5/5, wet.Then dry...really":            "3.5/5, wet.Then dry...really",
	} {
		known := newNames()
		for _, author := range []string{"Quay_Watch", "Ann Lee", "fog"} {
			known.person(author)
		}
		if got := known.text(text); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}
