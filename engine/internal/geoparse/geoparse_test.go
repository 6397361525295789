package geoparse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/web"
)

var loadGazetteer = sync.OnceValues(func() (*gazetteer.Gazetteer, error) { return gazetteer.Load(web.Asset, func() {}) })

func newIndex(t testing.TB, own ...api.Outline) *Index {
	g, err := loadGazetteer()
	if err != nil {
		t.Fatal(err)
	}
	return NewIndex(g, own)
}

func newCorpus() *corpus.Corpus {
	return corpus.New(&text.Tokenizer{})
}

func add(c *corpus.Corpus, texts ...string) {
	for _, body := range texts {
		c.Add(&post.Post{ID: "post-" + strconv.Itoa(c.Rows()), Time: int64(c.Rows()), Text: body})
	}
}

func update(t testing.TB, x *Index, c *corpus.Corpus) {
	if err := x.Update(c, func(int, int) error { return nil }); err != nil {
		t.Fatal(err)
	}
}

// indexOf makes a post of each text, in their order.
func indexOf(t testing.TB, texts ...string) (*corpus.Corpus, *Index) {
	c, x := newCorpus(), newIndex(t)
	add(c, texts...)
	update(t, x, c)
	return c, x
}

func idsOf(x *Index, c *corpus.Corpus, row int) string {
	var ids []string
	for _, place := range x.OfPost(corpus.PostID(row)) {
		ids = append(ids, x.Describe(place).ID)
	}
	return strings.Join(ids, " + ")
}

func wantPlaces(t *testing.T, cases map[string]string) {
	t.Helper()
	for body, want := range cases {
		if c, x := indexOf(t, body); idsOf(x, c, 0) != want {
			t.Errorf("%q names %q, want %q", body, idsOf(x, c, 0), want)
		}
	}
}

func TestNamesInSentencesAndTags(t *testing.T) {
	wantPlaces(t, map[string]string{
		"The ferry to Dublin is late again":       "IE/Leinster/Dublin",
		"Snow in Colorado and across Canada":      "US/Colorado + CA",
		"Roads shut near Sao Paulo tonight":       "BR/São Paulo/São Paulo",
		"thinking of you all #PrayForNewZealand":  "NZ",
		"water still rising #chennaifloods":       "IN/Tamil Nadu/Chennai",
		"stay safe #neworleans":                   "US/Louisiana/New Orleans",
		"The U.S. embassy has shut":               "US",
		"Power is out in Tuolumne County":         "US/Tuolumne County, CA",
		"see https://example.org/Berlin @Hamburg": "",
	})
}

func TestNamesInOtherLanguages(t *testing.T) {
	wantPlaces(t, map[string]string{
		"Fuertes lluvias en Alemania":   "DE",
		"Il pleut à Londres":            "GB/England/London",
		"Strade chiuse in Sardegna":     "IT/Sardinia",
		"Сильный снегопад в Москве":     "RU/Moscow/Moscow",
		"Поезда из Германии опаздывают": "DE",
		"أمطار غزيرة بالقاهرة":          "EG/Cairo/Cairo",
		"今天四川下了很大的雨":                    "CN/Sichuan",
		"フランスで大雪が降った":                   "FR",
		"宮城県で電車が止まった":                   "JP/Miyagi",
		"부산에서 비가 온다":                    "KR/Busan/Busan",
	})
}

func TestWordsPeopleAndTeamsStayUnplaced(t *testing.T) {
	for _, body := range []string{
		"Reading a nice book on my mobile", "tell us about the turkey sandwich", "Nice work, everyone", "OK so ME and you",
		"Jessica Houston wrote to me", "Florence Okafor has resigned", "Ask President Lincoln", "Hurricane Florence is coming",
		"Leicester City have signed him", "Traffic on Oxford Street", "Rain across South America", "I read it in the New York Times",
		"Tickets for the Denver Broncos are gone", "We play Real Madrid next", "Lunch with the Duke of Edinburgh", "The queue at Norway Airlines is long",
		"Meet me at St James' Park", "Meet me at St James's Park", "It cost US$40", "وصلنا إلى مدينة جديدة",
	} {
		wantPlaces(t, map[string]string{body: ""})
	}
}

func TestNeighboursSettleAName(t *testing.T) {
	wantPlaces(t, map[string]string{
		"Hail in Paris":               "FR/Île-de-France/Paris",
		"Hail in Paris, Texas":        "US/Texas/Paris + US/Texas",
		"Hail in Portland, ME":        "US/Maine/Portland + US/Maine",
		"Hail in Tbilisi, Georgia":    "GE/T'bilisi/Tbilisi + GE",
		"From Atlanta across Georgia": "US/Georgia/Atlanta + US/Georgia",
	})
}

func TestANameWithEqualNamesakesNeedsMore(t *testing.T) {
	wantPlaces(t, map[string]string{
		"Hail in Springfield":           "",
		"Hail in Springfield, Illinois": "US/Illinois/Springfield + US/Illinois",
		"Hail in Dublin":                "IE/Leinster/Dublin",
		"Hail in Washington":            "US/District of Columbia/Washington, D.C.",
		"Hail in Spokane, Washington":   "US/Washington/Spokane + US/Washington",
	})
}

func numbered(count int, format string) (texts []string) {
	for i := range count {
		texts = append(texts, fmt.Sprintf(format, 100+i))
	}
	return texts
}

