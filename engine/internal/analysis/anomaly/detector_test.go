package anomaly

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	hour = int64(time.Hour / time.Millisecond)
	day  = 24 * hour
)

// world describes invented chatter: towns of unequal size, and words of unequal frequency.
type world struct{ posts, days, towns, words int }

// chatter returns posts in time order, with a local burst of a word of its own each day.
func (w world) chatter(seed uint64) []post.Post {
	random := rand.New(rand.NewPCG(seed, 1))
	towns := make([]api.LonLat, w.towns)
	for i := range towns {
		towns[i] = api.LonLat{Lon: 20 * random.Float64(), Lat: 45 + 10*random.Float64()}
	}
	skewed := func(count int) int {
		return int(float64(count) * random.Float64() * random.Float64() * random.Float64())
	}
	posts := make([]post.Post, w.posts)
	for i := range posts {
		when, town := day+int64(i)*int64(w.days)*day/int64(w.posts), skewed(w.towns)
		words := fmt.Sprintf("word%dx word%dx word%dx", skewed(w.words), skewed(w.words), skewed(w.words))
		if today := int(when / day); when%day < 3*hour && i%4 == 0 {
			town, words = today%w.towns, fmt.Sprintf("%s burst%dx", words, today)
		}
		at := api.LonLat{Lon: towns[town].Lon + 0.08*random.NormFloat64(), Lat: towns[town].Lat + 0.05*random.NormFloat64()}
		posts[i] = witness(strconv.Itoa(i), "user"+strconv.Itoa(random.IntN(w.posts)), when, at, words)
	}
	return posts
}

func witness(id, author string, when int64, at api.LonLat, words string) post.Post {
	return post.Post{ID: "post-" + id, Author: author, Time: when, Lon: at.Lon, Lat: at.Lat, Location: post.AtPoint, Text: words}
}

// crowd returns posts by different people, a minute apart, from about one spot.
func crowd(count int, when int64, at api.LonLat, words string) (posts []post.Post) {
	for i := range count {
		name, near := fmt.Sprint(words, when, at, i), api.LonLat{Lon: at.Lon, Lat: at.Lat + 0.001*float64(i%5)}
		posts = append(posts, witness(name, name, when+int64(i)*60_000, near, words))
	}
	return posts
}

func carryOn(int, int) error { return nil }

func detectorOf(posts ...[]post.Post) *Detector {
	d := New(termstest.Index(corpus.New(&text.Tokenizer{}), terms.Options{SingleWords: true}), api.DefaultAnomalySettings, func(term string, _ api.LonLat) bool { return term == "newtown" })
	feed(d, slices.Concat(posts...))
	return d
}

func feed(d *Detector, posts []post.Post) {
	for i := range posts {
		d.corpus.Add(&posts[i])
	}
	termstest.Updated(d.terms)
}

type failer interface{ Fatal(...any) }

func report(t failer, d *Detector, q Question) api.Anomalies {
	if err := d.Update(carryOn); err != nil {
		t.Fatal(err)
	}
	q.Copies = &copies.Index{}
	if err := q.Copies.Update(d.corpus, carryOn); err != nil {
		t.Fatal(err)
	}
	found, _, err := d.Report(q, carryOn)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func termsOf(found api.Anomalies) (keys []string) {
	for _, anomaly := range found.Anomalies {
		keys = append(keys, anomaly.Term)
	}
	return keys
}

func TestFeedInAnyOrderEndsAsTheFileDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		random := rand.New(rand.NewPCG(seed, 2))
		posts := world{rapid.SampledFrom([]int{200, 1500}).Draw(t, "posts"), 6, 4, rapid.SampledFrom([]int{6, 200}).Draw(t, "words")}.chatter(seed)
		lateness := rapid.SampledFrom([]int{1, 30, len(posts)}).Draw(t, "lateness")
		for i := range posts {
			other := min(len(posts)-1, i+random.IntN(lateness))
			posts[i], posts[other] = posts[other], posts[i]
		}
		live, kept := detectorOf(), []post.Post{}
		for batch := range slices.Chunk(posts, len(posts)/rapid.IntRange(2, 9).Draw(t, "batches")) {
			feed(live, batch)
			if kept = append(kept, batch...); random.IntN(3) == 0 {
				gone := random.IntN(len(kept))
				live.corpus.Delete(kept[gone].ID)
				kept = slices.Delete(kept, gone, gone+1)
			}
			report(t, live, Question{})
		}
		file := detectorOf(kept)
		for _, q := range []Question{{}, {AsPublished: true}} {
			if want, got := report(t, file, q), report(t, live, q); fmt.Sprint(want) != fmt.Sprint(got) {
				t.Fatal(cmp.Diff(want, got))
			}
		}
	})
}

