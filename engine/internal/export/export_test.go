package export

import (
	"encoding/json"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

var awkward = api.Post{
	ID: "1234567890123456789", Author: "Quay_Watch", Text: "=1+1 @gull_counter. @quay_watch https://tides.example/quay_watch",
	Kind: "post", Location: "point", Position: api.LonLat{Lon: -3.2468, Lat: 51.5432}, Links: []string{"https://tides.example/quay_watch"},
}

func TestCSVCellsStayText(t *testing.T) {
	var out strings.Builder
	if err := CSV(&out, slices.Values([]api.Post{awkward})); err != nil || !strings.Contains(out.String(), "\n'1234567890123456789,") ||
		!strings.Contains(out.String(), ",'=1+1") || !strings.Contains(out.String(), ",-3.2468,") {
		t.Errorf("%v: %s", err, out.String())
	}
}

func TestGeoJSONHoldsThePlacedPosts(t *testing.T) {
	var out strings.Builder
	_ = GeoJSON(&out, slices.Values([]api.Post{awkward, {Text: "nowhere"}, awkward}))
	var read struct {
		Features []struct {
			Geometry struct{ Coordinates []float64 }
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &read); err != nil || len(read.Features) != 2 || read.Features[1].Geometry.Coordinates[0] != -3.2468 {
		t.Errorf("%v: %s", err, out.String())
	}
}

func TestGEXFWeighsEdgesAndEscapesNames(t *testing.T) {
	var out strings.Builder
	_ = GEXF(&out, func(yield func(string, string) bool) {
		for range 2 {
			yield(`a"<`, "b")
		}
	})
	var read struct {
		Nodes []gexfNode `xml:"graph>nodes>node"`
		Edges []gexfEdge `xml:"graph>edges>edge"`
	}
	if err := xml.Unmarshal([]byte(out.String()), &read); err != nil || read.Nodes[0].Label != `a"<` || !slices.Equal(read.Edges, []gexfEdge{{0, 0, 1, 2}}) {
		t.Errorf("%v: %s", err, out.String())
	}
}

func TestPseudonymsAreConsistent(t *testing.T) {
	p := NewPseudonyms().Post(awkward)
	if p.ID != "post1" || p.Author != "person1" || p.Text != "=1+1 @person2. @person1 [link]" || p.Links != nil || p.Position.Lat != 51.5 {
		t.Errorf("%+v", p)
	}
}

func TestPseudonymsFindEveryFormOfMentionAndLink(t *testing.T) {
	for text, want := range map[string]string{
		"RT @Gull: ＠gull":                      "RT @person1: @person1",
		"//@海鸥:雾 (@gull@birds.example)":        "//@person1:雾 (@person2)",
		"seeHTTPS://t.example/gull now":        "see[link] now",
		"at tides.example/gull, www.a.example": "at [link] [link]",
		"3.5/5 at 5 p.m./later @ the pier":     "3.5/5 at 5 p.m./later @ the pier",
	} {
		if got := NewPseudonyms().Text(text); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}

func TestPseudonymsCoarsenATablesPositions(t *testing.T) {
	got := NewPseudonyms().Row([]string{"term", "lat", "score", "member"}, []string{"@gull", "51.5432", "1.234", "51.543, -3.247"})
	if want := []string{"@person1", "51.5", "1.234", "51.5, -3.2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCellsAreGuardedAndNumbersLeftAlone(t *testing.T) {
	for _, cell := range []string{"=A1", "+1", "-1+2", "@SUM(1)", "\t1", "\r=1", " \n=1", "＝1", "'tis", "1234567890123456", "007"} {
		if got := guardCell(cell); got != "'"+cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
	for _, cell := range []string{"", "fog = mist", "-3.2468000000000004", "0", "0.5", "123456789012345"} {
		if got := guardCell(cell); got != cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
}
