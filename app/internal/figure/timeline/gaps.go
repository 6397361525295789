package timeline

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// gap is a stretch without data, as it is shown.
type gap struct {
	span        api.TimeRange
	box         figure.Rect
	label, note string
}

// gaps has the known interruptions first, so that they explain a silence that they cause.
func (c Chart) gaps() (gaps []gap) {
	const minWidth = 3
	var placer figure.Placer
	add := func(spans []api.TimeRange, label, note string) {
		for _, span := range spans {
			box := c.band(span)
			if box.W <= 0 {
				continue
			}
			if box.W < minWidth {
				box.X, box.W = box.Center().X-minWidth/2.0, minWidth
			}
			shown := gap{span: span, box: box, note: note}
			if smallFont.Width(label)+4 < box.W && placer.Place(box) {
				shown.label = label
			}
			gaps = append(gaps, shown)
		}
	}
	add(c.Timeline.Interruptions, "feed interrupted", "The feed was interrupted")
	add(c.Timeline.Gaps, "no data", "No data: nothing seems to have been collected")
	return gaps
}

// GapAt explains the gap at a horizontal position. The note is empty if there is none.
func (c Chart) GapAt(x float64) (note string, span api.TimeRange) {
	for _, gap := range c.gaps() {
		if gap.box.Contains(figure.Point{X: x, Y: gap.box.Y}) {
			return gap.note, gap.span
		}
	}
	return "", api.TimeRange{}
}

func (c Chart) drawGaps(f *figure.Figure) {
	for _, gap := range c.gaps() {
		f.Rect(gap.box, figure.Style{Fill: c.Theme.Muted.Alpha(0.16)})
		if gap.label != "" {
			f.Add(figure.Text{Text: gap.label, At: gap.box.Center(), Font: smallFont, Align: figure.Middle, Color: c.Theme.Muted})
		}
	}
}
