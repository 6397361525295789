package patterns

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

type (
	painter func(sheet *draw.Sheet, f *figure.Figure, box figure.Rect)
	finder  func(sheet *draw.Sheet, box figure.Rect, at figure.Point) draw.Mark
)

func (v *view) makeSurfaces() {
	for kind, label := range map[draw.Kind]string{draw.Times: "Space-in-time matrix", draw.Places: "Time-in-space matrix"} {
		v.matrices[kind] = v.linked(label,
			func(sheet *draw.Sheet, f *figure.Figure, box figure.Rect) { sheet.Matrix(f, kind, box) },
			func(sheet *draw.Sheet, box figure.Rect, at figure.Point) draw.Mark {
				return sheet.MatrixMark(kind, box, at)
			},
			func(mark draw.Mark) {
				v.toggle(mark.Cell, true)
				v.store.ShowPicked()
			})
	}
	v.arranger = v.linked("Calendar", (*draw.Sheet).Arranger, (*draw.Sheet).ArrangerMark, v.toggleCellOf(draw.Times))
	v.graph = v.linked("Time graph", (*draw.Sheet).Graph, (*draw.Sheet).GraphMark, v.toggleCellOf(draw.Times))
	v.placeMap = v.linked("Map of places",
		func(sheet *draw.Sheet, f *figure.Figure, _ figure.Rect) {
			sheet.Map(f, v.viewport(), store.Basemap(v.store))
		},
		func(sheet *draw.Sheet, _ figure.Rect, at figure.Point) draw.Mark {
			return sheet.MapMark(v.viewport(), at)
		},
		v.toggleCellOf(draw.Places))
	v.placeMap.Drag, v.placeMap.Zoom = v.pan, v.zoom
	v.members = v.linked("Members of the cell",
		func(sheet *draw.Sheet, f *figure.Figure, _ figure.Rect) {
			if sheet.Selected.IsSet {
				sheet.Members(f, v.memberPage())
			}
		},
		func(_ *draw.Sheet, _ figure.Rect, at figure.Point) draw.Mark { return v.memberPage().Mark(at) },
		func(mark draw.Mark) {
			if unit := mark.Objects[draw.Times]; unit != draw.None {
				v.showMoment(unit)
			}
		})
	v.members.Resized = v.store.Render
	v.legend = v.surface("Legend of the patterns", (*draw.Sheet).Legend)
}

func (v *view) surface(label string, paint painter) *ui.Surface {
	return &ui.Surface{Store: v.store, Label: label, Draw: func(width, height float64) *figure.Figure {
		f := figure.New(width, height, v.store.Theme.Paper)
		if sheet := v.sheet(); sheet != nil {
			paint(sheet, f, f.Bounds())
		}
		return f
	}}
}

// linked returns a surface on which whatever is hovered stands out in all the others.
func (v *view) linked(label string, paint painter, find finder, click func(draw.Mark)) *ui.Surface {
	surface := v.surface(label, paint)
	under := func(at figure.Point) draw.Mark {
		return find(v.sheet(), figure.Rect{W: surface.Width, H: surface.Height}, at)
	}
	surface.Leave = func() { v.hover(draw.Nothing) }
	surface.Hover = func(at figure.Point) string {
		if v.sheet() == nil {
			return ""
		}
		mark := under(at)
		v.hover(mark)
		return v.sheet().Tooltip(mark)
	}
	surface.Click = func(at figure.Point) {
		if v.sheet() != nil {
			click(under(at))
		}
	}
	return surface
}

func (v *view) toggleCellOf(kind draw.Kind) func(draw.Mark) {
	return func(mark draw.Mark) {
		v.toggle(v.sheet().CellMarked(mark, kind), false)
		v.store.ShowPicked()
	}
}

// memberPage is empty while no cell is selected.
func (v *view) memberPage() draw.Page {
	sheet := v.sheet()
	if sheet == nil || !sheet.Selected.IsSet {
		return draw.Page{}
	}
	return sheet.PageOf(sheet.Selected, figure.Rect{W: v.members.Width, H: v.members.Height}, v.state().memberPage)
}

func (v *view) isMapMoved() bool {
	a := v.arrangement()
	return a.Viewport != nil && a.Viewport.Scale > 0 && v.sheet() != nil && a.World == v.sheet().World
}

func (v *view) viewport() figure.Viewport {
	if !v.isMapMoved() {
		return v.sheet().FitMap(v.placeMap.Width, v.placeMap.Height)
	}
	moved := *v.arrangement().Viewport
	moved.Width, moved.Height = v.placeMap.Width, v.placeMap.Height
	return moved
}

func (v *view) pan(drag ui.Drag) {
	v.moveMap(func(from figure.Viewport, world draw.World) figure.Viewport {
		if world == draw.Earth {
			return basemap.Pan(from, drag.By)
		}
		return from.Pan(drag.By)
	})
}

func (v *view) zoom(about figure.Point, factor float64) {
	const maxMagnification = 12
	v.moveMap(func(from figure.Viewport, world draw.World) figure.Viewport {
		if world == draw.Earth {
			return basemap.Zoom(from, about, factor)
		}
		whole := v.sheet().FitMap(from.Width, from.Height).Scale
		return from.Zoom(about, factor, whole, maxMagnification*whole)
	})
}

func (v *view) moveMap(move func(from figure.Viewport, world draw.World) figure.Viewport) {
	sheet, a := v.sheet(), v.arrangement()
	if sheet == nil {
		return
	}
	if !v.isMapMoved() {
		// The button that fits the map again appears.
		v.store.Render()
	}
	a.Viewport, a.World = new(move(v.viewport(), sheet.World)), sheet.World
	v.placeMap.Repaint()
}
