package emap

import "github.com/hubbub/hubbub/app/internal/figure"

var inferno = figure.Ramp{
	figure.RGB(0x000004), figure.RGB(0x160b39), figure.RGB(0x420a68), figure.RGB(0x6a176e), figure.RGB(0x932667), figure.RGB(0xbc3754),
	figure.RGB(0xdd513a), figure.RGB(0xf37819), figure.RGB(0xfca50a), figure.RGB(0xf6d746), figure.RGB(0xfcffa4),
}

// phaseColor returns the colour of a phase. Inferno's very ends would vanish in one theme or the other.
func phaseColor(phase float64) figure.Color { return inferno.At(0.21 + 0.7*phase) }

// inks are the map's own colours in one theme.
type inks struct {
	sea, shallows, waterLine, coast figure.Color
	river, bank                     figure.Color
	// paper is the colour of bare land, with which the middle of each region is washed.
	paper, shadow, light, halo figure.Color
	density                    figure.Ramp
	// earlyTint and lateTint are the strength of the regions' colours at the ends of the scale.
	earlyTint, lateTint float64
	// continent is for the names of continents.
	continent figure.Color
}

var (
	lightInks = inks{
		sea: figure.RGB(0xdcebee), shallows: figure.RGB(0x9cc5d3), waterLine: figure.RGB(0x3d7f99), coast: figure.RGB(0x2c4450),
		river: figure.RGB(0x62b1dc), bank: figure.RGB(0x1d5f8c),
		paper: figure.RGB(0xfdf6e3), shadow: figure.RGB(0x3a2230).Alpha(0.36), light: figure.RGB(0xffffff).Alpha(0.5), halo: figure.RGB(0xfffbf0).Alpha(0.86),
		density:   figure.Ramp{figure.RGB(0xdfebc0), figure.RGB(0x8cc68c), figure.RGB(0x2f8f68), figure.RGB(0x0b4f45)},
		earlyTint: 0.58, lateTint: 0.8, continent: figure.RGB(0x1c3a4a),
	}
	darkInks = inks{
		sea: figure.RGB(0x0b151f), shallows: figure.RGB(0x1f475f), waterLine: figure.RGB(0x6db3dc), coast: figure.RGB(0xc4dbe6).Alpha(0.85),
		river: figure.RGB(0x7fcdf4), bank: figure.RGB(0x123a56),
		paper: figure.RGB(0x2f2834), shadow: figure.RGB(0x05020a).Alpha(0.42), light: figure.RGB(0xffe9d0).Alpha(0.2), halo: figure.RGB(0x15111a).Alpha(0.8),
		density:   figure.Ramp{figure.RGB(0x27463f), figure.RGB(0x2b7a5e), figure.RGB(0x6dbd7c), figure.RGB(0xd9efb0)},
		earlyTint: 0.85, lateTint: 0.46, continent: figure.RGB(0xd5e8f2),
	}
)

func inksOf(theme figure.Theme) *inks {
	if theme.IsDark {
		return &darkInks
	}
	return &lightInks
}

func (s Scene) inks() *inks { return inksOf(s.Theme) }

// over returns the colour of one translucent ink laid over another.
func over(upper, lower figure.Color) figure.Color {
	top, bottom := float64(upper.A)/255, float64(lower.A)/255
	total := top + bottom*(1-top)
	if total == 0 {
		return lower
	}
	return lower.Mix(upper, top/total).Alpha(total)
}

// faded multiplies an ink's opacity.
func faded(ink figure.Color, share float64) figure.Color {
	return ink.Alpha(share * float64(ink.A) / 255)
}

// regionColor tints the paper with a phase's colour. The end of the scale that is nearest to the
// theme's ink is laid on thinly, so that names can be read on it.
func (ink *inks) regionColor(phase float64) figure.Color {
	return ink.paper.Mix(phaseColor(phase), ink.earlyTint+(ink.lateTint-ink.earlyTint)*phase)
}
