package timeline

import (
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	// A caption stands captionGap from its flag, and no line of it is wider than maxCaptionWidth.
	captionGap, maxCaptionWidth = 4, 260
	captionLineHeight           = 14
)

// wordings returns the lines that a flag may be captioned with, the fullest first. None is cut short.
func wordings(peak api.Peak) (all [][]string) {
	// A lone term that the title lacks would seem to tell of something else.
	var firstName string
	for _, name := range namesOf(peak) {
		if peak.Title == "" || strings.Contains(strings.ToLower(peak.Title), strings.ToLower(name)) {
			firstName = name
			break
		}
	}
	for _, wording := range []string{peak.Title, peak.ShortTitle, firstName} {
		if wording == "" {
			continue
		}
		if smallFont.Width(wording) <= maxCaptionWidth {
			all = append(all, []string{wording})
		}
		if lines := halves(wording); lines != nil {
			all = append(all, lines)
		}
	}
	return all
}

// halves breaks a text into the two most even lines, or returns nil if it has no space or they are too wide.
func halves(text string) (lines []string) {
	narrowest := float64(maxCaptionWidth)
	for at, letter := range text {
		if letter != ' ' {
			continue
		}
		if width := max(smallFont.Width(text[:at]), smallFont.Width(text[at+1:])); width < narrowest {
			narrowest = width
			lines = []string{text[:at], strings.TrimSpace(text[at:])}
		}
	}
	return lines
}

// caption finds room for a flag's title, and raises the flag if that helps. It falls back on shorter words.
func (c Chart) caption(flag *flag, placer *figure.Placer) {
	const maxRaise = 3 * flagHeight
	for _, lines := range wordings(flag.peak) {
		// A flag must clear its own old place, which stays taken.
		for raise := 0.0; raise <= maxRaise && flag.box.Y-raise >= c.legendRoom(); raise = max(raise+flagHeight/2, flagHeight+2) {
			box := flag.box
			box.Y -= raise
			above := figure.Rect{X: box.X, Y: box.Y - 1, W: box.W, H: raise}
			if raise > 0 && !placer.IsFree(above) {
				break
			}
			if texts, area, isFree := c.beside(box, lines, placer); isFree {
				placer.Take(above)
				placer.Take(area)
				flag.box, flag.caption, flag.captionArea = box, texts, area
				return
			}
		}
	}
}

// beside sets lines to the right of a box or to its left, where they are clear of the bins and of all that is placed.
func (c Chart) beside(box figure.Rect, lines []string, placer *figure.Placer) (texts []figure.Text, area figure.Rect, isFree bool) {
	width := 0.0
	for _, line := range lines {
		width = max(width, smallFont.Width(line))
	}
	height := float64(len(lines) * captionLineHeight)
	for _, top := range []float64{box.Y + box.H - 1 - height, box.Y + 1} {
		for _, left := range []float64{box.X + box.W + captionGap, box.X - captionGap - width} {
			area = figure.Rect{X: left, Y: top, W: width, H: height}
			// Room at the far end shows which of two flags a caption belongs to.
			spaced := area.Grow(1)
			spaced.W += 3 * captionGap
			if left < box.X {
				spaced.X -= 3 * captionGap
			}
			if !c.isClear(area) || !placer.IsFree(spaced) {
				continue
			}
			for i, line := range lines {
				at := figure.Point{X: left, Y: top + (float64(i)+0.5)*captionLineHeight}
				text := figure.Text{Text: line, At: at, Font: smallFont, Color: c.Theme.Ink, Halo: c.Theme.Paper}
				if left < box.X {
					text.At.X += width
					text.Align = figure.Right
				}
				texts = append(texts, text)
			}
			return texts, area, true
		}
	}
	return nil, figure.Rect{}, false
}

// isClear reports that a box is inside the picture, and above the bins.
func (c Chart) isClear(box figure.Rect) bool {
	return box.X >= marginLeft && box.X+box.W <= c.Width && box.Y >= c.legendRoom() && box.Y+box.H < c.skyline(box.Grow(2))
}
