package timeslider

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Level is one histogram.
type Level struct {
	Unit Unit
	api.Volume
}

func (l Level) bar(i int) api.TimeRange { return api.TimeRange{From: l.Edges[i], To: l.Edges[i+1]} }

func meets(bar, selected api.TimeRange) bool {
	return selected.IsZero() || bar.From < selected.To && selected.From < bar.To
}

// Focus returns the bar that the next level opens up: the fullest of those selected, or of all.
func (l Level) Focus(selected api.TimeRange) (focus api.TimeRange) {
	maxCount := -1
	for i, count := range l.Counts {
		if count > maxCount && meets(l.bar(i), selected) {
			focus, maxCount = l.bar(i), count
		}
	}
	if maxCount < 0 && !selected.IsZero() {
		return l.Focus(api.TimeRange{})
	}
	return focus
}

// Slider is the levels side by side, the longest unit first.
type Slider struct {
	Levels        []Level
	Selected      api.TimeRange
	Zone          *time.Location
	Width, Height float64
}

const levelGap, headingHeight, margin = 16, 17, 4

// plot returns the box of a level's bars.
func (s Slider) plot(level int) figure.Rect {
	width := (s.Width - 2*margin + levelGap) / float64(len(s.Levels))
	return figure.Rect{X: margin + float64(level)*width, Y: headingHeight, W: width - levelGap, H: s.Height - headingHeight - 2*margin}
}

// LevelAt returns the index of the level nearest a position, or false if it has no bars.
func (s Slider) LevelAt(x float64) (int, bool) {
	level := max(0, min(len(s.Levels)-1, int(x/s.Width*float64(len(s.Levels)))))
	return level, level < len(s.Levels) && len(s.Levels[level].Counts) > 0
}

func (s Slider) barAt(level int, x float64) int {
	plot, bars := s.plot(level), len(s.Levels[level].Counts)
	return max(0, min(bars-1, int(math.Floor((x-plot.X)/plot.W*float64(bars)))))
}

// Between returns the whole bars of a level from one position to another.
func (s Slider) Between(level int, x, otherX float64) api.TimeRange {
	edges := s.Levels[level].Edges
	return api.TimeRange{From: edges[s.barAt(level, min(x, otherX))], To: edges[s.barAt(level, max(x, otherX))+1]}
}

// Describe says when the bar at a position is, and how many posts it has.
func (s Slider) Describe(level int, x float64) string {
	l, bar := s.Levels[level], s.barAt(level, x)
	return fmt.Sprintf("%s · posts: %s", s.name(l.Unit, l.Edges[bar]), humanize.Comma(int64(l.Counts[bar])))
}

func (s Slider) name(u Unit, when int64) string {
	return time.UnixMilli(when).In(s.Zone).Format(units[u].layout)
}

func (s Slider) heading(level int) string {
	l := s.Levels[level]
	if level == 0 {
		return fmt.Sprintf("%s, %s – %s", units[l.Unit].heading, s.name(l.Unit, l.Edges[0]), s.name(l.Unit, l.Edges[len(l.Counts)-1]))
	}
	return fmt.Sprintf("%s of %s %s", units[l.Unit].heading, s.name(l.Unit-1, l.Edges[0]), time.UnixMilli(l.Edges[0]).In(s.Zone).Format("MST"))
}

// Draw shows the selected bars in the accent colour, and underlines the one that the next level opens up.
func (s Slider) Draw(theme figure.Theme) *figure.Figure {
	f := figure.New(s.Width, s.Height, theme.Paper)
	for level, l := range s.Levels {
		if len(l.Counts) == 0 {
			continue
		}
		plot, font := s.plot(level), figure.Font{Size: 11}
		f.Add(figure.Text{Text: font.Shorten(s.heading(level), plot.W), At: figure.Point{X: plot.X, Y: headingHeight / 2}, Font: font, Color: theme.Muted})
		f.Rect(plot, figure.Style{Fill: theme.Paper.Mix(theme.Rule, 0.3)})
		width, maxCount, focus := plot.W/float64(len(l.Counts)), float64(max(1, slices.Max(l.Counts))), l.Focus(s.Selected)
		for i, count := range l.Counts {
			column, color := figure.Rect{X: plot.X + float64(i)*width, Y: plot.Y, W: width, H: plot.H}, theme.Muted.Alpha(0.55)
			if !s.Selected.IsZero() && meets(l.bar(i), s.Selected) {
				color = theme.Accent
				f.Rect(column, figure.Style{Fill: theme.Accent.Alpha(0.14)})
			}
			if height := max(1, plot.H*float64(count)/maxCount); count > 0 {
				f.Rect(figure.Rect{X: column.X, Y: plot.Y + plot.H - height, W: width - min(1, width/4), H: height}, figure.Style{Fill: color})
			}
			if level+1 < len(s.Levels) && l.bar(i) == focus {
				s.link(f, theme, column, s.plot(level+1))
			}
		}
	}
	return f
}

func (s Slider) link(f *figure.Figure, theme figure.Theme, column, next figure.Rect) {
	bottom := column.Y + column.H
	x, y := column.Center().X, bottom+margin+1
	f.Rect(figure.Rect{X: column.X, Y: bottom, W: column.W, H: 2}, figure.Style{Fill: theme.Ink})
	f.Line(figure.Style{Stroke: theme.Muted}, figure.Point{X: x, Y: bottom}, figure.Point{X: x, Y: y}, figure.Point{X: next.X - levelGap/2, Y: y},
		figure.Point{X: next.X - levelGap/2, Y: next.Center().Y}, figure.Point{X: next.X, Y: next.Center().Y})
}