func TestOnlyNewPostsAreClustered(t *testing.T) {
	posts := world{20_000, 10, 10, 5}.chatter(1)
	d := detectorOf()
	for batch := range slices.Chunk(posts[:19_900], 100) {
		feed(d, batch)
		if err := d.Update(carryOn); err != nil {
			t.Fatal(err)
		}
	}
	work := func(posts []post.Post) int {
		before := d.clustered
		feed(d, posts)
		report(t, d, Question{})
		return d.clustered - before
	}
	if uses := work(posts[19_901:]); uses < 99 || uses > 3*99 {
		t.Errorf("99 new posts of up to three terms cost %d uses", uses)
	}
	if uses := work(posts[19_900:19_901]); uses == 0 || uses > d.clustered/4 {
		t.Errorf("one late post cost %d of %d uses", uses, d.clustered)
	}
}

func TestFeedGoesOnFromAFile(t *testing.T) {
	posts := world{filePosts + 2000, 10, 10, 2000}.chatter(1)
	whole := detectorOf(posts)
	for _, postsBefore := range []int{0, 500} {
		live := detectorOf(posts[:postsBefore])
		for _, part := range [][]post.Post{posts[postsBefore : filePosts+1000], posts[filePosts+1000:]} {
			report(t, live, Question{})
			feed(live, part)
		}
		for _, q := range []Question{{}, {AsPublished: true}} {
			if want, got := report(t, whole, q), report(t, live, q); fmt.Sprint(want) != fmt.Sprint(got) {
				t.Fatalf("with %d posts before the file: %s", postsBefore, cmp.Diff(want, got))
			}
		}
	}
}

func TestCancelledUpdateGoesOn(t *testing.T) {
	posts := world{5000, 5, 10, 50}.chatter(1)
	d, stops := detectorOf(posts), 0
	for d.Update(func(int, int) error { return errors.New("stop") }) != nil {
		stops++
	}
	if diff := cmp.Diff(report(t, detectorOf(posts), Question{}), report(t, d, Question{})); diff != "" || stops == 0 {
		t.Errorf("after %d stops: %s", stops, diff)
	}
}

func TestBackgroundIsNoAnomaly(t *testing.T) {
	here, places := api.LonLat{Lon: 5, Lat: 50}, []api.LonLat{{Lon: 5, Lat: 50}, {Lon: 9, Lat: 50}, {Lon: 13, Lat: 50}}
	var posts []post.Post
	for today := range int64(12) {
		for _, at := range places {
			posts = append(posts, crowd(40, 2*today*day, at, "coffee")...)
			if today == 3 {
				posts = append(posts, crowd(40, 2*today*day, at, "election")...)
			}
		}
		posts = append(posts, crowd(30, 2*today*day, here, "cathedral")...)
	}
	bot := crowd(60, 18*day, here, "voucher")
	for i := range bot {
		bot[i].Author = "bot" + strconv.Itoa(i%3)
	}
	reposts, guesses := crowd(40, 10*day, here, "rumour"), crowd(40, 11*day, here, "profile")
	for i := range reposts {
		reposts[i].Kind, guesses[i].Location = post.Repost, post.AtProfile
	}
	d := detectorOf(posts, bot, reposts, guesses, crowd(30, 12*day, here, "fire"), crowd(30, 14*day, api.LonLat{Lon: 20, Lat: 50}, "newtown"))
	if got := termsOf(report(t, d, Question{})); !slices.Equal(got, []string{"fire"}) {
		t.Errorf("the anomalies are %q, want only the fire", got)
	}
	got := slices.Compact(slices.Sorted(slices.Values(termsOf(report(t, d, Question{AsPublished: true})))))
	if want := []string{"cathedral", "coffee", "election", "fire", "newtown"}; !slices.Equal(got, want) {
		t.Errorf("the paper's anomalies are %q, want %q", got, want)
	}
}

