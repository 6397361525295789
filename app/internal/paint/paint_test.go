package paint

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
)

const hostile = `</text><script>"&` + "\nsecond line"

func labelled() *figure.Figure {
	f := figure.New(100, 50, figure.RGB(0x102030).Alpha(0.5))
	f.Add(figure.Text{Text: hostile, Font: figure.Font{Size: 12, Serif: true}, Color: figure.Light.Ink})
	return f
}

func TestSVGKeepsTextAsText(t *testing.T) {
	var document struct {
		Text string `xml:"text"`
		Path struct {
			Fill    string `xml:"fill,attr"`
			Opacity string `xml:"fill-opacity,attr"`
		} `xml:"path"`
	}
	if err := xml.Unmarshal(SVG(labelled()), &document); err != nil {
		t.Fatal(err)
	}
	if document.Text != hostile || document.Path.Fill != "#102030" || document.Path.Opacity != "0.50" {
		t.Errorf("read back %+v", document)
	}
}

func TestALineBreakDoesNotShiftTheStringsOfABatch(t *testing.T) {
	var batch Batch
	batch.Encode(labelled())
	if lines := strings.Count(string(batch.Strings), "\n"); lines != 2 {
		t.Errorf("%d strings, want a font and a text", lines)
	}
}
