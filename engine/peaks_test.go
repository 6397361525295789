package engine

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/internal/realdata"
)

// talk invents posts by the minute, each by a new author.
type talk struct {
	random *rand.Rand
	posts  []post.Post
}

const talkMinute = int64(time.Minute / time.Millisecond)

var (
	talkStart  = time.Date(2021, 3, 1, 0, 0, 0, 0, time.UTC).UnixMilli()
	smallTalk  = strings.Fields("coffee garden puppy bicycle homework sandwich guitar laundry podcast sunset pancake museum novel kitten tennis soup jacket bakery chess picnic")
	bridgeNews = []string{"The harbour bridge has collapsed", "Harbour bridge collapsed into the river", "Police say the harbour bridge has collapsed"}
)

func newTalk() *talk { return &talk{random: rand.New(rand.NewPCG(1, 2))} }

func (k *talk) chat() string {
	word := func() string { return smallTalk[k.random.IntN(len(smallTalk))] }
	return word() + " and " + word() + " or " + word()
}

func (k *talk) news() string {
	return bridgeNews[k.random.IntN(len(bridgeNews))] + ". " + k.chat()
}

// add writes count posts in each of the minutes from first up to after, and returns them.
func (k *talk) add(first, after int64, count int, text func() string) []post.Post {
	known := len(k.posts)
	for minute := first; minute < after; minute++ {
		for range count {
			name := fmt.Sprint("p", len(k.posts))
			k.posts = append(k.posts, post.Post{ID: name, Author: name, Time: talkStart + minute*talkMinute + k.random.Int64N(talkMinute), Text: text()})
		}
	}
	return k.posts[known:]
}

func (k *talk) timeline(t *testing.T) api.Timeline {
	return ask(t, engineWith(k.posts...), api.TimelineRequest{Bin: talkMinute})
}

func TestRoutineIsNoPeak(t *testing.T) {
	for name, write := range map[string]func(*talk){
		"a steady stream": func(k *talk) { k.add(0, 90, 30, k.chat) },
		"after a stray old post": func(k *talk) {
			k.add(-3000, -2999, 1, k.chat)
			k.add(0, 90, 30, k.chat)
		},
		"before a stray late post": func(k *talk) {
			k.add(0, 90, 30, k.chat)
			k.add(3000, 3001, 1, k.chat)
		},
		"batches over a trickle": func(k *talk) {
			k.add(0, 120, 10, k.chat)
			for minute := int64(0); minute < 120; minute += 15 {
				k.add(minute, minute+1, 100, k.chat)
			}
		},
		"a backlog after an outage": func(k *talk) {
			k.add(0, 40, 20, k.chat)
			k.add(50, 51, 200, k.chat)
			k.add(51, 90, 20, k.chat)
		},
		"a faster collector": func(k *talk) {
			k.add(0, 40, 10, k.chat)
			k.add(40, 90, 40, k.chat)
		},
		"one author's flood": func(k *talk) {
			k.add(0, 90, 20, k.chat)
			flood := k.add(45, 46, 150, func() string { return "zeppelin " + k.chat() })
			for i := range flood {
				flood[i].Author = "loud"
			}
		},
	} {
		k := newTalk()
		write(k)
		if found := k.timeline(t).Peaks; len(found) > 0 {
			t.Errorf("%s: got %+v", name, found)
		}
	}
}

func TestTheDailyRiseOfAShortFileIsNoPeak(t *testing.T) {
	k := newTalk()
	k.add(0, 3*24*60, 1, k.chat)
	for day := range int64(3) {
		k.add((24*day+8)*60, (24*day+9)*60, 2, func() string { return "breakfast with " + k.chat() })
		k.add((24*day+9)*60, (24*day+20)*60, 2, k.chat)
	}
	e := engineWith(k.posts...)
	if found := ask(t, e, api.TimelineRequest{}).Peaks; len(found) > 0 {
		t.Errorf("got %+v", found)
	}
	if found := ask(t, e, api.TimelineRequest{IgnoresRhythm: true}).Peaks; len(found) < 3 {
		t.Errorf("asked for routine rises, got %+v", found)
	}
}

func TestNewsIsAPeakWithATitle(t *testing.T) {
	for name, test := range map[string]struct {
		first, after int64
		count        int
		hasStray     bool
	}{
		"at the start":              {0, 8, 100, false},
		"at the start, but for one": {0, 8, 100, true},
		"a modest rise":             {45, 47, 35, false},
	} {
		k := newTalk()
		k.add(0, 90, 25, k.chat)
		k.add(test.first, test.after, test.count, k.news)
		if test.hasStray {
			k.add(-3000, -2999, 1, k.chat)
		}
		found := k.timeline(t).Peaks
		if len(found) != 1 || found[0].Span.From != talkStart+test.first*talkMinute || found[0].Headline == nil {
			t.Fatalf("%s: got %+v", name, found)
		}
		if peak := found[0]; !strings.Contains(peak.Title, "collapsed") || !strings.Contains(peak.Headline.Text, "bridge") {
			t.Errorf("%s: the title is %q and the headline %q", name, peak.Title, peak.Headline.Text)
		}
	}
}

