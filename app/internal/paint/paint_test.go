package paint

import (
	"encoding/xml"
	"slices"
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

func TestAnImageIsSentAgainOnlyWhenItChanges(t *testing.T) {
	var batch Batch
	image := figure.Image{Columns: 1, Rows: 1, Pixels: []byte{1, 2, 3, 4}}
	for _, step := range []struct {
		red  byte
		want [][]byte
	}{{1, [][]byte{{1, 2, 3, 4}}}, {1, nil}, {9, [][]byte{{9, 2, 3, 4}}}} {
		image.Pixels[0], image.Box.X = step.red, image.Box.X+1
		if batch.Encode(&figure.Figure{Items: []figure.Item{image}}); !slices.EqualFunc(batch.Images, step.want, slices.Equal) {
			t.Errorf("%v is sent, want %v", batch.Images, step.want)
		}
	}
}
