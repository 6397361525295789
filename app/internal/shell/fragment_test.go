package shell

import (
	"errors"
	"math"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func searchFor(query string) api.Selection {
	return api.Selection{{Owner: api.BySearch, Label: "Search: " + query, Filter: api.Filter{Query: query}}}
}

func TestAFindingSurvivesItsLink(t *testing.T) {
	// Chat programs end a link at other characters, and a host's name needs a dot or a colon.
	plain := regexp.MustCompile(`^[\w=&-]+$`)
	rapid.Check(t, func(t *rapid.T) {
		sent := finding{"E-Map", searchFor(rapid.String().Draw(t, "query") + " https://quay.example/").
			With(api.Clause{Owner: api.ByTime, Filter: api.Filter{Time: api.TimeRange{To: rapid.Int64().Draw(t, "to")}}}).
			With(api.Clause{Owner: api.ByAuthor, Filter: api.Picked(api.AuthorPick{Author: rapid.String().Draw(t, "author")})})}
		text, isWhole := sent.fragment()
		got, err := parseFragment(text)
		if err != nil || !isWhole || got.key() != sent.key() || got.selection.Label() != sent.selection.Label() || !plain.MatchString(text) {
			t.Fatalf("%q gives %+v, %v", text, got, err)
		}
	})
}

func TestALinkThatWasSentStillOpens(t *testing.T) {
	got, err := parseFragment("view=Map&selection=eJyLrlbKL89LLVKyUipOTSxKzlDSUcpJTErNAQoEgwWsFNLy04GiaZk5JSB11UqFpalFlUB5kHhtbSwA8asWSg")
	if want := (finding{"Map", searchFor("fog")}); err != nil || got.key() != want.key() {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestALinkCutAnywhereInItsSelectionIsDamaged(t *testing.T) {
	text, _ := finding{"Map", searchFor("ferry OR fog")}.fragment()
	for end := len("view=Map&selection="); end < len(text); end++ {
		if _, err := parseFragment(text[:end]); !errors.Is(err, errLinkDamaged) {
			t.Errorf("%q: %v", text[:end], err)
		}
	}
}

func TestBadFragmentsAreRefused(t *testing.T) {
	holding := func(plain string) string { return "view=Map&selection=" + packSelection([]byte(plain)) }
	for name, test := range map[string]struct {
		text string
		want error
	}{
		"no view":        {"chapter-2", errLinkDamaged},
		"stray percent":  {"view=%zz", errLinkDamaged},
		"no clauses":     {holding(`{"owner":1}`), errLinkDamaged},
		"deep":           {holding(`[{"filter":` + strings.Repeat(`{"all":[`, 500) + strings.Repeat(`]}`, 500) + `}]`), errLinkDamaged},
		"long":           {"view=" + strings.Repeat("a", maxFragment), errLinkTooLong},
		"large unpacked": {holding("[" + strings.Repeat(" ", 10*maxSelectionJSON) + "]"), errLinkTooLong},
	} {
		if _, err := parseFragment(test.text); !errors.Is(err, test.want) {
			t.Errorf("%s: %v, want %v", name, err, test.want)
		}
	}
}

func TestASelectionTooLargeForALinkIsLeftOut(t *testing.T) {
	var lasso api.Filter
	for i := range 1000 {
		lasso.Area = append(lasso.Area, api.LonLat{Lon: math.Cos(float64(i)), Lat: math.Sin(float64(i))})
	}
	if text, isWhole := (finding{"Map", api.Selection{{Owner: api.ByArea, Filter: lasso}}}).fragment(); isWhole || text != "view=Map" {
		t.Errorf("got %.40q, %v", text, isWhole)
	}
}
