// Package emap turns posts into a map of an invented land, after Chen and others, "E-Map" (2017):
// keywords are cities, posts are towns, and reposts from one keyword to another are rivers.
package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// nowhere stands for no city, cell or triangle.
const nowhere = -1

// Map is the geography of some posts, its ground. It is valid for one version of the corpus.
type Map struct {
	corpus *corpus.Corpus
	ground []corpus.PostID
	// inGround holds the same posts as ground.
	inGround corpus.Set
	calendar calendar

	cities []city
	// cityOfTerm takes a TermID. cityOfPost takes a PostID, and covers the ground and its parents.
	cityOfTerm, cityOfPost []int16
	rivers                 []api.River
	areRiversImplied       bool
	stages                 []api.Stage

	mesh *mesh
	// heights and owners take a cell of the mesh.
	heights        []float64
	owners         []int
	coast, borders [][]api.Spot
	relief         api.Relief
}

type city struct {
	api.City
	// bySlot counts its posts in each slot of the calendar, and towns says where those lie.
	bySlot   [slots]int
	towns    [slots]api.Spot
	radius   float64
	isPinned bool
}

// Build lays out a map of ground, which must be in time order. An error from step ends it.
func Build(c *corpus.Corpus, ground []corpus.PostID, plan api.AtlasPlan, step func(done, total int) error) (*Map, error) {
	m := &Map{corpus: c, ground: ground, inGround: c.SetOf(ground)}
	if len(ground) == 0 {
		return m, nil
	}
	m.calendar = newCalendar(c, ground)
	uses := m.textUses()
	m.settle(uses, chooseKeywords(c, uses, plan))
	if len(m.cities) == 0 {
		return m, nil
	}
	var ties [][]float64
	parts := []func(){
		func() { ties = m.ties(uses, m.chooseRivers()) },
		func() { m.layOut(ties) },
		m.raiseLand, m.routeRivers, m.shapeLand, m.divideLand, m.placeTowns, m.findStages,
	}
	for done, part := range parts {
		if err := step(done, len(parts)); err != nil {
			return nil, err
		}
		part()
	}
	return m, nil
}

// Show draws those of posts, which must be in time order, that are part of the ground.
func (m *Map) Show(posts []corpus.PostID) api.Atlas {
	posts = m.inGround.Filter(posts)
	atlas := api.Atlas{Posts: len(posts), Players: players(m.corpus, posts)}
	if len(m.cities) == 0 {
		return atlas
	}
	atlas.Stages, atlas.Scale, atlas.AreRiversImplied = m.stages, m.calendar.scale(), m.areRiversImplied
	atlas.Coast, atlas.Borders, atlas.Relief = m.coast, m.borders, m.relief
	for i, bySlot := range m.countBySlot(posts) {
		shown := m.cities[i].City
		shown.Posts, shown.ByPeriod = 0, make([]int, periods)
		for slot, count := range bySlot {
			if count > 0 {
				shown.Posts += count
				shown.ByPeriod[slot/slotsPerPeriod] += count
				atlas.Towns = append(atlas.Towns, api.Town{
					City: i, Posts: count, At: m.cities[i].towns[slot],
					Span: m.calendar.span(slot, slot+1), Phase: phase(slot, slot+1),
				})
			}
		}
		atlas.Placed += shown.Posts
		atlas.Cities = append(atlas.Cities, shown)
	}
	flows := m.countFlows(posts)
	atlas.Links, atlas.Moves = passages(flows), passages(m.countMoves(posts))
	for _, river := range m.rivers {
		if river.Reposts = flows[river.From][river.To]; river.Reposts > 0 {
			atlas.Rivers = append(atlas.Rivers, river)
		}
	}
	if len(posts) < len(m.ground) {
		atlas.Coast, atlas.WholeCoast = m.mesh.contour(m.partialHeights(atlas)), m.coast
	}
	return atlas
}

// Picked returns the posts of a city, town or river. A keyword that is no city has none.
func (m *Map) Picked(pick api.AtlasPick) corpus.Set {
	if len(pick.Area) > 0 {
		return m.townsWithin(pick.Area)
	}
	picked := m.corpus.NewSet()
	target, source := m.cityNamed(pick.Keyword), m.cityNamed(pick.Source)
	if target == nowhere {
		return picked
	}
	parents := m.corpus.Parents()
	for _, id := range m.corpus.During(m.ground, pick.Span) {
		if pick.Source != "" {
			m.eachFlow(id, parents[id], func(from, to int) {
				if from == source && to == target {
					picked.Add(id)
				}
			})
		} else if int(m.cityOfPost[id]) == target {
			picked.Add(id)
		}
	}
	return picked
}

func (m *Map) townsWithin(area []api.Spot) corpus.Set {
	isInside := make([][slots]bool, len(m.cities))
	for i := range m.cities {
		for slot, at := range m.cities[i].towns {
			isInside[i][slot] = at.Within(area)
		}
	}
	picked := m.corpus.NewSet()
	if len(m.cities) > 0 {
		m.eachSettled(m.ground, func(id corpus.PostID, city, slot int) {
			if isInside[city][slot] {
				picked.Add(id)
			}
		})
	}
	return picked
}

func (m *Map) cityNamed(keyword string) int {
	return slices.IndexFunc(m.cities, func(c city) bool { return c.Keyword == keyword })
}

// appendNamed appends each number that byTerm gives to one of terms, once.
func appendNamed(named []int, byTerm []int16, terms []text.TermID) []int {
	for _, term := range terms {
		if at := int(byTerm[term]); at != nowhere && !slices.Contains(named, at) {
			named = append(named, at)
		}
	}
	return named
}

func square[T any](size int) [][]T {
	rows := make([][]T, size)
	for i := range rows {
		rows[i] = make([]T, size)
	}
	return rows
}

func indices(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}
