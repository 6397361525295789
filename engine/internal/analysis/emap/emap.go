// Package emap turns posts into a map of an invented land, after Chen and others, "E-Map" (2017):
// keywords are cities, posts are towns, and reposts from one keyword to another are rivers.
package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// nowhere stands for no city, cell or triangle.
const nowhere = -1

// Map is the geography of some posts, its ground. It is valid for one version of the corpus.
type Map struct {
	corpus *corpus.Corpus
	terms  *terms.Index
	ground []corpus.PostID
	// inGround holds the same posts as ground.
	inGround corpus.Set
	// surveyed counts the ground, and version is that of the corpus, as they were when the land was shaped.
	surveyed, version int
	calendar          calendar
	// past is the layout that the map grew from, or nil if it does not grow.
	past Layout

	cities          []city
	hasPinnedTokens bool
	// These are indexed by terms.ID, TextID and PostID. Those of posts cover the ground and its parents.
	cityOfTerm, cityOfText, cityOfPost []int16
	rivers                             []api.River
	areRiversImplied                   bool
	// cuts are the slots at which the stages that were found begin, and then the last one's end.
	cuts        []int
	stageCoasts map[[2]int][][]api.Spot

	mesh *mesh
	// heights and owners are indexed by cell of the mesh.
	heights        []float64
	owners         []int
	coast, borders [][]api.Spot
	relief         api.Relief
}

type city struct {
	api.City
	keyword
	// bySlot counts its posts in each slot of the calendar, and towns says where those lie.
	bySlot [slots]int
	towns  [slots]api.Spot
	radius float64
}

// Build lays out a map of ground, which must be in time order. With a nil past, the map depends on
// the posts alone; otherwise the cities of past keep their places. An error from step ends it.
func Build(index *terms.Index, ground []corpus.PostID, plan api.EMapPlan, past Layout, step func(done, total int) error) (*Map, error) {
	c := index.Corpus()
	m := &Map{corpus: c, terms: index, ground: ground, inGround: c.SetOf(ground), surveyed: len(ground), version: c.Version(), past: past}
	if len(ground) == 0 {
		return m, nil
	}
	m.calendar = newCalendar(c, ground)
	var uses []textUse
	var ties [][]float64
	parts := []func(){
		func() { uses = m.textUses(); m.chooseKeywords(uses, plan) },
		func() { m.settle(uses) },
		func() { ties = m.ties(uses, m.chooseRivers(plan.Rivers)) },
		func() { m.layOut(ties) },
		m.raiseLand, m.routeRivers, m.shapeLand, m.divideLand, m.shadeLand, m.placeTowns, m.findCuts,
	}
	for done, part := range parts {
		if err := step(done, len(parts)); err != nil {
			return nil, err
		}
		if part(); len(m.cities) == 0 {
			break
		}
	}
	return m, nil
}

// Within returns those of posts that are part of the ground. The methods that take posts want them
// in time order, and passed through Within.
func (m *Map) Within(posts []corpus.PostID) []corpus.PostID {
	if len(m.ground) == m.corpus.Count() {
		return posts
	}
	return m.inGround.Filter(posts)
}

// Show draws posts. Untimed is the same selection without its range of time.
func (m *Map) Show(posts, untimed []corpus.PostID) api.EMap {
	drawn := api.EMap{Posts: len(posts)}
	if len(m.cities) == 0 {
		return drawn
	}
	drawn.Scale = slices.Clone(m.calendar[:])
	drawn.AreRiversImplied = m.areRiversImplied
	drawn.IsGrowing = m.past != nil
	drawn.Coast = m.coast
	drawn.Borders = m.borders
	drawn.Relief = m.relief
	activity := m.countBySlot(untimed)
	counts := activity
	if len(posts) < len(untimed) {
		counts = m.countBySlot(posts)
	}
	for i := range counts {
		shown := m.cities[i].City
		shown.Posts = 0
		shown.BySlot = activity[i][:]
		for slot, count := range counts[i] {
			if count > 0 {
				shown.Posts += count
				drawn.Towns = append(drawn.Towns, api.Town{
					City: i, Posts: count, At: m.cities[i].towns[slot],
					Span: m.calendar.span(slot, slot+1), Phase: phase(slot, slot+1),
				})
			}
		}
		drawn.Placed += shown.Posts
		drawn.Cities = append(drawn.Cities, shown)
	}
	drawn.Rivers = m.riversOf(posts)
	if len(posts) < len(m.ground) {
		drawn.Coast = m.mesh.contour(m.partialHeights(drawn))
		drawn.WholeCoast = m.coast
	}
	return drawn
}

func (m *Map) cityNamed(keyword string) int {
	for i := range m.cities {
		if m.cities[i].Keyword == keyword {
			return i
		}
	}
	return nowhere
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
