// Package termcloud lays anomalies out as labels on the map, after section 4.2 of the ScatterBlogs
// paper. The engine has done its first two steps, which filter and weigh by time.
package termcloud

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	leastSize, mostSize = 11, 32
	// sizeRange is how many times lighter than the heaviest label one of the least size is.
	sizeRange = 16
	// longestLabel is in multiples of the font's size.
	longestLabel = 12
	labelGap     = 2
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

// Label stands for anomalies of one term that lie together at the present zoom.
type Label struct {
	// Anomalies has the best first.
	Anomalies []api.Anomaly
	weight    float64
	text      figure.Text
}

// Term is what the label says.
func (l Label) Term() string { return l.Anomalies[0].Term }

// resize is step (iii): the size follows the logarithm of the weight.
func (l *Label) resize(heaviest float64) {
	strength := max(0, min(1, 1+math.Log(l.weight/heaviest)/math.Log(sizeRange)))
	font := figure.Font{Size: math.Round(leastSize + (mostSize-leastSize)*strength), Bold: strength > 0.5}
	l.text.Font, l.text.Text, l.text.Align = font, font.Shorten(l.Term(), longestLabel*font.Size), figure.Middle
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
		if !room.admits(label.text.At, label.text.Box()) {
			continue
		}
		if box, isFree := taken.settle(label.text.Box().Grow(labelGap)); isFree {
			label.text.At = box.Center()
			placed = append(placed, label)
		}
	}
	return placed
}

// spare takes the room of the city names that the heaviest crowds of labels would hide.
func spare(taken grid, labels []Label, scale float64, landmarks basemap.Landmarks) {
	const mostCrowds, crowdRadius = 16, 30
	var crowds figure.Placer
	for i, count := 0, 0; i < len(labels) && count < mostCrowds; i++ {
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
			better.Anomalies, better.weight = append(better.Anomalies, label.Anomalies[0]), better.weight+label.weight
			continue
		}
		byTerm[label.Term()], labels = append(equals, len(labels)), append(labels, label)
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

// singles returns a label for each anomaly, on the copy of the Mercator unit square nearest the best.
func singles(anomalies []api.Anomaly) []Label {
	labels := make([]Label, len(anomalies))
	for i, anomaly := range anomalies {
		label := &labels[i]
		label.Anomalies, label.weight = anomalies[i:i+1:i+1], anomaly.Score
		label.text.At.X, label.text.At.Y = anomaly.Position.Mercator()
		label.text.At.X += math.Round(labels[0].text.At.X - label.text.At.X)
		label.resize(anomalies[0].Score)
	}
	return labels
}
