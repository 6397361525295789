package engine

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/sample"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// harbourEvent is an hour of steady talk with a burst in its 31st minute.
func harbourEvent() (e *Engine, burst api.TimeRange) {
	start, minute := time.Date(2020, 1, 1, 12, 0, 0, 0, time.UTC).UnixMilli(), time.Minute.Milliseconds()
	burst = api.TimeRange{From: start + 30*minute, To: start + 31*minute}
	var posts []post.Post
	for i := range int64(600) {
		posts = append(posts, post.Post{ID: "calm" + strconv.Itoa(len(posts)), Time: start + i*minute/10, Text: "harbour ferry"})
	}
	for i := range int64(100) {
		posts = append(posts, post.Post{ID: "burst" + strconv.Itoa(len(posts)), Time: burst.From + i, Text: "harbour whale breach"})
	}
	return engineWith(posts...), burst
}

func TestPeakLabelLeavesOutTheSearchAndIgnoresTheBrush(t *testing.T) {
	e, burst := harbourEvent()
	selection := api.Selection{
		{Owner: api.BySearch, Filter: api.Filter{Query: "whale OR ferry"}},
		{Owner: api.ByTime, Filter: api.Filter{Time: api.TimeRange{From: 1, To: 2}}},
	}
	found := ask(t, e, api.TimelineRequest{Selection: selection, Bin: burst.Duration()}).Peaks
	if len(found) != 1 || found[0].Span != burst || found[0].Posts != 110 || !slices.Equal(found[0].Terms, []string{"breach"}) {
		t.Errorf("got %+v", found)
	}
}

func TestDampingCountsAPopularKeywordForLess(t *testing.T) {
	e, burst := harbourEvent()
	selection := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: "whale OR ferry"}}}
	timeline := ask(t, e, api.TimelineRequest{Selection: selection, Bin: burst.Duration(), DampsKeywords: true})
	// Ten posts on the ferry weigh ln(701/600) / ln(701/100) = 0.08 each.
	if calm, top := timeline.Counts[0], timeline.Counts[30]; !timeline.IsWeighted || calm != 1 || top != 101 {
		t.Errorf("a calm bin counts %d and the burst %d", calm, top)
	}
}

func TestPeakAtTheEdgeOfTheSpanIsFound(t *testing.T) {
	e, burst := harbourEvent()
	timeline := ask(t, e, api.TimelineRequest{Span: burst, Bin: burst.Duration()})
	if len(timeline.Peaks) != 1 || !slices.Equal(timeline.Counts, []int32{110}) {
		t.Errorf("got %+v", timeline)
	}
}

func TestAPeakOfWordlessRepostsTakesTheirParentsWords(t *testing.T) {
	e, burst := harbourEvent()
	e.data.Corpus.Add(&post.Post{ID: "photo", Time: burst.From, Text: "dolphins"})
	for i := range int64(200) {
		e.data.Corpus.Add(&post.Post{ID: "echo" + strconv.Itoa(int(i)), Time: burst.From + 20*burst.Duration() + i, Kind: post.Repost, Parent: "photo"})
	}
	if found := ask(t, e, api.TimelineRequest{Bin: burst.Duration()}).Peaks; len(found) != 2 || !slices.Equal(found[1].Terms, []string{"dolphins"}) {
		t.Errorf("got %+v", found)
	}
}

func TestAGrowingTimelineEqualsOneReadAtOnce(t *testing.T) {
	posts, live := sample.Generate(6000, 1), engineWith()
	request := api.TimelineRequest{Bin: time.Hour.Milliseconds()}
	for i := range posts {
		if live.data.Corpus.Add(&posts[i]); i%250 == 0 {
			ask(t, live, request)
		}
	}
	want := ask(t, engineWith(posts...), request)
	if diff := cmp.Diff(want, ask(t, live, request)); diff != "" || len(want.Peaks) == 0 {
		t.Errorf("%d peaks: %s", len(want.Peaks), diff)
	}
}

// says reports that a word is in a peak's label, alone, as a tag or in a phrase.
func says(peak api.Peak, word string) bool {
	return slices.ContainsFunc(strings.Fields(strings.Join(peak.Terms, " ")), func(used string) bool { return text.Bare(used) == word })
}

