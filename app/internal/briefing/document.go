package briefing

import (
	"encoding/base64"
	"fmt"
	"html"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/paint"
)

// document is HTML in the making. It stands in for html/template, which would swell the page's program.
type document []byte

// markup appends a constant format. The values are escaped, and have no other way in.
func (d *document) markup(format string, values ...string) {
	escaped := make([]any, len(values))
	for i, value := range values {
		escaped[i] = html.EscapeString(value)
	}
	*d = fmt.Appendf(*d, format+"\n", escaped...)
}

func (d *document) section(title, note string) {
	d.markup(`<h2>%s</h2><p class="note">%s</p>`, title, note)
}

func (d *document) picture(description string, f *figure.Figure) { d.image(description, paint.SVG(f)) }

// image embeds SVG as an image, in which a browser runs and fetches nothing.
func (d *document) image(description string, svg []byte) {
	d.markup(`<img alt="%s" src="data:image/svg+xml;base64,%s">`, description, base64.StdEncoding.EncodeToString(svg))
}

func (d *document) table(header []string, rows [][]string) {
	d.markup("<table><tr>")
	for _, name := range header {
		d.markup(`<th scope="col">%s</th>`, name)
	}
	for _, row := range rows {
		d.markup("</tr><tr>")
		for _, cell := range row {
			d.markup(`<td dir="auto">%s</td>`, cell)
		}
	}
	d.markup("</tr></table>")
}
