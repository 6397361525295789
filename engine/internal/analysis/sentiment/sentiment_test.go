package sentiment

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/web"
)

func TestTheModelsAreSmall(t *testing.T) {
	for _, language := range Languages {
		if packed, err := web.Asset(Asset(language)); err != nil || len(packed) >= 500_000 {
			t.Errorf("%s has %d bytes: %v", language, len(packed), err)
		}
	}
}

func TestAModelPacksToItself(t *testing.T) {
	packed, err := web.Asset(Asset(English))
	if err != nil {
		t.Fatal(err)
	}
	model, err := Parse(packed)
	if err != nil {
		t.Fatal(err)
	}
	repacked, err := model.Pack()
	if err != nil {
		t.Fatal(err)
	}
	if again, err := Parse(repacked); err != nil || *again != *model {
		t.Errorf("it came back changed: %v", err)
	}
	if _, err := Parse(packed[:len(packed)/2]); err == nil {
		t.Error("half a model was accepted")
	}
}

func TestRecallNormalisationOfThePapersFigure2(t *testing.T) {
	if share := (Correction{Recall: [2]float32{0.1, 0.5}, Stretch: 1}).Share(50, 250); math.Abs(share-0.5) > 1e-6 {
		t.Errorf("got %v", share)
	}
}

func TestTheIntervalHoldsTheShareAndNarrowsWithMorePosts(t *testing.T) {
	c := Correction{Recall: [2]float32{0.6, 0.7}, Stretch: 1.3, Tilt: 0.5, TopicError: 0.1, PostError: 0.6}
	rapid.Check(t, func(t *rapid.T) {
		negative, positive := rapid.IntRange(0, 1000).Draw(t, "negative"), rapid.IntRange(0, 1000).Draw(t, "positive")
		low, high := c.Interval(negative, positive)
		closerLow, closerHigh := c.Interval(10*negative, 10*positive)
		if ends := []float64{0, low, closerLow, c.Share(negative, positive), closerHigh, high, 1}; !slices.IsSorted(ends) {
			t.Fatalf("out of order: %v", ends)
		}
	})
}

func TestFeatures(t *testing.T) {
	var f Features
	for body, want := range map[string]int{"fine :-) :( <3 😭": 4, "Re:Dinner at 10:30 (maybe)": 0, "so :D": 1} {
		f.Read(body, English)
		if f.Faces != want {
			t.Errorf("%q has %d faces, want %d", body, f.Faces, want)
		}
	}
	f.Read("not SOOOOO #good", English)
	want := []Word{{Key: KeyOf("not")}, {Key: KeyOf("soo"), IsNegated: true}, {Key: KeyOf("good"), IsNegated: true}}
	if !slices.Equal(f.Words, want) {
		t.Errorf("got %v, want %v", f.Words, want)
	}
}