func TestPeaksOfRealDisasters(t *testing.T) {
	for _, event := range []struct {
		file, began, term string
		// The first peak with the term must start within this time.
		within time.Duration
	}{
		{"napa-earthquake.txt.gz", "2014-08-24 10:20:44", "earthquake", 2 * time.Minute},
		{"le-teil-earthquake.csv.gz", "2019-11-11 10:52:46", "tremblement", 3 * time.Minute},
		{"west-texas-explosion.csv.gz", "2013-04-18 00:50:00", "explosion", 3 * time.Hour},
	} {
		e := openShared(t, "events/"+event.file)
		began, err := time.Parse(time.DateTime, event.began)
		if err != nil {
			t.Fatal(err)
		}
		for _, asPublished := range []bool{false, true} {
			all := ask(t, e, api.TimelineRequest{Bin: time.Minute.Milliseconds(), AsPublished: asPublished}).Peaks
			first := slices.IndexFunc(all, func(peak api.Peak) bool {
				return peak.Span.To > began.UnixMilli() && says(peak, event.term)
			})
			if first < 0 {
				t.Fatalf("%s, as published %v: no peak says %s", event.file, asPublished, event.term)
			}
			delay := time.UnixMilli(all[first].Span.From).Sub(began)
			t.Logf("%s, as published %v: %d peaks, the event's starts after %v", event.file, asPublished, len(all), delay)
			if !asPublished && (delay.Abs() > event.within || len(all) > 14) {
				t.Errorf("%s: got %+v", event.file, all)
			}
		}
	}
}

func TestTheRhythmOfARealFortnightIsLeftOut(t *testing.T) {
	e := openShared(t, "events/buffalo-snowstorm.csv.gz")
	unusual, all := ask(t, e, api.TimelineRequest{}).Peaks, ask(t, e, api.TimelineRequest{IgnoresRhythm: true}).Peaks
	t.Logf("%d peaks, %d without the rhythm, %d as published", len(unusual), len(all), len(ask(t, e, api.TimelineRequest{AsPublished: true}).Peaks))
	if 2*len(unusual) > len(all) {
		t.Errorf("%d of %d peaks are left", len(unusual), len(all))
	}
	for _, term := range []string{"snow", "ferguson", "thanksgiving"} {
		if !slices.ContainsFunc(unusual, func(peak api.Peak) bool { return says(peak, term) }) {
			t.Errorf("no peak says %s", term)
		}
	}
}

func TestPeaksOfRealMatches(t *testing.T) {
	type moment struct{ clock, scorer string }
	for _, match := range []struct {
		files                     []string
		day                       string
		moments                   []moment
		leastFound, leastLabelled int
	}{
		{
			[]string{"events/city-newcastle-a.csv.gz", "events/city-newcastle-b.csv.gz"}, "2015-10-03",
			[]moment{{"14:17", "mitrovic"}, {"14:42", "aguero"}, {"15:08", "aguero"}, {"15:12", "bruyne"}, {"15:18", "aguero"}, {"15:21", "aguero"}, {"15:53", ""}}, 7, 5,
		},
		{
			[]string{"events/chelsea-arsenal-a.csv.gz", "events/chelsea-arsenal-b.csv"}, "2015-09-19",
			[]moment{{"12:30", "gabriel"}, {"12:57", "zouma"}, {"13:24", "cazorla"}, {"13:35", ""}, {"13:41", ""}}, 4, 2,
		},
	} {
		e := openShared(t, match.files...)
		for _, asPublished := range []bool{false, true} {
			all := ask(t, e, api.TimelineRequest{Bin: time.Minute.Milliseconds(), AsPublished: asPublished}).Peaks
			unused, found, labelled := slices.Clone(all), 0, 0
			for _, moment := range match.moments {
				at, err := time.Parse(time.DateTime, match.day+" "+moment.clock+":00")
				if err != nil {
					t.Fatal(err)
				}
				i := slices.IndexFunc(unused, func(peak api.Peak) bool { return time.UnixMilli(peak.Apex).Sub(at).Abs() <= 2*time.Minute })
				if i < 0 {
					continue
				}
				if found++; slices.ContainsFunc(unused[i].Terms, func(term string) bool { return text.Bare(term) == moment.scorer }) {
					labelled++
				}
				unused = slices.Delete(unused, i, i+1)
			}
			t.Logf("%s, as published %v: %d peaks, %d moments found, %d name the player", match.day, asPublished, len(all), found, labelled)
			if !asPublished && (len(all) > 14 || found < match.leastFound || labelled < match.leastLabelled) {
				t.Errorf("%s: got %+v", match.day, all)
			}
		}
	}
}
