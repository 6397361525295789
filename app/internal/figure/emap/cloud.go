package emap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/engine/api"
)

// drawArea outlines the picked area, and writes the words of its posts over it.
func (s Scene) drawArea(f *figure.Figure) {
	if len(s.Picked.Area) == 0 {
		return
	}
	veil := 0.25
	if s.hasCloud() {
		veil = 0.84
	}
	f.Polygon(figure.Style{Fill: s.Theme.Paper.Alpha(veil), Stroke: s.Theme.Accent, Width: 1.5}, s.projectLine(s.Picked.Area))
	for _, word := range s.cloudWords() {
		f.Add(word)
	}
}

func (s Scene) hasCloud() bool { return len(s.Picked.Area) > 0 && len(s.Words) > 0 }

// cloudKey is what the layout of a cloud depends on. Its position is not, so panning is quick.
type cloudKey struct {
	words         *api.TermWeight
	width, height int
	isDark        bool
}

// cloudWords fill the picked area, and have room for a few however small that is.
func (s Scene) cloudWords() (words []figure.Text) {
	const sizeStep, minWidth, minHeight, pixelsPerWord = 20, 180, 100, 1100
	if !s.hasCloud() {
		return nil
	}
	area := bounds([][]api.Spot{s.Picked.Area})
	size := func(length, lower, upper float64) int {
		return int(min(upper, max(lower, 0.9*length*s.View.Scale))/sizeStep) * sizeStep
	}
	key := cloudKey{&s.Words[0], size(area.W, minWidth, s.View.Width), size(area.H, minHeight, s.View.Height), s.Theme.IsDark}
	center := s.View.ToScreen(area.Center())
	for _, word := range s.Sheet.cloud.Get(key, func() []termcloud.Word {
		room := figure.Rect{X: -float64(key.width) / 2, Y: -float64(key.height) / 2, W: float64(key.width), H: float64(key.height)}
		return termcloud.Layout(s.Words[:min(len(s.Words), key.width*key.height/pixelsPerWord)], room, s.Theme)
	}) {
		label := word.Label
		label.At = figure.Point{X: center.X + label.At.X, Y: center.Y + label.At.Y}
		label.Halo = s.Theme.Paper.Alpha(0.9)
		if holds(s.frame(), label.Box()) {
			words = append(words, label)
		}
	}
	return words
}
