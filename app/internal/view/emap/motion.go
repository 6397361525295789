package emap

import (
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// A step of growth is asked for before the last has come to rest, so that the coast never halts.
const (
	easeTime       = 420 * time.Millisecond
	growthStepTime = 280 * time.Millisecond
	slotsPerStep   = 2
)

// motion eases the land from one reply to the next while time moves on. Any other change is shown
// at once.
type motion struct {
	// sheet is that of the latest reply, and span its selected time.
	sheet *drawing.Sheet
	span  api.TimeRange
	// from is nil at rest.
	from  *drawing.Sheet
	began time.Time
}

func (m *motion) show(emap api.EMap, span api.TimeRange) {
	now, before := time.Now(), m.sheet
	next := drawing.NewSheet(emap, before)
	switch {
	case before == nil || next.HasCoastOf(before):
	case prefersStillness():
		m.from = nil
	case followsOn(m.span, span) || emap.IsGrowing && span == m.span && !slices.Equal(emap.Scale, before.Scale):
		m.from = m.at(now)
		m.began = now
	default:
		m.from = nil
	}
	m.sheet = next
	m.span = span
}

// followsOn reports whether a range of time is a step forward from another, as in play.
func followsOn(before, now api.TimeRange) bool {
	return !before.IsZero() && !now.IsZero() && before.From <= now.From && now.From <= before.To && before.To < now.To
}

func prefersStillness() bool {
	return app.Window().Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

func (m *motion) at(now time.Time) *drawing.Sheet {
	if now.Sub(m.began) >= easeTime {
		m.from = nil
	}
	if m.from == nil {
		return m.sheet
	}
	return m.sheet.From(m.from, float64(now.Sub(m.began))/float64(easeTime))
}

// growth is one playing of the growth, which shows more and more of the selected time. It leaves the page's
// selection alone, so that no other view has to keep pace. A nil growth is none.
type growth struct {
	// selection is the key of the page's selection; any other ends the growth.
	selection string
	// shown ends at the first of ends.
	shown api.TimeRange
	ends  []int64
	// asked is when shown was asked for.
	asked      time.Time
	hasArrived bool
}

func (g *growth) narrow(selection api.Selection) api.Selection {
	if g == nil {
		return selection
	}
	return selection.With(api.Clause{Owner: api.ByTime, Filter: api.Filter{Time: g.shown}})
}

func (g *growth) noteReply() {
	if g != nil {
		g.hasArrived = true
	}
}

func (v *view) growButton() app.UI {
	if v.growth == nil {
		return ui.Button("Play the growth", v.startGrowing).Title("Play the land's growth through the selected time").Disabled(len(v.emap().Cities) == 0)
	}
	return ui.Button("Stop here", func() {
		if v.growth != nil {
			v.store.Select(v.timeClause(v.growth.shown))
		}
	}).Title("Stop, and select the time so far")
}

func (v *view) startGrowing() {
	scale, span := v.emap().Scale, v.store.Selection.Time()
	if span.IsZero() {
		span = api.TimeRange{From: scale[0], To: scale[len(scale)-1]}
	}
	var ends []int64
	for slot := 1; slot < len(scale); slot += slotsPerStep {
		if scale[slot] > span.From && scale[slot] < span.To {
			ends = append(ends, scale[slot])
		}
	}
	if len(ends) == 0 {
		return
	}
	ends = append(slices.Compact(ends), span.To)
	v.growth = &growth{selection: v.store.Selection.Key(), shown: api.TimeRange{From: span.From, To: ends[0]}, ends: ends, asked: time.Now()}
	v.refresh()
}

// growOn takes the next step of growth when it is due.
func (v *view) growOn(now time.Time) {
	g := v.growth
	if g == nil {
		return
	}
	isStopped := v.state().query.IsStopped
	if !isStopped && (!g.hasArrived || now.Sub(g.asked) < growthStepTime) {
		return
	}
	g.ends = g.ends[1:]
	if isStopped || len(g.ends) == 0 {
		v.growth = nil
		v.store.Render()
	} else {
		g.shown.To = g.ends[0]
		g.asked = now
		g.hasArrived = false
	}
	v.refresh()
}
