package atlas

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/engine/api"
)

// Sketches are SVG with attributes only, since the content security policy forbids inline styles.
const svgNamespace = "http://www.w3.org/2000/svg"

func sketch(width, height int, shapes ...app.UI) app.HTMLElem {
	return app.Elem("svg").XMLNS(svgNamespace).Attr("viewBox", fmt.Sprintf("0 0 %d %d", width, height)).Aria("hidden", "true").Body(shapes...)
}

func shape(path string) app.HTMLElem {
	return app.Elem("path").XMLNS(svgNamespace).Attr("d", path).Attr("fill-rule", "evenodd")
}

// activitySketch shows a city's posts in each period as bars.
func activitySketch(city api.City) app.UI {
	const barWidth, height = 3, 13
	tallest, path := slices.Max(city.ByPeriod), []byte{}
	for period, posts := range city.ByPeriod {
		path = fmt.Appendf(path, "M%d %dv-%dh%dV%dz", period*barWidth, height, 1+(height-1)*posts/tallest, barWidth, height)
	}
	return sketch(barWidth*len(city.ByPeriod), height, shape(string(path)).Attr("fill", drawing.PhaseColor(city.Phase).Hex()))
}

// stageSketch is a small map of a stage's land upon that of the whole.
func stageSketch(atlas api.Atlas, stage api.Stage) app.UI {
	return sketch(api.AtlasWidth, api.AtlasHeight,
		shape(roughPath(drawing.WholeCoast(atlas))).Class("atlas-whole"),
		shape(roughPath(stage.Coast)).Attr("fill", drawing.PhaseColor(stage.Phase).Hex()),
	)
}

func roughPath(rings [][]api.Spot) string {
	const stride = 5
	var path []byte
	for _, ring := range rings {
		path = append(path, 'M')
		for i := 0; i < len(ring); i += stride {
			path = append(strconv.AppendInt(path, int64(ring[i].X), 10), ' ')
			path = append(strconv.AppendInt(path, int64(ring[i].Y), 10), ' ')
		}
	}
	return string(path)
}
