package timeline

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *strip) hover(at figure.Point) string {
	chart := s.chart()
	if chart.IsEmpty() {
		return ""
	}
	if peak, isFlag := chart.FlagAt(at); isFlag {
		return s.describe(peak)
	}
	if note, span := chart.GapAt(at.X); note != "" {
		return note + "\n" + timeline.RangeLabel(span, s.store.Zone)
	}
	bin, count := chart.BinAt(at.X)
	return s.tally(bin, timeline.Measure(chart.Timeline), count) + chart.GroupsAt(at.X)
}

func (s *strip) tally(span api.TimeRange, measure string, posts int) string {
	return timeline.RangeLabel(span, s.store.Zone) + "\n" + measure + ": " + ui.Number(posts)
}

func (s *strip) click(at figure.Point) {
	chart := s.chart()
	if chart.IsEmpty() {
		return
	}
	if peak, isFlag := chart.FlagAt(at); isFlag {
		s.togglePeak(peak)
	} else if !chart.Brush.Contains(chart.TimeAt(at.X)) {
		s.store.Deselect(api.ByTime)
	}
}

func (s *strip) drag(drag ui.Drag) {
	switch chart := s.chart(); {
	case chart.IsEmpty():
	case drag.HasShift:
		s.show(chart.Panned(drag.By.X, s.limits()))
	default:
		if span := chart.Between(drag.Start.X, drag.At.X); span != chart.Brush {
			s.store.Drag(timeline.RangeClause("", span, s.store.Zone))
		}
	}
	if drag.IsDone {
		s.store.EndDrag()
	}
}

func (s *strip) zoom(about figure.Point, factor float64) {
	if chart := s.chart(); !chart.IsEmpty() {
		s.show(chart.Zoomed(about.X, factor, s.limits()))
	}
}

func (s *strip) pressKey(_ app.Context, event app.Event) {
	chart, key := s.chart(), event.Get("key").String()
	if chart.IsEmpty() || ui.HasModifier(event) {
		return
	}
	if step, isArrow := map[string]int64{"ArrowLeft": -1, "ArrowRight": 1}[key]; isArrow {
		brush := chart.Nudged(step, event.Get("shiftKey").Bool())
		if !s.settings().Zoom.IsZero() {
			s.settings().Zoom = chart.Revealing(brush, s.limits())
		}
		s.selectRange("", brush)
	} else if factor, isZoom := map[string]float64{"+": 2, "=": 2, "-": 0.5}[key]; isZoom {
		s.zoom(figure.Point{X: chart.Focus()}, factor)
	} else {
		return
	}
	event.PreventDefault()
}

// limits is all the data, and the whole bins that reach past its ends.
func (s *strip) limits() api.TimeRange {
	data, view := s.store.Summary.Span, s.chart().View
	return api.TimeRange{From: min(data.From, view.From), To: max(data.To, view.To)}
}

func (s *strip) show(view api.TimeRange) {
	s.settings().Zoom = view
	s.refresh()
}

func (s *strip) selectRange(prefix string, span api.TimeRange) {
	s.store.Select(timeline.RangeClause(prefix, span, s.store.Zone))
}
