package paint

import (
	"cmp"

	"github.com/hubbub/hubbub/app/internal/figure"
)

func strokeWidth(style figure.Style) float64 { return cmp.Or(style.Width, 1) }

func textStyle(text figure.Text) figure.Style {
	return figure.Style{Fill: text.Color, Stroke: text.Halo, Width: 2 + text.Font.Size/8}
}

// baseline centres lower-case letters and capitals about equally, in every renderer.
func baseline(text figure.Text) float64 { return text.At.Y + 0.33*text.Font.Size }

// fontParts names families whose widths match, or stay within, figure.Font.Width.
func fontParts(font figure.Font) (weight, slant, family string) {
	weight, slant, family = "normal", "normal", "Helvetica, Arial, sans-serif"
	if font.Bold {
		weight = "bold"
	}
	if font.Italic {
		slant = "italic"
	}
	if font.Serif {
		family = "Georgia, 'Times New Roman', serif"
	}
	return weight, slant, family
}
