// Package anomaly lays anomalies out as labels on the map, after section 4.2 of the ScatterBlogs
// paper. The engine has done its first two steps, which filter and weigh by time.
package anomaly

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	minSize, maxSize = 11, 32
	// sizeRange is how many times lighter than the heaviest label one of the least size is.
	sizeRange = 16
	// longestLabel is in multiples of the font's size.
	longestLabel = 12
	labelGap     = 2
	// From captionScale on, where a city fills the view, a label shows captionTerms of its other terms.
	captionScale, captionTerms = 3e5, 3
)

// spiral is the steps of the search for room. It is wider than tall, as words are, and ends some
// 110 pixels out, beyond which a label would mislead.
var spiral = func() (steps [130]figure.Point) {
	const spacing, goldenAngle = 8.5, 2.399963229728653
	for i := range steps {
		sin, cos := math.Sincos(float64(i) * goldenAngle)
		radius := spacing * math.Sqrt(float64(i))
		steps[i] = figure.Point{X: 1.15 * radius * cos, Y: 0.85 * radius * sin}
	}
	return steps
}()

// Label stands for anomalies of one term that lie together at the present zoom, and for the incidents that they lead.
type Label struct {
	// Anomalies has the best first.
	Anomalies []api.Anomaly
	// Others are the further terms of those incidents.
	Others []api.Anomaly
	weight float64
	text   figure.Text
	// caption is the line of other terms beneath, or empty.
	caption string
	// home is the way from the text to where it happened.
	home figure.Point
	// isIncident is false in the cloud as published.
	isIncident bool
}

// OtherNames lists up to limit of the other terms, each once.
func (l Label) OtherNames(limit int) string {
	var names []string
	for _, other := range l.Others {
		if name := other.Label(); len(names) < limit && other.Term != l.Term() && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func (l Label) captionText() figure.Text {
	caption := l.text
	caption.Text, caption.Font = l.caption, figure.Font{Size: minSize}
	caption.At.Y += (l.text.Box().H + caption.Box().H) / 2
	return caption
}

// box holds the text and its caption.
func (l Label) box() figure.Rect {
	box := l.text.Box()
	if l.caption != "" {
		caption := l.captionText().Box()
		box.X, box.W = min(box.X, caption.X), max(box.W, caption.W)
		box.H += caption.H
	}
	return box
}

// Term is that of all the label's anomalies.
func (l Label) Term() string { return l.Anomalies[0].Term }

// resize is step (iii): the size follows the logarithm of the weight.
func (l *Label) resize(heaviest float64) {
	strength := max(0, min(1, 1+math.Log(l.weight/heaviest)/math.Log(sizeRange)))
	font := figure.Font{Size: math.Round(minSize + (maxSize-minSize)*strength), Bold: strength > 0.5}
	l.text.Font = font
	l.text.Text = font.Shorten(l.Anomalies[0].Label(), longestLabel*font.Size)
	l.text.Align = figure.Middle
}

// layoutScale rounds a scale down to a step of zoom. Labels laid out there only move apart until the
// next step, so they cannot come to overlap.
func layoutScale(scale float64) float64 { return math.Exp2(math.Floor(math.Log2(scale)*3) / 3) }

// layOut is step (vi). It places labels over the whole world, in pixels from its corner, so that
// panning moves none of them. The heaviest come first. Landmarks may be nil.
func layOut(labels []Label, scale float64, landmarks basemap.Landmarks) (placed []Label) {
	taken, room := grid{}, quota{}
	if landmarks != nil {
		spare(taken, labels, scale, landmarks)
	}
	for _, label := range labels {
		if scale >= captionScale {
			label.caption = figure.Font{Size: minSize}.Shorten(label.OtherNames(captionTerms), longestLabel*minSize*1.5)
		}
		wanted := label.box().Grow(labelGap)
		if !room.admits(label.text.At, label.box()) {
			continue
		}
		steps := spiral[:]
		// From afar, the weakest incidents are not worth a line: they stay in place or wait for a zoom.
		if label.isIncident && label.text.Font.Size == minSize && scale < captionScale {
			steps = spiral[:1]
		}
		if box, isFree := taken.settle(wanted, steps); isFree {
			label.home = figure.Point{X: wanted.X - box.X, Y: wanted.Y - box.Y}
			label.text.At.X -= label.home.X
			label.text.At.Y -= label.home.Y
			placed = append(placed, label)
		}
	}
	return placed
}

// spare takes the room of the city names that the heaviest crowds of labels would hide.
func spare(taken grid, labels []Label, scale float64, landmarks basemap.Landmarks) {
	const maxCrowds, crowdRadius = 16, 30
	var crowds figure.Placer
	for i, count := 0, 0; i < len(labels) && count < maxCrowds; i++ {
		if area := figure.Between(labels[i].text.At, labels[i].text.At).Grow(crowdRadius); crowds.Place(area) {
			count++
			if name, isFound := landmarks(area, scale); isFound {
				taken.take(name.Grow(labelGap))
			}
		}
	}
}

// merge is steps (iv) and (v): equal terms that would overlap add up, in the place of the best of
// them, and the heaviest come first. It takes labels of one anomaly each, the best first.
func merge(singles []Label, scale float64) (labels []Label) {
	byTerm := map[string][]int{}
	for _, label := range singles {
		label.text.At = figure.Point{X: label.text.At.X * scale, Y: label.text.At.Y * scale}
		box, equals := label.text.Box(), byTerm[label.Term()]
		if at := slices.IndexFunc(equals, func(i int) bool { return labels[i].text.Box().Overlaps(box) }); at >= 0 {
			better := &labels[equals[at]]
			better.Anomalies = append(better.Anomalies, label.Anomalies[0])
			better.Others = slices.Concat(better.Others, label.Others)
			better.weight += label.weight
			continue
		}
		byTerm[label.Term()] = append(equals, len(labels))
		labels = append(labels, label)
	}
	order := make([]int, len(labels))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(labels[b].weight, labels[a].weight), a-b) })
	sorted := make([]Label, len(labels))
	for i, at := range order {
		sorted[i] = labels[at]
		sorted[i].resize(sorted[0].weight)
	}
	return sorted
}

// leaders returns a label for each incident, with its best term.
func leaders(reply api.Anomalies) []Label {
	best := make([]api.Anomaly, min(len(reply.Incidents), MaxAnomalies))
	for i := range best {
		best[i] = reply.Anomalies[reply.Incidents[i][0]]
	}
	labels := singles(best)
	for i := range labels {
		labels[i].isIncident = true
		for _, other := range reply.Incidents[i][1:] {
			labels[i].Others = append(labels[i].Others, reply.Anomalies[other])
		}
	}
	return labels
}

// singles returns a label for each anomaly, on the copy of the Mercator unit square nearest the best.
func singles(anomalies []api.Anomaly) []Label {
	labels := make([]Label, len(anomalies))
	for i, anomaly := range anomalies {
		label := &labels[i]
		label.Anomalies = anomalies[i : i+1 : i+1]
		label.weight = anomaly.Score
		label.text.At.X, label.text.At.Y = anomaly.Position.Mercator()
		label.text.At.X += math.Round(labels[0].text.At.X - label.text.At.X)
		label.resize(anomalies[0].Score)
	}
	return labels
}
