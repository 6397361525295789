package atlas

import (
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// mostPassages keeps links and trajectories from burying the map.
const mostPassages = 40

// Touching returns the passages into and out of a city.
func Touching(atlas api.Atlas, passages []api.Passage, keyword string) []api.Passage {
	return slices.DeleteFunc(slices.Clone(passages), func(p api.Passage) bool {
		return atlas.Cities[p.From].Keyword != keyword && atlas.Cities[p.To].Keyword != keyword
	})
}

func (s Scene) drawPassages(f *figure.Figure) {
	if s.Layers.ShowsLinks {
		s.drawBows(f, s.Atlas.Links, 0, s.Theme.Muted.Alpha(0.65))
	}
	if s.Layers.ShowsMoves {
		s.drawBows(f, s.Atlas.Moves, 0.18, s.Theme.Ink.Alpha(0.8))
	}
}

// drawBows draws the most frequent passages, bent to one side by a share of their length.
func (s Scene) drawBows(f *figure.Figure, passages []api.Passage, bend float64, ink figure.Color) {
	if s.Picked.Keyword != "" {
		passages = Touching(s.Atlas, passages, s.Picked.Keyword)
	}
	for _, p := range passages[:min(mostPassages, len(passages))] {
		const steps = 20
		from, to := s.toScreen(s.Atlas.Cities[p.From].At), s.toScreen(s.Atlas.Cities[p.To].At)
		across, down, bow := to.X-from.X, to.Y-from.Y, make([]figure.Point, steps+1)
		for i := range bow {
			share := float64(i) / steps
			aside := 4 * bend * share * (1 - share)
			bow[i] = figure.Point{X: from.X + share*across + aside*down, Y: from.Y + share*down - aside*across}
		}
		width := 0.4 + 1.6*math.Sqrt(float64(p.Count)/float64(passages[0].Count))
		f.Line(figure.Style{Stroke: ink, Width: width}, bow...)
		f.Add(s.arrow(bow, 4+width, ink))
	}
}

func (s Scene) passageMeaning() string {
	var meanings []string
	if s.Layers.ShowsLinks {
		meanings = append(meanings, "Straight lines: the commonest reposts between keywords.")
	}
	if s.Layers.ShowsMoves {
		meanings = append(meanings, "Curves: the commonest moves from an author's post to their next.")
	}
	return strings.Join(meanings, " ")
}
