package basemap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web/mapdata"
)

// OutlineLayer holds the user's own shapes, projected once for many frames.
type OutlineLayer struct {
	shapes []shape
	names  []outlineName
}

type outlineName struct {
	text string
	// bounds are those of the widest ring.
	bounds figure.Rect
}

// NewOutlineLayer projects outlines.
func NewOutlineLayer(outlines []api.Outline) (layer OutlineLayer) {
	for _, outline := range outlines {
		name := outlineName{text: outline.Name}
		for _, ring := range outline.Rings {
			if len(ring) < 2 {
				continue
			}
			line := make([]mapdata.Point, len(ring), len(ring)+1)
			for i, position := range ring {
				x, y := position.Mercator()
				line[i] = mapdata.Point{X: float32(x), Y: float32(y)}
			}
			if !outline.IsLine {
				line = append(line, line[0])
			}
			traced := newShape(line)
			layer.shapes = append(layer.shapes, traced)
			if !outline.IsLine && traced.bounds.W > name.bounds.W {
				name.bounds = traced.bounds
			}
		}
		layer.names = append(layer.names, name)
	}
	return layer
}

// Draw adds the shapes that are in view.
func (l OutlineLayer) Draw(f *figure.Figure, view figure.Viewport, theme figure.Theme) {
	if lines := trace(l.shapes, view); len(lines) > 0 {
		f.Add(figure.Path{Lines: lines, Style: figure.Style{Stroke: theme.Ink.Alpha(0.55)}})
	}
}

// Names labels the areas that are wider than their names, where the placer still has room.
func (l OutlineLayer) Names(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer) {
	for _, name := range l.names {
		label := note(name.text, NearestCopy(view, name.bounds.Center()), figure.Middle, theme)
		label.Font.Italic = true
		if box := label.Box(); box.W > 0 && box.W < name.bounds.W*view.Scale && Shows(view, box) && placer.Place(box) {
			f.Add(label)
		}
	}
}
