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