func TestDateLineAndPoleSplitNothing(t *testing.T) {
	for _, at := range [][2]api.LonLat{{{Lon: 179.99, Lat: -17}, {Lon: -179.99, Lat: -17}}, {{Lon: 0, Lat: 89.99}, {Lon: 170, Lat: 89.99}}} {
		found := report(t, detectorOf(crowd(10, day, at[0], "storm"), crowd(10, day, at[1], "storm")), Question{AsPublished: true}).Anomalies
		if len(found) != 1 || found[0].Posts != 20 || geo.Distance(found[0].Position, at[0]) > 2 {
			t.Errorf("at %v: got %+v", at, found)
		}
	}
}

func TestTimeRangeWeighsByTheHistogram(t *testing.T) {
	here := api.LonLat{Lon: 5, Lat: 50}
	d := detectorOf(crowd(30, day, here, "fire"), crowd(10, day+2*hour, here, "fire"))
	whole := report(t, d, Question{AsPublished: true}).Anomalies[0]
	if h := whole.Histogram; h.Bin != hour || !slices.Equal(h.Counts, []int32{30, 0, 10}) {
		t.Fatalf("the histogram is %+v", h)
	}
	for span, share := range map[api.TimeRange]float64{
		{From: day + hour, To: 2 * day}: 0.25, {From: 1, To: day + hour/2}: 0.375, {From: 1, To: 2 * day}: 1,
	} {
		if got := report(t, d, Question{AsPublished: true, Time: span}).Anomalies[0].Score; got != whole.Score*share {
			t.Errorf("%v scores %g of %g, want a share of %g", span, got, whole.Score, share)
		}
	}
	if got := report(t, d, Question{AsPublished: true, Time: api.TimeRange{From: 2 * day, To: 3 * day}}).Anomalies; got != nil {
		t.Errorf("a later range has %v", got)
	}
}

func TestIncidentsNeedSharedPosts(t *testing.T) {
	here := api.LonLat{Lon: 5, Lat: 50}
	found := report(t, detectorOf(crowd(30, day, here, "fire smoke"), crowd(20, day, here, "concert drums")), Question{AsPublished: true})
	if !slices.Equal(termsOf(found), []string{"fire", "smoke", "concert", "drums"}) || fmt.Sprint(found.Incidents) != "[[0 1] [2 3]]" {
		t.Errorf("%q are grouped as %v", termsOf(found), found.Incidents)
	}
}

func TestPickSurvivesAnEarlierPost(t *testing.T) {
	here := api.LonLat{Lon: 5, Lat: 50}
	d := detectorOf(crowd(10, day, here, "fire"), crowd(7, 9*day, here, "fire"))
	pick := api.AnomalyPick{Term: "fire", Keys: []api.AnomalyKey{report(t, d, Question{AsPublished: true}).Anomalies[0].Key}}
	feed(d, crowd(1, day-hour, here, "fire"))
	report(t, d, Question{})
	if got := len(d.Posts(pick).Filter(d.corpus.ByTime())); got != 11 {
		t.Errorf("the pick holds %d posts, want 11", got)
	}
}
