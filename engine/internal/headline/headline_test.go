package headline

import (
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func chooserOf(t testing.TB, texts ...string) *Chooser {
	t.Helper()
	c := corpus.New(&text.Tokenizer{})
	for i, body := range texts {
		c.Add(&post.Post{ID: strconv.Itoa(i), Time: int64(i), Text: body})
	}
	var index copies.Index
	if err := index.Update(c, func(int, int) error { return nil }); err != nil {
		t.Fatal(err)
	}
	return New(c, &index, termstest.Index(c, terms.Options{}), termstest.Languages(c))
}

func choose(t testing.TB, texts ...string) Choice {
	t.Helper()
	ch := chooserOf(t, texts...)
	return ch.Choose(ch.Corpus.ByTime())
}

func TestATitleIsAWholeClause(t *testing.T) {
	for body, want := range map[string]string{
		"BREAKING: Crane falls on the #Dock road, police say https://bugle.example/1 #news #live": "Crane falls on the Dock road",
		"Fact check: the flooded tunnel photo is fake. It is from a film":                         "The flooded tunnel photo is fake",
		"RT @tern: U.S. envoy lands at 10:30 via @bugle":                                          "U.S. envoy lands at 10:30",
		"#港口大雾#【渡轮搁浅 乘客全部获救】今天早上一艘渡轮在港口外搁浅[泪]":                                                    "渡轮搁浅 乘客全部获救",
		"Le pont du port est fermé après la tempête de cette nuit et ne rouvrira pas avant lundi": "Le pont du port est fermé après la tempête de cette nuit",
	} {
		if got := choose(t, body).Title; got != want {
			t.Errorf("%q has the title %q, want %q", body, got, want)
		}
	}
}

func TestAdvertisementsTickersChainsAndBaitNeverLead(t *testing.T) {
	const news = "Quay United lose their keeper to a red card against Dock Rovers"
	for _, rival := range []string{
		"Watch live: Quay United keeper red card against Dock Rovers https://streams.example/1",
		"Red card keeper: Quay United 0-1 Dock Rovers, Pier Town 2-2 Hill City, Bay 3-0 Cove",
		"Quay United keeper red card Dock Rovers 😱😱😱🔥🔥",
		"RT if the Quay United keeper deserved that red card against Dock Rovers",
		"#Quay #United #keeper #red #card #Dock #Rovers",
	} {
		if got := choose(t, rival, news).Post; got != 1 {
			t.Errorf("%q leads", rival)
		}
	}
}

func TestATopicIsThePhraseThatPostsShare(t *testing.T) {
	var texts []string
	for _, ending := range []string{"is spreading", "seen from our roof", "shuts the road", "is out", "was arson", "again?"} {
		texts = append(texts, "The Old Mill fire "+ending)
	}
	ch := chooserOf(t, texts...)
	if got := ch.Topic(ch.Corpus.ByTime()); !strings.HasSuffix(got, "Mill fire") {
		t.Errorf("got %q", got)
	}
}

// Pseudonyms rely on this.
func TestATitleNeverHoldsAMentionOrALink(t *testing.T) {
	piece := rapid.OneOf(rapid.SampledFrom([]string{
		" @secret ", " ＠secret ", " @a.secret@b.example ", " @_secret ", " https://secret.example/a ", " via @a.secret ",
		"ferry", "aground", " ", " in ", "#", ": ", "…", "渡轮搁浅", "【", ", ", "12",
	}), rapid.StringN(0, 3, -1).Filter(func(s string) bool { return !strings.ContainsAny(s, "@＠") }))
	rapid.Check(t, func(r *rapid.T) {
		body := strings.Join(rapid.SliceOfN(piece, 0, 30).Draw(r, "pieces"), "")
		if title := choose(t, body).Title; strings.Contains(strings.ToLower(title), "secret") {
			r.Fatalf("%q has the title %q", body, title)
		}
	})
}

func TestATagThatIsCommonerThanAnyWordIsTheTopic(t *testing.T) {
	for tag, isTopic := range map[string]bool{"#GaleMorwen": true, "#HelpNZ": false} {
		var texts []string
		for i := range 40 {
			body := []string{"Ferry cancelled", "Roof torn off", "Trees down", "School closed"}[i%4]
			texts = append(texts, body+", "+strconv.Itoa(i)+". "+tag)
		}
		ch := chooserOf(t, texts...)
		got := ch.Topic(ch.Corpus.ByTime())
		if (strings.ReplaceAll(got, " ", "") == tag[1:]) != isTopic || isTopic && got != "Gale Morwen" {
			t.Errorf("%s gives the topic %q", tag, got)
		}
	}
}

func TestCreditsAndBylinesAreNoNames(t *testing.T) {
	for body, isKept := range map[string]bool{
		"Crew freed from the ferry. Photo Odile Varnish #Bugle https://bugle.example/1": false,
		"Crew freed from the ferry (Foto: Odile Varnish/Bugle)":                         false,
		"Crew freed from the ferry - by Odile Varnish":                                  false,
		"Crew freed by Odile Varnish":                                                   true,
		"PHOTO: Odile Varnish https://bugle.example/1":                                  true,
		"Crew freed. Photo: Odile Varnish climbs the ladder":                            true,
	} {
		ch := chooserOf(t, body)
		ranked := ch.Rank(ch.Candidates(ch.Corpus.ByTime()))
		var about Vector
		for _, w := range ch.split("Odile Varnish") {
			about = append(about, Entry{Stem: w.stems[0], Weight: 1})
		}
		if name := ch.Name(ranked, about, map[Stem]bool{}); strings.Contains(name, "Varnish") != isKept {
			t.Errorf("%q has the name %q", body, name)
		}
	}
}

func TestTwoLabelsOfAMapTakeDifferentWords(t *testing.T) {
	ch := chooserOf(t, "Skerry ferry stranded. Harbour lifeboats launched")
	ranked := ch.Rank(ch.Candidates(ch.Corpus.ByTime()))
	used := map[Stem]bool{}
	first, second := ch.Name(ranked, ranked[0].Vector, used), ch.Name(ranked, ranked[0].Vector, used)
	if second == "" || strings.Contains(first, "ferry") == strings.Contains(second, "ferry") {
		t.Errorf("got %q and %q", first, second)
	}
}

func TestAPostThatOpensWithItsSourceIsNoReply(t *testing.T) {
	const news = "Half of the harbour district is under water"
	ch := chooserOf(t, news, "@bugle: "+news, "@bugle "+news)
	if plain, quoted, reply := ch.Quality(0), ch.Quality(1), ch.Quality(2); quoted >= plain || reply >= quoted {
		t.Errorf("got %v, %v and %v", plain, quoted, reply)
	}
}

func TestSmileysAreThoseThatThePatternFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		body := rapid.StringMatching(`[:;=<'()DP3a é-]{0,8}`).Draw(t, "body")
		if want := smileyPattern.MatchString(body); hasSmiley(body) != want {
			t.Errorf("%q has a smiley: %v", body, want)
		}
	})
}
