package patterns

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/page"
)

// tooltipMembers is how many members or runs a tooltip names.
const tooltipMembers = 6

// linked returns a surface on which hovering and clicking act on the cell that find returns, along
// with the time unit or place under the pointer, or -1.
func (v *view) linked(
	kind draw.Kind, label string,
	paint func(*draw.Sheet, *figure.Figure),
	find func(sheet *draw.Sheet, box figure.Rect, at figure.Point) (cell draw.Cell, object int),
) *page.Surface {
	surface := &page.Surface{Store: v.store, Label: label, Leave: func() { v.hover(kind, draw.Cell{}) }}
	under := func(at figure.Point) (draw.Cell, int) {
		if sheet := v.state().sheet; sheet != nil {
			return find(sheet, figure.Rect{W: surface.Width, H: surface.Height}, at)
		}
		return draw.Cell{}, -1
	}
	surface.Draw = func(width, height float64) *figure.Figure {
		s, f := v.state(), figure.New(width, height, v.store.Theme.Paper)
		if s.look.Theme = v.store.Theme; s.sheet != nil {
			s.sheet.Look = s.look
			paint(s.sheet, f)
		}
		return f
	}
	surface.Hover = func(at figure.Point) string {
		cell, object := under(at)
		v.hover(kind, cell)
		switch sheet := v.state().sheet; {
		case !cell.IsSet:
			return ""
		case object < 0:
			return sheet.Describe(cell, tooltipMembers)
		case kind == draw.Places:
			return sheet.Name(kind, object) + sheet.Reading(object) + "\nIts cell: " + sheet.Label(cell)
		default:
			return sheet.Name(kind, object) + "\nIts cell: " + sheet.Label(cell)
		}
	}
	surface.Click = func(at figure.Point) {
		cell, _ := under(at)
		v.toggle(cell)
	}
	return surface
}

func (v *view) matrix(kind draw.Kind, label string) *page.Surface {
	return v.linked(kind, label,
		func(sheet *draw.Sheet, f *figure.Figure) { sheet.Matrix(f, kind, f.Bounds()) },
		func(sheet *draw.Sheet, box figure.Rect, at figure.Point) (draw.Cell, int) {
			return sheet.CellAt(kind, box, at), -1
		})
}

func (v *view) arranger() *page.Surface {
	return v.linked(draw.Times, "Time arranger",
		func(sheet *draw.Sheet, f *figure.Figure) { sheet.Arranger(f, f.Bounds()) },
		func(sheet *draw.Sheet, box figure.Rect, at figure.Point) (draw.Cell, int) {
			unit := sheet.UnitAt(box, at)
			return sheet.CellOf(draw.Times, unit), unit
		})
}

func (v *view) placeMap() *page.Surface {
	surface := v.linked(draw.Places, "Places by cell",
		func(sheet *draw.Sheet, f *figure.Figure) { sheet.Map(f, v.viewport(), page.Basemap(v.store)) },
		func(sheet *draw.Sheet, _ figure.Rect, at figure.Point) (draw.Cell, int) {
			place := sheet.PlaceAt(v.viewport(), at)
			return sheet.CellOf(draw.Places, place), place
		})
	move := func(to func(figure.Viewport) figure.Viewport) {
		if s := v.state(); s.sheet != nil && s.sheet.IsOnMap {
			s.moved = new(to(v.viewport()))
			surface.Repaint()
		}
	}
	surface.Drag = func(drag page.Drag) {
		move(func(from figure.Viewport) figure.Viewport { return basemap.Pan(from, drag.By) })
	}
	surface.Zoom = func(about figure.Point, factor float64) {
		move(func(from figure.Viewport) figure.Viewport { return basemap.Zoom(from, about, factor) })
	}
	return surface
}

func (v *view) viewport() figure.Viewport {
	s, surface := v.state(), v.displays[draw.Places]
	if s.moved == nil || !s.sheet.IsOnMap {
		return s.sheet.FitMap(surface.Width, surface.Height)
	}
	s.moved.Width, s.moved.Height = surface.Width, surface.Height
	return *s.moved
}
