package timeline

import (
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
)

const (
	day   = 24 * time.Hour
	month = 30 * day
	year  = 12 * month

	// Ticks are minTickSpacing apart, or closer where that would leave room for fewer than minTickRoom.
	minTickSpacing, minTickRoom = 84, 7
)

var tickSteps = []time.Duration{
	time.Second, 5 * time.Second, 15 * time.Second, 30 * time.Second,
	time.Minute, 2 * time.Minute, 5 * time.Minute, 10 * time.Minute, 15 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 3 * time.Hour, 6 * time.Hour, 12 * time.Hour,
	day, 2 * day, 7 * day, 14 * day, month, 3 * month, 6 * month, year, 2 * year, 5 * year, 20 * year, 100 * year,
}

func (c Chart) drawCountAxis(f *figure.Figure) {
	plot, scale, tallest := c.Plot(), c.scale(), c.tallest()
	step := 1
	for i := 0; tallest/step > 3; i++ {
		step = step * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, 20, ...
	}
	for count := 0; count <= tallest; count += step {
		y := scale.y(count)
		f.Line(figure.Style{Stroke: c.Theme.Rule.Alpha(0.7)}, figure.Point{X: plot.X, Y: y}, figure.Point{X: plot.X + plot.W, Y: y})
		f.Add(figure.Text{
			Text: humanize.Comma(int64(count)), At: figure.Point{X: plot.X - 5, Y: y}, Font: smallFont, Align: figure.Right, Color: c.Theme.Muted,
		})
	}
}

func (c Chart) drawTimeAxis(f *figure.Figure) {
	floor := c.scale().floor
	var step time.Duration
	for _, step = range tickSteps {
		if c.x(c.View.From+step.Milliseconds())-marginLeft >= min(minTickSpacing, c.Plot().W/minTickRoom) {
			break
		}
	}
	var placer figure.Placer
	for _, tick := range ticks(time.UnixMilli(c.View.From).In(c.Zone), time.UnixMilli(c.View.To), step) {
		x := c.x(tick.UnixMilli())
		f.Line(figure.Style{Stroke: c.Theme.Muted}, figure.Point{X: x, Y: floor}, figure.Point{X: x, Y: floor + 4})
		label := figure.Text{Text: tickLabel(tick, step), At: figure.Point{X: x, Y: floor + 13}, Font: smallFont, Align: figure.Middle, Color: c.Theme.Muted}
		if box := label.Box(); box.X+box.W <= c.Width && placer.Place(box) {
			f.Add(label)
		}
	}
}

// ticks steps through the calendar of from's zone, so that ticks stay round across a change of clocks.
func ticks(from, to time.Time, step time.Duration) (all []time.Time) {
	y, m, d := from.Date()
	for i := 0; ; i++ {
		var tick time.Time
		switch {
		case step >= year:
			tick = time.Date(y+i*int(step/year), 1, 1, 0, 0, 0, 0, from.Location())
		case step >= month:
			tick = time.Date(y, time.Month(1+i*int(step/month)), 1, 0, 0, 0, 0, from.Location())
		case step >= time.Hour:
			tick = time.Date(y, m, d, i*int(step/time.Hour), 0, 0, 0, from.Location())
		default:
			tick = from.Truncate(step).Add(time.Duration(i) * step)
		}
		if tick.After(to) {
			return all
		}
		if !tick.Before(from) {
			all = append(all, tick)
		}
	}
}

func tickLabel(tick time.Time, step time.Duration) string {
	switch {
	case step >= year:
		return tick.Format("2006")
	case step >= month:
		return tick.Format("Jan 2006")
	case step < time.Minute:
		return tick.Format("15:04:05")
	case step >= day || tick.Hour()+tick.Minute() == 0:
		return tick.Format("2 Jan")
	}
	return tick.Format("15:04")
}
