package language_test

import (
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/internal/realdata"
)

func guess(posts ...post.Post) (codes []string) {
	c := corpus.New(new(text.Tokenizer))
	for i := range posts {
		posts[i].Time = int64(i)
		c.Add(&posts[i])
	}
	guesses := termstest.Languages(c)
	for _, id := range c.ByTime() {
		codes = append(codes, guesses.OfPost(id))
	}
	return codes
}

func TestCode(t *testing.T) {
	for mark, want := range map[string]string{
		"en": "en", "en_US": "en", "EN-gb": "en", "eng": "en", "English": "en", "ger": "de", "zh-Hant": "zh", "in": "id", "iw": "he",
		"oc": "oc", "und": "", "qme": "", "zxx": "", "": "",
	} {
		if got := language.Code(mark); got != want {
			t.Errorf("%q: got %q, want %q", mark, got, want)
		}
	}
}

func TestOneSentenceOfEachLanguage(t *testing.T) {
	var posts []post.Post
	var want []string
	for line := range strings.Lines(`ar لا نعرف متى سوف تصل السفينة إلى الميناء
bg не знаем кога ще дойде корабът, защото е много късно
bn জাহাজ কখন আসবে আমরা জানি না
ca no sabem quan arribarà el vaixell, però això és molt estrany
cs nevíme, kdy ta loď přijede, protože už je pozdě
da vi ved ikke hvornår skibet kommer, men det er meget sent
de wir wissen nicht, wann das Schiff kommt
el δεν ξέρουμε πότε θα έρθει το πλοίο
en we do not know when the ship will come
es no sabemos cuándo llega el barco, pero ya es muy tarde
fa ما نمی دانیم که کشتی کی می رسد و خیلی دیر است
fi emme tiedä milloin laiva tulee, mutta nyt on myöhä
fr nous ne savons pas quand le bateau arrive
he אנחנו לא יודעים מתי הספינה תגיע
hi हमें नहीं पता कि जहाज़ कब आएगा
hu nem tudjuk, hogy mikor jön a hajó
id kami tidak tahu kapan kapal itu akan datang
it non sappiamo quando arriva la nave, ma è già tardi
ja 船がいつ来るか分かりません
ko 배가 언제 올지 모르겠어요
nl we weten niet wanneer het schip komt
no vi vet ikke når skipet kommer, men det er veldig sent nå
pl nie wiemy, kiedy ten statek przypłynie
pt não sabemos quando o navio vai chegar
ro nu știm când vine nava, dar este foarte târziu
ru мы не знаем, когда придёт этот корабль
sv vi vet inte när båten kommer och det är sent
th เราไม่รู้ว่าเรือจะมาเมื่อไร
tl hindi namin alam kung kailan darating ang mga barko
tr geminin ne zaman geleceğini bilmiyoruz ama çok geç oldu
uk ми не знаємо, коли буде цей корабель, але вже пізно
ur ہمیں نہیں معلوم کہ جہاز کب آئے گا اور دیر ہو گئی ہے
vi chúng tôi không biết khi nào tàu sẽ đến
zh 我们不知道船什么时候到`) {
		code, body, _ := strings.Cut(line, " ")
		want = append(want, code)
		posts = append(posts, post.Post{Text: body})
	}
	for i, got := range guess(posts...) {
		if got != want[i] {
			t.Errorf("%s is taken for %q", want[i], got)
		}
	}
}

func TestMarksTheFileAndTheAuthorSettleShortPosts(t *testing.T) {
	spanish, portuguese := "no sabemos cuándo llega el barco, pero ya es muy tarde", "não sabemos quando o navio vai chegar, você sabe"
	got := guess(
		post.Post{Text: spanish, Author: "garza"}, post.Post{Text: portuguese, Author: "lontra"},
		post.Post{Text: "nada", Author: "garza"}, post.Post{Text: "nada", Author: "lontra"},
		post.Post{Text: "nada", Lang: "glg"}, post.Post{Text: spanish, Lang: "und"}, post.Post{Text: "🌊 @garza"},
	)
	if want := "[es pt es pt gl es ]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if got := guess(post.Post{Text: spanish}, post.Post{Text: "Zorvath"}); got[1] != "es" {
		t.Errorf("a name in a Spanish file is %q", got[1])
	}
	if got := guess(post.Post{Text: "Leeds 0-0 Derby Hull 0-1 Stoke"}); got[0] != "en" {
		t.Errorf("a list of English towns is %q", got[0])
	}
}

// None of these posts went into the word lists.
func TestAccuracyOnAMixOfRealTweets(t *testing.T) {
	var posts []post.Post
	var want []string
	for code := range strings.FieldsSeq("ar de es fr it pt") {
		for _, row := range readTable(t, "sentiment/umsab/"+code+".csv.gz")[1:] {
			want = append(want, code)
			posts = append(posts, post.Post{Text: row[2]})
		}
	}
	others := len(posts)
	english, err := os.ReadFile(realdata.Path(t, "sentiment/semeval/twitter-2013test-A.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(string(english), "\n")[:others/6] {
		want = append(want, "en")
		posts = append(posts, post.Post{Text: strings.Split(line, "\t")[2]})
	}
	right, falseEnglish := 0, 0
	for i, got := range guess(posts...) {
		switch got {
		case want[i]:
			right++
		case "en":
			falseEnglish++
		}
	}
	t.Logf("%d of %d are right, and %d of %d others are taken for English", right, len(posts), falseEnglish, others)
	if 10*right < 9*len(posts) || 50*falseEnglish >= others {
		t.Error("want 90% right, and under 2% taken for English")
	}
}

func readTable(t *testing.T, name string) [][]string {
	t.Helper()
	file, err := os.Open(realdata.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(unpacked).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
