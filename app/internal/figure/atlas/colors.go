package atlas

import "github.com/hubbub/hubbub/app/internal/figure"

var inferno = figure.Ramp{
	figure.RGB(0x000004), figure.RGB(0x160b39), figure.RGB(0x420a68), figure.RGB(0x6a176e), figure.RGB(0x932667), figure.RGB(0xbc3754),
	figure.RGB(0xdd513a), figure.RGB(0xf37819), figure.RGB(0xfca50a), figure.RGB(0xf6d746), figure.RGB(0xfcffa4),
}

// PhaseColor returns the colour of a phase. Inferno's very ends would vanish in one theme or the other.
func PhaseColor(phase float64) figure.Color { return inferno.At(0.2 + 0.72*phase) }

// waterInk draws coasts and rivers.
func (s Scene) waterInk() figure.Color {
	if s.Theme.IsDark {
		return figure.RGB(0x6db3dc)
	}
	return figure.RGB(0x2c74a6)
}

// halo is pale enough, or dark enough, to set ink off from any region.
func (s Scene) halo() figure.Color { return s.Theme.Paper.Alpha(0.82) }
