package engine

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/sample"
	"github.com/hubbub/hubbub/internal/realdata"
)

func countMatching(t *testing.T, e *Engine, filter api.Filter) int {
	t.Helper()
	return ask(t, e, api.SummaryRequest{Selection: api.Selection{{Filter: filter}}}).Selected
}

func TestTopTermsOfRealEventsAreWholeAndSelectWhatTheyCounted(t *testing.T) {
	for file, want := range map[string]string{
		"sydney-siege.jsonl.gz": "Martin Place", "charlie-hebdo.jsonl.gz": "Charlie Hebdo", "le-teil-earthquake.csv.gz": "tremblement de terre",
		"west-texas-explosion.csv.gz": "fertilizer plant", "weibo-yaan-earthquake.csv.gz": "雅安", "tohoku-invented-times.csv.gz": "余震",
		"kuwait-floods.csv.gz": "الأرصاد الجوية",
	} {
		t.Run(file, func(t *testing.T) {
			e := openShared(t, "events/"+file)
			top := ask(t, e, api.TopTermsRequest{Most: 50})
			if !slices.Contains(labels.Names(top), want) {
				t.Errorf("%s is not among %q", want, labels.Names(top))
			}
			for _, term := range top {
				if got := countMatching(t, e, api.Filter{Query: term.Search()}); got != term.Posts {
					t.Errorf("%s selects %d posts, but counted %d", term.Search(), got, term.Posts)
				}
				for _, other := range top {
					if other != term && strings.Contains(" "+other.Term+" ", " "+term.Term+" ") {
						t.Errorf("%q stands beside %q", term.Term, other.Term)
					}
				}
			}
		})
	}
}

func TestRepostsWhoseOriginalsAreMissingFeedRivers(t *testing.T) {
	e := openShared(t, "events/boston-bombings.csv.gz")
	drawn := ask(t, e, api.EMapRequest{})
	if len(drawn.Rivers) < 5 {
		t.Fatalf("%d rivers", len(drawn.Rivers))
	}
	for _, river := range drawn.Rivers {
		pick := api.EMapPick{Source: drawn.Cities[river.From].Keyword, Keyword: drawn.Cities[river.To].Keyword}
		if got := countMatching(t, e, api.Picked(pick)); got != river.Reposts {
			t.Errorf("%s to %s selects %d posts, want %d", pick.Source, pick.Keyword, got, river.Reposts)
		}
	}
}

func TestSearchesFindLanguagesAndTheWordsOfAParent(t *testing.T) {
	e := engineWith(
		post.Post{ID: "a", Time: 1, Text: "the ferry is not sailing in this fog " + strings.Repeat(". ", 50) + "harbour…", Lang: "en_US"},
		post.Post{ID: "b", Time: 2, Kind: post.Repost, Parent: "a"},
		post.Post{ID: "c", Time: 3, Text: "Fähre", Lang: "eng"},
		post.Post{ID: "d", Time: 4, Text: "wir wissen nicht, wann die Fähre kommt", Lang: "und"},
	)
	for search, want := range map[string]int{
		"lang:en": 3, "lang:eng": 3, "lang:en-us": 1, "lang:de": 1, "lang:und": 1, "ferry": 2, "harbour": 2, "term:ferries": 2, `term:"not sailing"`: 2,
	} {
		if got := countMatching(t, e, api.Filter{Query: search}); got != want {
			t.Errorf("%s finds %d, want %d", search, got, want)
		}
	}
}

func TestASavedCityOrAnomalyThatIsGoneFallsBackToASearch(t *testing.T) {
	e := engineWith(sample.Generate(4000, 1)...)
	want := countMatching(t, e, api.Filter{Query: "tonight"})
	for _, pick := range []api.Pickable{api.EMapPick{Keyword: "tonight"}, api.AnomalyPick{Term: "tonight", Settings: api.DefaultAnomalySettings}} {
		saved := api.Clause{Owner: api.ByAtlas, Label: "Saved", Filter: api.Picked(pick)}
		if got := countMatching(t, e, saved.Filter); got != want || got == 0 {
			t.Errorf("%T selects %d posts, want %d", pick, got, want)
		}
		repairs := ask(t, e, api.RepairRequest{Selection: api.Selection{saved}})
		if len(repairs) != 1 || repairs[0].Clause.Filter.Query != "tonight" || !strings.Contains(repairs[0].Note, "Saved") {
			t.Errorf("%T: %+v", pick, repairs)
		}
	}
	kept := api.Selection{{Filter: api.Picked(api.EMapPick{Keyword: "flood"})}}
	if repairs := ask(t, e, api.RepairRequest{Selection: kept}); len(repairs) > 0 {
		t.Errorf("a city that exists: %+v", repairs)
	}
}

func TestTheCityOfAReleasedWorkspaceStillSelectsPosts(t *testing.T) {
	file, err := os.Open(realdata.Path(t, "released/version-1-city.hubbub"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	e := engineWith()
	if _, err := e.Load(t.Context(), []File{{Name: "saved.hubbub", Reader: file}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	saved := ask(t, e, api.OpenedWorkspaceRequest{}).Page.Selection.Filter()
	if got, all := countMatching(t, e, saved), countMatching(t, e, api.Filter{Query: "crane"}); 2*got < all || got > 2*all {
		t.Errorf("it selects %d posts, where %d name the crane", got, all)
	}
}

func TestAPinnedWordTakesThePostsOfItsPhrases(t *testing.T) {
	var posts []post.Post
	for i := range 20 {
		posts = append(posts, post.Post{Time: int64(i), Text: fmt.Sprintf("we are %d at Heron Quay, with %d gulls", i, i)})
	}
	drawn := ask(t, engineWith(posts...), api.EMapRequest{Plan: api.EMapPlan{Pinned: []string{"quay"}}})
	if len(drawn.Cities) != 1 || drawn.Cities[0].Keyword != "quay" || drawn.Cities[0].Posts != len(posts) {
		t.Errorf("got %+v", drawn.Cities)
	}
}

func TestTermsHoldStillUnderAFeedAndEndAsThoseOfTheFile(t *testing.T) {
	posts, live := sample.Generate(6000, 1), engineWith()
	release := live.data.HoldTerms(true)
	// Names is keyed by the terms of the last refresh.
	names, renamed, epochs := map[string]string{}, 0, map[int]bool{}
	for i := range posts {
		live.data.Corpus.Add(&posts[i])
		if i < 1000 || i%50 != 0 {
			continue
		}
		for _, term := range ask(t, live, api.TopTermsRequest{Most: 20}) {
			if name, isOld := names[term.Term]; isOld && name != term.Name {
				renamed++
			}
			names[term.Term] = term.Name
		}
		epochs[live.data.TermsEpoch()] = true
	}
	if len(epochs) < 2 || len(epochs) > 5 || renamed > 0 {
		t.Errorf("in 100 refreshes the terms were learned %d times, and %d changed their names", len(epochs), renamed)
	}
	release()
	request := api.TopTermsRequest{Most: 50}
	if diff := cmp.Diff(ask(t, engineWith(posts...), request), ask(t, live, request)); diff != "" {
		t.Error(diff)
	}
}
