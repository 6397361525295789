package geoparse

import (
	"compress/gzip"
	"encoding/json"
	"hash/fnv"
	"os"
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/internal/realdata"
)

type labelledPlace struct {
	Name, Country string
	Lat, Lon      float64
}

type labelledTweet struct {
	ID, Text string
	Truth    []labelledPlace
}

// geoCorporaHalf splits the tweets by a hash of their id. The rules were tuned on the half that is not held out.
func geoCorporaHalf(t *testing.T, isHeldOut bool) (half []labelledTweet) {
	file, err := os.Open(realdata.Path(t, "places/geocorpora.jsonl.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	unzipper, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	for decoder := json.NewDecoder(unzipper); decoder.More(); {
		var tweet labelledTweet
		if err := decoder.Decode(&tweet); err != nil {
			t.Fatal(err)
		}
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(tweet.ID))
		if (hash.Sum32()>>16%2 == 1) == isHeldOut {
			half = append(half, tweet)
		}
	}
	return half
}

func isRight(x *Index, id PlaceID, truth labelledPlace) bool {
	place := x.Place(id)
	away := geo.Distance(place.Position(), api.LonLat{Lon: truth.Lon, Lat: truth.Lat})
	return [...]bool{
		gazetteer.Town: away <= 161, gazetteer.Region: away <= 500, gazetteer.Country: truth.Country == x.names.CountryCode(place),
	}[place.Kind]
}

// mismatches returns the found places that fit no true one, and the true ones that no found one fits.
func mismatches(x *Index, found []PlaceID, truth []labelledPlace) (wrong []PlaceID, missed []labelledPlace) {
	for _, id := range found {
		if !slices.ContainsFunc(truth, func(place labelledPlace) bool { return isRight(x, id, place) }) {
			wrong = append(wrong, id)
		}
	}
	for _, place := range truth {
		if !slices.ContainsFunc(found, func(id PlaceID) bool { return isRight(x, id, place) }) {
			missed = append(missed, place)
		}
	}
	return wrong, missed
}

// Many tweets without a label plainly name a place, so the precision over all of them is a lower bound.
// That over the tweets with a label is an upper one.
func TestHeldOutHalfOfGeoCorpora(t *testing.T) {
	tweets := geoCorporaHalf(t, true)
	var texts []string
	for _, tweet := range tweets {
		texts = append(texts, tweet.Text)
	}
	c, x := indexOf(t, texts...)
	var right, wrong, inUnlabelled, labels, missed float64
	for i, tweet := range tweets {
		found := x.Of(c.Texts[i])
		wrongHere, missedHere := mismatches(x, found, tweet.Truth)
		right += float64(len(found) - len(wrongHere))
		wrong += float64(len(wrongHere))
		labels += float64(len(tweet.Truth))
		missed += float64(len(missedHere))
		if len(tweet.Truth) == 0 {
			inUnlabelled += float64(len(found))
		}
	}
	precision, ofLabelled, recall := right/(right+wrong), right/(right+wrong-inUnlabelled), 1-missed/labels
	t.Logf("%d tweets: precision %.3f, or %.3f over those with a label; recall %.3f", len(tweets), precision, ofLabelled, recall)
	if precision < 0.85 || recall < 0.70 {
		t.Error("want a precision of 0.85 and a recall of 0.70")
	}
}
