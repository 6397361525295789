package geomap

import (
	"maps"
	"net/url"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// keptTiles bounds the memory of tiles that have left the view.
const keptTiles = 160

// tiles is not saved with a workspace, whose next reader has not seen the warning.
type tiles struct {
	isOn bool
	// pixels takes an address. It holds nil for a tile that is on its way or has failed.
	pixels    map[string][]byte
	hasFailed bool
}

// tileServer returns what the site's operator has offered, if anything.
func tileServer() (template, credit string) {
	if !app.IsClient {
		return "", ""
	}
	offer := app.Window().Get("document").Call("querySelector", `meta[name="tiles"]`)
	if !offer.Truthy() {
		return "", ""
	}
	return offer.Get("content").String(), offer.Get("dataset").Get("credit").String()
}

func hostOf(template string) string {
	address, err := url.Parse(template)
	if err != nil {
		return template
	}
	return address.Host
}

func (v *view) tileSwitch() app.UI {
	template, _ := tileServer()
	if template == "" {
		return app.Small().Text("The map is built in. For streets, give a tile server's address to Hubbub's --tiles option.")
	}
	warning := "Warning: this reveals to " + hostOf(template) + " which places you look at, and your network address. No post is sent."
	return ui.ExplainedSwitch("Use the tile server", warning, v.tiles.isOn, func(isOn bool) {
		v.tiles = tiles{isOn: isOn, pixels: map[string][]byte{}}
		v.reframe()
	}).Class("geomap-warning")
}

func (v *view) askForTiles() {
	if !v.tiles.isOn {
		return
	}
	template, _ := tileServer()
	pixels, wanted := v.tiles.pixels, map[string]bool{}
	for _, tile := range basemap.TilesOf(v.viewport) {
		address := tile.Address(template)
		wanted[address] = true
		if _, isAsked := pixels[address]; isAsked {
			continue
		}
		pixels[address] = nil
		v.store.FetchImage(address, basemap.TileSize, func(image []byte, failure string) {
			pixels[address] = image
			if failure != "" && !v.tiles.hasFailed {
				v.tiles.hasFailed = true
				v.store.Fail("No map tile from " + hostOf(template) + ": " + failure + ". The built-in map shows in its place.")
			}
			v.surface.Repaint()
		})
	}
	if len(pixels) > keptTiles {
		maps.DeleteFunc(pixels, func(address string, _ []byte) bool { return !wanted[address] })
	}
}

// drawTiles reports whether there were any.
func (v *view) drawTiles(f *figure.Figure, placer *figure.Placer) bool {
	if !v.tiles.isOn {
		return false
	}
	template, credit := tileServer()
	if !basemap.Tiles(f, v.viewport, v.store.Theme, func(tile basemap.Tile) []byte { return v.tiles.pixels[tile.Address(template)] }) {
		return false
	}
	basemap.TileCredit(f, v.viewport, v.store.Theme, placer, credit)
	return true
}
