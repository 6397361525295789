package patterns

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// None stands for no time unit or place.
const None = -1

// Mark is what lies under the pointer: a cell, or a time unit, a place or both.
type Mark struct {
	Cell Cell
	// Objects takes a Kind.
	Objects [len(Kinds)]int
}

// Nothing is the mark of a pointer that is elsewhere.
var Nothing = Mark{Objects: [...]int{None, None}}

// Mark returns the mark of a cell as a whole.
func (c Cell) Mark() Mark { return Mark{c, Nothing.Objects} }

func markOf(kind Kind, object int) Mark {
	mark := Nothing
	mark.Objects[kind] = object
	return mark
}

// Focus is what all displays bring out.
type Focus struct {
	Hovered  Mark
	Selected Cell
	// Moment is the time unit whose values the map shows, or None to colour it by cell.
	Moment int
}

// CellMarked returns the cell of one map that a mark is, or is in.
func (s *Sheet) CellMarked(mark Mark, kind Kind) Cell {
	if mark.Cell.IsSet && mark.Cell.Kind == kind {
		return mark.Cell
	}
	return s.CellOf(kind, mark.Objects[kind])
}

// focused returns the cell of one map whose members stand out, if any.
func (s *Sheet) focused(kind Kind) Cell {
	if cell := s.CellMarked(s.Hovered, kind); cell.IsSet || s.Selected.Kind != kind {
		return cell
	}
	return s.Selected
}

// previewed returns the hovered time unit or place, or a hovered cell's most typical one. The
// display of the other kind shows its values, unless the pointer is on that kind too.
func (s *Sheet) previewed(kind Kind) int {
	switch cell := s.Hovered.Cell; {
	case cell.IsSet && cell.Kind == kind:
		return s.Contents(cell).Best
	case s.Hovered.Objects[1-kind] == None:
		return s.Hovered.Objects[kind]
	}
	return None
}

// memberColor is the colour of an object's cell, faded while another cell of its map has the focus.
func (s *Sheet) memberColor(kind Kind, object int) figure.Color {
	cell := s.CellOf(kind, object)
	if !cell.IsSet {
		return s.theme.Rule
	}
	color := figure.RGB(s.Contents(cell).Color)
	if focus := s.focused(kind); focus.IsSet && focus != cell && cell != s.Selected {
		return color.Mix(s.theme.Paper, 0.78)
	}
	return color
}

// Inherit takes over the focus of the sheet that this one carries on from, as far as it still exists.
// The selected cell must still hold half of the members that were picked, or it would belie the filter.
func (s *Sheet) Inherit(before *Sheet, pick api.Pick) {
	if s.IsFilled(before.Selected) && s.holdsHalf(before.Selected, pick) {
		s.Selected = before.Selected
	}
	if s.IsFilled(before.Hovered.Cell) {
		s.Hovered.Cell = before.Hovered.Cell
	}
	if unit := before.Hovered.Objects[Times]; unit != None {
		s.Hovered.Objects[Times] = s.UnitAt(before.Edges[unit])
	}
	if place := before.Hovered.Objects[Places]; place != None {
		s.Hovered.Objects[Places] = slices.IndexFunc(s.Places, func(p api.PatternPlace) bool { return p.Name == before.Places[place].Name })
	}
}

func (s *Sheet) holdsHalf(cell Cell, pick api.Pick) bool {
	what, _ := api.PickOf[api.PatternPick](api.Filter{Pick: pick})
	picked, held := 0, 0
	for object, number := range s.SOM(cell.Kind).CellOf {
		if s.isPicked(what, cell.Kind, object) {
			picked++
			if number == cell.Number {
				held++
			}
		}
	}
	return held > 0 && 2*held >= picked
}

func (s *Sheet) isPicked(pick api.PatternPick, kind Kind, object int) bool {
	if kind == Times {
		// The runs and the gaps between them take turns.
		passed, _ := slices.BinarySearch(pick.Edges, s.Edges[object]+1)
		return passed%2 == 1
	}
	place := s.Places[object]
	return pick.Grid == s.Grid && slices.Contains(pick.Squares, place.Square) ||
		slices.Contains(pick.Areas, place.Name) || slices.Contains(pick.Named, place.ID) || slices.Contains(pick.Keywords, place.Name)
}

// UnitAt returns the time unit that holds a time, or None.
func (s *Sheet) UnitAt(at int64) int {
	if after, _ := slices.BinarySearch(s.Edges, at+1); after < len(s.Edges) {
		return after - 1
	}
	return None
}

// CellPicked returns the cell that a pick describes. After training anew there may be none.
func (s *Sheet) CellPicked(pick api.Pick) Cell {
	if pick == (api.Pick{}) {
		return Cell{}
	}
	for _, cell := range append(s.Filled(Times), s.Filled(Places)...) {
		if s.Filter(cell).Pick == pick {
			return cell
		}
	}
	return Cell{}
}
