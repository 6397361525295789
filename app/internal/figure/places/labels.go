package places

import (
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	// pixelsPerLabel sets how many places a view names, and pixelsPerTerms how many of them get terms.
	pixelsPerLabel, pixelsPerTerms = 22_000, 80_000
	widestLine                     = 190
	// minAreaPixels is the size from which an area is large enough to carry its name.
	minAreaPixels = 14
	// A place needs these shares of the posts of the most named one in view to get its name, and its terms.
	minShareForName, minShareForTerms = 0.002, 0.02
)

// word is a line of a label.
type word struct {
	Mark
	text figure.Text
}

// anchor is a way to set a label's block of lines: the point that its first line starts from, and how it is aligned.
type anchor struct {
	at    figure.Point
	align figure.Align
}

// label writes the most named places first. Each gets as many of its terms as there is room for.
func (l *Layer) label(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer) {
	// Only the larger discs keep labels away. A clearance keeps the base map from naming a town again.
	const minSpared, clearance = 5, 7
	l.words = l.words[:0]
	radii := map[*api.NamedPlace]float64{}
	for _, d := range l.discs {
		radii[d.place] = d.radius
		if d.radius >= minSpared {
			placer.Take(figure.Rect{X: d.center.X, Y: d.center.Y}.Grow(0.7 * d.radius))
		}
	}
	for _, p := range l.patches {
		// The name of an area that is mostly out of view would seem to mark one spot in it.
		box := boxOf(p.place)
		if max(box.W, box.H)*view.Scale >= minAreaPixels && box.W*view.Scale < 1.2*view.Width && box.H*view.Scale < 1.2*view.Height {
			radii[p.place] = 0
		}
	}
	labels := 3 + int(view.Width*view.Height/pixelsPerLabel)
	withTerms := 1 + int(view.Width*view.Height/pixelsPerTerms)
	inView, top := l.inLabelOrder(radii)
	for i := 0; i < len(inView) && labels > 0; i++ {
		place := inView[i]
		share, isPicked := float64(place.Posts)/top, place.ID == l.Picked.ID
		if share < minShareForName && !isPicked {
			continue
		}
		lines := l.linesOf(place, theme)
		if l.HidesTerms || (withTerms == 0 || share < minShareForTerms) && !isPicked {
			lines = lines[:1]
		}
		lines = set(lines, radii[place], view, placer)
		if len(lines) > 0 {
			labels--
		}
		if len(lines) > 1 {
			withTerms = max(0, withTerms-1)
		}
		l.words = append(l.words, lines...)
	}
	for _, w := range l.words {
		f.Add(w.text)
	}
	for _, d := range l.discs {
		if d.radius >= minSpared || slices.ContainsFunc(l.words, func(w word) bool { return w.Place == d.place }) {
			placer.Take(figure.Rect{X: d.center.X, Y: d.center.Y}.Grow(max(clearance, d.radius)))
		}
	}
}

// inLabelOrder returns the places that are drawn, and the posts of the most named. A town goes before
// an area that is named more often, since its label has fewer spots to choose from.
func (l *Layer) inLabelOrder(drawn map[*api.NamedPlace]float64) (places []*api.NamedPlace, top float64) {
	const townPrecedence = 40
	for i := range l.places {
		if _, isDrawn := drawn[&l.places[i]]; isDrawn {
			places = append(places, &l.places[i])
			top = max(top, float64(l.places[i].Posts))
		}
	}
	claim := func(place *api.NamedPlace) int {
		if place.Kind == api.TownKind {
			return townPrecedence * place.Posts
		}
		return place.Posts
	}
	slices.SortStableFunc(places, func(a, b *api.NamedPlace) int { return claim(b) - claim(a) })
	return places, top
}

