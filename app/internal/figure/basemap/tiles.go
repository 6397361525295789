package basemap

import (
	"math"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// TileSize is the side of a tile in pixels.
const TileSize = 256

const maxTileZoom = 18

// Tile is a square of the usual z/x/y scheme. X is that of its copy of the world.
type Tile struct{ Z, X, Y int }

// Address fills in a tile server's template.
func (t Tile) Address(template string) string {
	side := 1 << t.Z
	return strings.NewReplacer("{z}", strconv.Itoa(t.Z), "{x}", strconv.Itoa((t.X%side+side)%side), "{y}", strconv.Itoa(t.Y)).Replace(template)
}

// TilesOf returns the tiles that cover a view at about their own size.
func TilesOf(view figure.Viewport) (tiles []Tile) {
	z := max(0, min(maxTileZoom, int(math.Round(math.Log2(view.Scale/TileSize)))))
	side, world := float64(int(1)<<z), view.World()
	for y := max(0, math.Floor(world.Y*side)); y < min(side, (world.Y+world.H)*side); y++ {
		for x := math.Floor(world.X * side); x < (world.X+world.W)*side; x++ {
			tiles = append(tiles, Tile{z, int(x), int(y)})
		}
	}
	return tiles
}

// Tiles draws those that pixelsOf has, veiled so that labels and posts stand out in either theme.
// It reports whether there were any.
func Tiles(f *figure.Figure, view figure.Viewport, theme figure.Theme, pixelsOf func(Tile) []byte) (isDrawn bool) {
	veil := theme.Paper.Alpha(0.3)
	if theme.IsDark {
		veil = theme.Paper.Alpha(0.72)
	}
	for _, tile := range TilesOf(view) {
		pixels := pixelsOf(tile)
		if pixels == nil {
			continue
		}
		// Whole pixels leave no seams.
		corner := func(x, y int) figure.Point {
			at := view.ToScreen(figure.Point{X: math.Ldexp(float64(x), -tile.Z), Y: math.Ldexp(float64(y), -tile.Z)})
			return figure.Point{X: math.Round(at.X), Y: math.Round(at.Y)}
		}
		box := figure.Between(corner(tile.X, tile.Y), corner(tile.X+1, tile.Y+1))
		f.Add(figure.Image{Box: box, Columns: TileSize, Rows: TileSize, Pixels: pixels, Smooth: true})
		f.Rect(box, figure.Style{Fill: veil})
		isDrawn = true
	}
	return isDrawn
}

// TileCredit writes a tile server's credit above the others, and reserves its room.
func TileCredit(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer, credit string) {
	label := note("Tiles: "+credit, figure.Point{X: view.Width - 8, Y: view.Height - 24}, figure.Right, theme)
	label.Text = label.Font.Shorten(label.Text, view.Width*0.6)
	f.Add(label)
	placer.Take(label.Box().Grow(3))
}
