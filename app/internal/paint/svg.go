// Package paint turns a display list into SVG, or into one batch of canvas commands.
package paint

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// SVG returns the figure as a document that refers to nothing outside itself.
func SVG(f *figure.Figure) []byte {
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g"`+
		` fill-rule="evenodd" clip-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">`+"\n", f.Width, f.Height)
	for index, item := range f.Items {
		switch item := item.(type) {
		case figure.Path:
			out = fmt.Appendf(out, `<path d="%s"%s/>`, pathData(item.Lines, item.Closed), styleAttributes(item.Style))
		case figure.Circle:
			out = fmt.Appendf(out, `<circle cx="%.1f" cy="%.1f" r="%.1f"%s/>`, item.Center.X, item.Center.Y, item.Radius, styleAttributes(item.Style))
		case figure.Text:
			out = appendText(out, item)
		case figure.Image:
			out = appendImage(out, item)
		case figure.Clip:
			out = fmt.Appendf(out, `<clipPath id="c%d"><path d="%s"/></clipPath><g clip-path="url(#c%[1]d)">`, index, pathData(item.Rings, true))
		case figure.Unclip:
			out = append(out, "</g>"...)
		}
		out = append(out, '\n')
	}
	return append(out, "</svg>\n"...)
}

func pathData(lines [][]figure.Point, closed bool) (data []byte) {
	for _, line := range lines {
		verb := 'M'
		for _, p := range line {
			data = fmt.Appendf(data, "%c%.1f %.1f", verb, p.X, p.Y)
			verb = 'L'
		}
		if closed && len(line) > 0 {
			data = append(data, 'Z')
		}
	}
	return data
}

func colorAttributes(name string, color figure.Color) string {
	if color.A == 0 {
		return fmt.Sprintf(` %s="none"`, name)
	}
	return fmt.Sprintf(` %s="%s" %[1]s-opacity="%.2[3]f"`, name, color.Hex(), float64(color.A)/255)
}

func styleAttributes(style figure.Style) string {
	attributes := colorAttributes("fill", style.Fill)
	if style.Stroke.A > 0 {
		attributes += colorAttributes("stroke", style.Stroke) + fmt.Sprintf(` stroke-width="%.2f"`, strokeWidth(style))
	}
	if style.Dash > 0 {
		attributes += fmt.Sprintf(` stroke-dasharray="%.1f"`, style.Dash)
	}
	return attributes
}

func appendText(out []byte, text figure.Text) []byte {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text.Text)) // A Builder never fails.
	weight, slant, family := fontParts(text.Font)
	attributes := styleAttributes(textStyle(text))
	if text.Font.Spacing != 0 {
		attributes += fmt.Sprintf(` letter-spacing="%.1f"`, text.Font.Spacing)
	}
	return fmt.Appendf(out, `<text x="%.1f" y="%.1f" text-anchor="%s" font-size="%.1f" font-weight="%s" font-style="%s" font-family="%s" paint-order="stroke"%s>%s</text>`,
		text.At.X, baseline(text), [...]string{"start", "middle", "end"}[text.Align], text.Font.Size, weight, slant, family,
		attributes, escaped.String())
}

func appendImage(out []byte, layer figure.Image) []byte {
	var encoded bytes.Buffer
	pixels := &image.NRGBA{Pix: layer.Pixels, Stride: 4 * layer.Columns, Rect: image.Rect(0, 0, layer.Columns, layer.Rows)}
	if png.Encode(&encoded, pixels) != nil {
		return out // Only an image without pixels fails.
	}
	rendering := "pixelated"
	if layer.Smooth {
		rendering = "auto"
	}
	return fmt.Appendf(out, `<image x="%.1f" y="%.1f" width="%.1f" height="%.1f" preserveAspectRatio="none" style="image-rendering:%s" href="data:image/png;base64,%s"/>`,
		layer.Box.X, layer.Box.Y, layer.Box.W, layer.Box.H, rendering, base64.StdEncoding.EncodeToString(encoded.Bytes()))
}