func (l *Layer) linesOf(place *api.NamedPlace, theme figure.Theme) []word {
	weight, halo := l.weight(place), theme.Paper.Alpha(0.85)
	name := figure.Text{Text: place.Name, Font: figure.Font{Size: math.Round(11.5 + 7*weight), Bold: true}, Color: theme.Ink, Halo: halo}
	if place.Kind != api.TownKind {
		name.Text = strings.ToUpper(place.Name)
		name.Font.Size--
		name.Color = tint(theme).Mix(theme.Ink, 0.35)
	}
	if place.ID == l.Picked.ID {
		name.Color = theme.Accent
	}
	lines := []word{{Mark{Place: place}, name}}
	for i := range place.Terms {
		term := &place.Terms[i]
		size := 11 + 4*math.Sqrt(weight*term.Weight/place.Terms[0].Weight)
		text := figure.Text{Font: figure.Font{Size: math.Round(size)}, Color: theme.Ink.Mix(theme.Muted, 0.4), Halo: halo}
		text.Text = text.Font.Shorten(term.Name, widestLine)
		if place.ID == l.Picked.ID && term.Term == l.Picked.Term {
			text.Color = theme.Accent
		}
		lines = append(lines, word{Mark{place, term}, text})
	}
	return lines
}

// set finds room for a label, dropping its last lines until there is some, and returns those that are set.
func set(lines []word, radius float64, view figure.Viewport, placer *figure.Placer) []word {
	place := lines[0].Place
	for ; len(lines) > 0; lines = lines[:len(lines)-1] {
		height := 0.0
		for _, line := range lines {
			height += line.text.Box().H
		}
		for _, a := range anchors(place, radius, lines[0].text.Box().H, height, view) {
			if block := stack(lines, a); basemap.Shows(view, block) && placer.IsFree(block) {
				placer.Take(block.Grow(2))
				return lines
			}
		}
	}
	return nil
}

// anchors lists where a block may go, the best first: beside a disc, or about the middle of an area.
func anchors(place *api.NamedPlace, radius, firstLine, height float64, view figure.Viewport) (all []anchor) {
	at := basemap.Project(view, place.Position)
	add := func(right, down float64, align figure.Align) {
		all = append(all, anchor{figure.Point{X: at.X + right, Y: at.Y + down}, align})
	}
	if place.Kind == api.TownKind {
		gap := radius + 4
		add(gap, -firstLine/2, figure.Left)
		add(-gap, -firstLine/2, figure.Right)
		add(0, gap, figure.Middle)
		// Above the disc, terms would come between it and its name.
		if height == firstLine {
			add(0, -gap-height, figure.Middle)
		}
		add(0.7*gap, 0.7*gap, figure.Left)
		add(-0.7*gap, 0.7*gap, figure.Right)
		// A larger disc may lie against this one.
		add(-1.5*gap, -firstLine/2, figure.Right)
		add(1.5*gap, -firstLine/2, figure.Left)
		return all
	}
	box := boxOf(place)
	for _, step := range [...]figure.Point{{}, {Y: -0.12}, {X: -0.15}, {Y: 0.12}, {X: 0.15}, {X: -0.15, Y: -0.2}, {X: 0.15, Y: 0.2}, {X: -0.15, Y: 0.2}, {X: 0.25, Y: -0.2}, {Y: -0.28}, {Y: 0.28}, {X: -0.3}, {X: 0.3}} {
		add(step.X*box.W*view.Scale, step.Y*box.H*view.Scale-height/2, figure.Middle)
	}
	return all
}

// stack sets the lines one below the other, and returns the box about them.
func stack(lines []word, a anchor) figure.Rect {
	block := figure.Rect{Y: a.at.Y}
	for i := range lines {
		text := &lines[i].text
		box := text.Box()
		text.Align = a.align
		text.At = figure.Point{X: a.at.X, Y: block.Y + block.H + box.H/2}
		block.W = max(block.W, box.W)
		block.H += box.H
	}
	block.X = a.at.X - block.W*float64(a.align)/2
	return block
}
