package basemap

import (
	"slices"
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestTilesCoverAViewAcrossTheDateLine(t *testing.T) {
	var got []string
	for _, tile := range TilesOf(figure.Viewport{Width: 300, Height: 100, Center: figure.Point{X: 0, Y: 0.4}, Scale: 4 * TileSize}) {
		got = append(got, tile.Address("{z}/{x}/{y}"))
	}
	if want := []string{"2/3/1", "2/0/1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOutlinesAreClosedAndNamedWhenLargeEnough(t *testing.T) {
	layer := NewOutlineLayer([]api.Outline{{Name: "Old Town", Rings: [][]api.LonLat{api.Box(-1, -1, 1, 1)}}})
	for scale, names := range map[float64]int{2e3: 0, 4e4: 1} {
		f, view := &figure.Figure{}, figure.Viewport{Width: 400, Height: 400, Center: figure.Point{X: 0.5, Y: 0.5}, Scale: scale}
		layer.Draw(f, view, figure.Light)
		layer.Names(f, view, figure.Light, &figure.Placer{})
		if ring := f.Items[0].(figure.Path).Lines[0]; len(ring) != 5 || ring[0] != ring[4] || len(f.Items) != 1+names {
			t.Errorf("at scale %g: %v", scale, f.Items)
		}
	}
}