func TestAPastedBurstIsMarkedAndARepostedOneIsAPeak(t *testing.T) {
	const text = "Claim your free voucher for the spring sale before midnight tonight at our shop"
	k := newTalk()
	k.add(0, 90, 20, k.chat)
	k.add(30, 31, 120, func() string { return text })
	reposts := k.add(60, 61, 120, func() string {
		return "RT @desk: The harbour bridge has collapsed into the river this morning, police say"
	})
	for i := range reposts {
		reposts[i].Kind = post.Repost
	}
	timeline := k.timeline(t)
	if len(timeline.Copied) != 1 || timeline.Copied[0].Apex != talkStart+30*talkMinute || timeline.Copied[0].Headline.Text != text {
		t.Errorf("the copied bursts are %+v", timeline.Copied)
	}
	if len(timeline.Peaks) != 1 || timeline.Peaks[0].Flag != "A" || !strings.HasPrefix(timeline.Peaks[0].Headline.Text, "The harbour") {
		t.Errorf("the peaks are %+v", timeline.Peaks)
	}
	published := ask(t, engineWith(k.posts...), api.TimelineRequest{Bin: talkMinute, AsPublished: true})
	if len(published.Copied) > 0 || len(published.Peaks) < 2 {
		t.Errorf("as published: %+v", published)
	}
}

func TestTheTallestBinOfACrisisLiesInAPeak(t *testing.T) {
	written, err := os.ReadFile(realdata.Path(t, "crises/truth.json"))
	if err != nil {
		t.Fatal(err)
	}
	var truth map[string]struct{ Onset time.Time }
	if err := json.Unmarshal(written, &truth); err != nil {
		t.Fatal(err)
	}
	for file, crisis := range truth {
		if crisis.Onset.IsZero() {
			continue
		}
		e := openShared(t, "crises/"+file)
		fromOnset := api.Selection{{Owner: api.ByEvent, Filter: api.Filter{Time: api.TimeRange{From: crisis.Onset.UnixMilli(), To: api.Always.To}}}}
		for _, selection := range []api.Selection{nil, fromOnset} {
			timeline := ask(t, e, api.TimelineRequest{Selection: selection})
			tallest := timeline.Span.From + timeline.Bin*int64(slices.Index(timeline.Counts, slices.Max(timeline.Counts)))
			if !slices.ContainsFunc(timeline.Peaks, func(peak api.Peak) bool { return peak.Span.Contains(tallest) && peak.Title != "" }) {
				t.Errorf("%s, from the onset %v: got %+v", file, selection != nil, timeline.Peaks)
			}
		}
	}
}

func TestRealRoutineIsLeftOut(t *testing.T) {
	for file, test := range map[string]struct {
		// moments are the hours in which a peak that is no routine has its apex.
		moments    []string
		maxRoutine int
	}{
		"events/hefei-weibo.csv.gz":          {nil, 1},
		"events/west-texas-explosion.csv.gz": {[]string{"04-18 04", "04-25 22"}, 1},
		"faults/one-older-post.csv":          {nil, 0},
	} {
		var apexes []string
		for _, peak := range ask(t, openShared(t, file), api.TimelineRequest{}).Peaks {
			apexes = append(apexes, time.UnixMilli(peak.Apex).UTC().Format("01-02 15"))
		}
		routine := slices.DeleteFunc(slices.Clone(apexes), func(apex string) bool { return slices.Contains(test.moments, apex) })
		if len(routine) > test.maxRoutine || len(apexes)-len(routine) != len(test.moments) {
			t.Errorf("%s has peaks at %q", file, apexes)
		}
	}
}

func TestSpamIsNoMomentOfARealMatch(t *testing.T) {
	timeline := ask(t, openShared(t, "events/swansea-everton.csv.gz"), api.TimelineRequest{})
	var apexes []string
	for _, peak := range timeline.Peaks {
		apexes = append(apexes, time.UnixMilli(peak.Apex).UTC().Format("15:04"))
	}
	// The kick-off may have a peak. Half time and the red card must.
	if !slices.Equal(slices.DeleteFunc(apexes, func(apex string) bool { return apex == "14:01" }), []string{"14:50", "15:55"}) || len(timeline.Copied) < 5 {
		t.Errorf("peaks at %q, and %d copied bursts", apexes, len(timeline.Copied))
	}
}
