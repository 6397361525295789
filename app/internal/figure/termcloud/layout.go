// Package termcloud lays anomalies out as labels on the map, after section 4.2 of the ScatterBlogs paper.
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
	leastSize, mostSize = 11, 44
	// sizeRange is how many times lighter than the heaviest label one of about the least size is.
	sizeRange = 12
	// longestLabel is in multiples of the font's size.
	longestLabel = 12
	labelGap     = 2
	// spiralSteps ends the search for room some 130 pixels out, beyond which a label would mislead.
	spiralSteps   = 160
	spiralSpacing = 9
	goldenAngle   = 2.399963229728653
)

// Label stands for anomalies of one term that lie together at the present zoom.
type Label struct {
	// Anomalies has the best first.
	Anomalies []api.Anomaly
	weight    float64
	text      figure.Text
}

// Term is what the label says.
func (l Label) Term() string { return l.Anomalies[0].Term }

func (l *Label) resize(heaviest float64) {
	strength := math.Log1p(sizeRange*math.Pow(l.weight/heaviest, 1.5)) / math.Log1p(sizeRange)
	font := figure.Font{Size: math.Round(leastSize + (mostSize-leastSize)*strength*strength), Bold: strength > 0.4}
	l.text.Font, l.text.Text, l.text.Align = font, font.Shorten(l.Term(), longestLabel*font.Size), figure.Middle
}

// layoutScale rounds a scale down to a step of zoom. Labels laid out there only move apart until the
// next step, so they cannot come to overlap.
func layoutScale(scale float64) float64 { return math.Exp2(math.Floor(math.Log2(scale)*3) / 3) }

// layOut places labels over the whole world, so that panning moves none of them. The anomalies
// must have the best first, and the labels have the heaviest first.
func layOut(anomalies []api.Anomaly, view figure.Viewport) (placed []Label) {
	var taken grid
	for _, label := range merge(anomalies, view) {
		home := label.text.Box().Grow(labelGap)
		for step := range spiralSteps {
			// The spiral is wider than tall, as words are.
			sin, cos := math.Sincos(float64(step) * goldenAngle)
			radius := spiralSpacing * math.Sqrt(float64(step))
			box := figure.Rect{X: home.X + 1.15*radius*cos, Y: home.Y + 0.85*radius*sin, W: home.W, H: home.H}
			if taken.place(box) {
				label.text.At = box.Center()
				placed = append(placed, label)
				break
			}
		}
	}
	return placed
}

// merge lets equal terms that would overlap add up, in the place of the best of them.
func merge(anomalies []api.Anomaly, view figure.Viewport) (labels []Label) {
	byTerm := map[string][]int{}
	for _, anomaly := range anomalies {
		label := Label{Anomalies: []api.Anomaly{anomaly}, weight: anomaly.Score}
		label.text.At = basemap.Project(view, anomaly.Position)
		label.resize(anomalies[0].Score)
		box, equals := label.text.Box(), byTerm[anomaly.Term]
		if at := slices.IndexFunc(equals, func(i int) bool { return labels[i].text.Box().Overlaps(box) }); at >= 0 {
			better := &labels[equals[at]]
			better.Anomalies, better.weight = append(better.Anomalies, anomaly), better.weight+anomaly.Score
			continue
		}
		byTerm[anomaly.Term], labels = append(equals, len(labels)), append(labels, label)
	}
	slices.SortStableFunc(labels, func(a, b Label) int { return cmp.Compare(b.weight, a.weight) })
	for i := range labels {
		labels[i].resize(labels[0].weight)
	}
	return labels
}
