package figure

import "fmt"

// Color is RGBA, not premultiplied. The zero value paints nothing.
type Color struct{ R, G, B, A uint8 }

// RGB returns the opaque colour 0xRRGGBB.
func RGB(hex uint32) Color { return Color{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 255} }

// Alpha returns the colour with an opacity from 0 to 1.
func (c Color) Alpha(opacity float64) Color {
	c.A = uint8(255*max(0, min(1, opacity)) + 0.5)
	return c
}

// Mix returns the colour that lies a share of the way to other.
func (c Color) Mix(other Color, share float64) Color {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return Color{mix(c.R, other.R), mix(c.G, other.G), mix(c.B, other.B), mix(c.A, other.A)}
}

// Hex returns #rrggbb, without the opacity.
func (c Color) Hex() string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Ramp is a colour scale of evenly spaced stops.
type Ramp []Color

// At returns the colour at a position from 0 to 1.
func (r Ramp) At(position float64) Color {
	if !(position > 0) {
		return r[0]
	}
	position = min(1, position) * float64(len(r)-1)
	stop := min(int(position), len(r)-2)
	return r[stop].Mix(r[stop+1], position-float64(stop))
}

// Theme holds the colours that figures share with web/styles/base.css.
type Theme struct {
	IsDark                          bool
	Paper, Ink, Muted, Rule, Accent Color
	Sea, Land                       Color
}

// The two themes.
var (
	Light = Theme{
		Paper: RGB(0xfdfcf9), Ink: RGB(0x1f2328), Muted: RGB(0x59616c), Rule: RGB(0xdcd9d0), Accent: RGB(0x0b6a85),
		Sea: RGB(0xd3e3ea), Land: RGB(0xf6f2e7),
	}
	Dark = Theme{
		IsDark: true, Paper: RGB(0x171b20), Ink: RGB(0xe7e9ec), Muted: RGB(0x9ea7b2), Rule: RGB(0x343b44), Accent: RGB(0x62c0da),
		Sea: RGB(0x111c26), Land: RGB(0x262b31),
	}
)