func TestTheDataSettleAName(t *testing.T) {
	const doubtful = "The bridge in Perth is shut"
	for others, want := range map[string]string{"Train %d is stuck in Dundee": "GB/Scotland/Perth", "Train %d is stuck in Fremantle": "AU/Western Australia/Perth"} {
		if c, x := indexOf(t, append([]string{doubtful}, numbered(60, others)...)...); idsOf(x, c, 0) != want {
			t.Errorf("among %q it is %q, want %q", others, idsOf(x, c, 0), want)
		}
	}
}

func TestANameThatTheDataUseForATeamIsAPlaceOnlyAfterIn(t *testing.T) {
	c, x := indexOf(t, append([]string{"What a day for Liverpool", "Rain in Liverpool"}, numbered(10, "Liverpool 2-1 up, minute %d")...)...)
	if team, town := idsOf(x, c, 0), idsOf(x, c, 1); team != "" || town != "GB/England/Liverpool" {
		t.Errorf("the team names %q and the town %q", team, town)
	}
}

func TestCorrections(t *testing.T) {
	c, x := indexOf(t, "Hail in Paris", "Hail in Berlin")
	paris := x.OfPost(0)[0]
	if !slices.Contains(x.Namesakes(paris), x.Find("US/Texas/Paris")) {
		t.Error("Paris in Texas is not offered")
	}
	x.Correct(api.PlaceEdits{}.With(x.Describe(paris).ID, "US/Texas/Paris").With(idsOf(x, c, 1), "").With("XX/Nowhere", "DE"))
	update(t, x, c)
	if moved, struck := idsOf(x, c, 0), idsOf(x, c, 1); moved != "US/Texas/Paris" || struck != "" {
		t.Errorf("they name %q and %q", moved, struck)
	}
}

func TestNamesOfOutlines(t *testing.T) {
	c := newCorpus()
	x := newIndex(t,
		api.Outline{Name: "Tanner's Reach", Rings: [][]api.LonLat{api.Box(-2.61, 51.44, -2.59, 51.46)}},
		api.Outline{Name: "Quillon Hall", IsLine: true, Rings: [][]api.LonLat{{{Lon: -2.6, Lat: 51.45}}}},
		api.Outline{Name: "12", Rings: [][]api.LonLat{api.Box(0, 0, 1, 1)}},
	)
	add(c, "smoke over tanner's reach at 12", "queues at #quillonhall")
	update(t, x, c)
	area, venue := x.Describe(x.OfPost(0)[0]), x.Describe(x.OfPost(1)[0])
	if len(x.OfPost(0)) != 1 || area.Kind != api.RegionKind || area.Country != "GB" || area.Rings == nil || venue.Kind != api.TownKind || x.Find(venue.ID) != x.OfPost(1)[0] {
		t.Errorf("got %+v and %+v", area, venue)
	}
}

func TestWherePrefersTheTownToItsRegion(t *testing.T) {
	c, x := indexOf(t, slices.Concat(numbered(10, "Fire %d in Texas"), numbered(5, "Fire %d in Waco"), numbered(1, "Fire %d in Oslo"))...)
	if got := x.Where(c.ByTime(), 3); !slices.Equal(got, []string{"Waco"}) {
		t.Errorf("got %v", got)
	}
}

func TestADatelineAddsTheRegionIfPostsNameIt(t *testing.T) {
	for want, texts := range map[string][]string{
		"West, Texas": slices.Concat(numbered(10, "Fire %d in West, Texas"), numbered(10, "Fire %d in Texas")),
		"Waco":        slices.Concat(numbered(20, "Fire %d in Waco"), numbered(1, "Fire %d in Texas")),
		"":            numbered(5, "Fire %d"),
	} {
		c, x := indexOf(t, texts...)
		if got := strings.Join(x.Dateline(c.ByTime(), 2), ", "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAFeedInAnyOrderEndsAsTheFileDoes(t *testing.T) {
	phrases := []string{"in Perth", "in Dundee", "in Fremantle", "Paris, Texas", "near Paris", "Liverpool 2-1", "Liverpool", "West, TX", "in West", "and so on"}
	rapid.Check(t, func(r *rapid.T) {
		texts := rapid.SliceOfN(rapid.Custom(func(r *rapid.T) string {
			return strings.Join(rapid.SliceOfN(rapid.SampledFrom(phrases), 1, 3).Draw(r, "phrases"), " ! ")
		}), 1, 40).Draw(r, "texts")
		file, feed := newCorpus(), newCorpus()
		whole, fed := newIndex(t), newIndex(t)
		add(file, texts...)
		update(t, whole, file)
		add(feed, numbered(20, "Gone %d in Fremantle")...)
		for _, body := range slices.Backward(texts) {
			add(feed, body)
			update(t, fed, feed)
		}
		for row := range 20 {
			feed.Delete("post-" + strconv.Itoa(row))
		}
		update(t, fed, feed)
		for row := range texts {
			if want, got := idsOf(whole, file, row), idsOf(fed, feed, feed.Rows()-1-row); got != want {
				r.Fatalf("%q names %q in the feed and %q in the file", texts[row], got, want)
			}
		}
	})
}

func TestAnyTextCanBeRead(t *testing.T) {
	x := newIndex(t)
	rapid.Check(t, func(r *rapid.T) {
		pieces := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"#", "_", "@", " ", "-", ",", "Paris", "New", "TX", "2", "vs", "四", "ب", "\u0301", "&", ";"}))
		for _, m := range x.scanner.read(strings.Join(rapid.SliceOfN(pieces, 0, 12).Draw(r, "pieces"), "")) {
			if len(x.names.entry(m.name).candidates) == 0 {
				r.Fatal("a mention names nothing")
			}
		}
	})
}
