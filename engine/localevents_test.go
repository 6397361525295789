package engine

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var (
	cityCentre = api.LonLat{Lon: 20, Lat: 50}
	cityVenue  = api.LonLat{Lon: 20.06, Lat: 50.03}
)

// scatter gives posts positions about a spot, with a deviation in kilometres.
func (k *talk) scatter(posts []post.Post, about api.LonLat, kilometres float64) {
	for i := range posts {
		posts[i].Location = post.AtPoint
		posts[i].Lon = about.Lon + kilometres/71*k.random.NormFloat64()
		posts[i].Lat = about.Lat + kilometres/111*k.random.NormFloat64()
	}
}

// cityTalk is five days of small talk in one city.
func cityTalk(kilometres float64) *talk {
	k := newTalk()
	k.scatter(k.add(0, 5*24*60, 1, k.chat), cityCentre, kilometres)
	return k
}

func TestNewsAllOverOneCityIsNotLocal(t *testing.T) {
	for _, kilometres := range []float64{1, 5} {
		k := cityTalk(kilometres)
		k.scatter(k.add(2000, 2200, 2, func() string { return "Zanzibelle and " + k.chat() }), cityCentre, kilometres)
		k.scatter(k.add(4000, 4040, 1, func() string { return "floodwater and " + k.chat() }), cityVenue, 0.3)
		reply := ask(t, engineWith(k.posts...), defaultAnomalies)
		if len(reply.Anomalies) != 1 || reply.Anomalies[0].Term != "floodwater" {
			t.Errorf("in a city of %g km: got %+v", kilometres, reply.Anomalies)
		}
		if note := reply.UndecidedNote(); !strings.Contains(strings.ToLower(note), "zanzibelle") {
			t.Errorf("in a city of %g km the note is %q", kilometres, note)
		}
	}
}

func TestACityWideEventIsLocalBesideAnotherCity(t *testing.T) {
	k := cityTalk(5)
	k.scatter(k.add(0, 5*24*60, 1, k.chat), api.LonLat{Lon: 24, Lat: 50}, 5)
	k.scatter(k.add(2000, 2200, 1, func() string { return "hailstorm and " + k.chat() }), cityCentre, 5)
	reply := ask(t, engineWith(k.posts...), defaultAnomalies)
	if len(reply.Anomalies) == 0 || reply.Anomalies[0].Term != "hailstorm" || len(reply.Undecided) > 0 {
		t.Errorf("got %+v", reply)
	}
}

func TestSiblingBotsAreNotSeveralWitnesses(t *testing.T) {
	for _, areBots := range []bool{true, false} {
		k := cityTalk(5)
		text := func() string { return "squall and " + k.chat() }
		if areBots {
			text = func() string {
				return "Squall advisory issued for the county until further notice by the weather office"
			}
		}
		posts := k.add(3000, 3003, 4, text)
		k.scatter(posts, cityVenue, 0.1)
		for i := range posts {
			posts[i].Author = fmt.Sprint("station", i%4)
		}
		if found := ask(t, engineWith(k.posts...), defaultAnomalies).Anomalies; (len(found) == 0) != areBots {
			t.Errorf("from bots: %v; got %+v", areBots, found)
		}
	}
}

func TestAnIncidentLiesWhereItHappenedAndHasAHeadline(t *testing.T) {
	k := cityTalk(5)
	k.scatter(k.add(3000, 3040, 1, func() string { return "Smoke is pouring from the velodrome, " + k.chat() }), cityVenue, 0.2)
	k.scatter(k.add(3000, 3030, 1, func() string { return k.chat() + " velodrome" }), api.LonLat{Lon: 19.9, Lat: 49.97}, 4)
	reply := ask(t, engineWith(k.posts...), defaultAnomalies)
	if len(reply.Incidents) != 1 || len(reply.Incidents[0]) < 2 {
		t.Fatalf("got %+v", reply)
	}
	for _, anomaly := range reply.Anomalies {
		if distance := geo.Distance(anomaly.Position, cityVenue); distance > 0.5 {
			t.Errorf("%s lies %.1f km from the venue", anomaly.Term, distance)
		}
	}
	if headline := reply.Anomalies[0].Headline; headline == nil || !strings.HasPrefix(headline.Text, "Smoke") {
		t.Errorf("the headline is %+v", headline)
	}
}

func TestHolidaysAndClockTimesAreNoRealLocalEvents(t *testing.T) {
	for file, test := range map[string]struct{ unwanted, wanted string }{
		"hefei-weibo.csv.gz": {"国|假|节日|快乐|月|回家|告别|plog|happy|🇨🇳", "日出"},
		"iowa-storms.txt.gz": {`\d:\d\d`, "sirens"},
	} {
		terms, _ := bestTerms(t, openShared(t, "events/"+file), defaultAnomalies, 10)
		if slices.ContainsFunc(terms, regexp.MustCompile(test.unwanted).MatchString) || !strings.Contains(strings.Join(terms, " "), test.wanted) {
			t.Errorf("%s: the best are %q", file, terms)
		}
	}
}
