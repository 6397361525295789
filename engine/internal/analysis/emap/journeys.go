package emap

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// maxVisits keeps a bot's journey from scribbling over the whole map.
const maxVisits = 40

// eachMove visits the posts that lie in another city than their author's last one.
func (m *Map) eachMove(posts []corpus.PostID, visit func(id corpus.PostID, from, to town)) {
	last := slices.Repeat([][2]int8{{nowhere}}, m.corpus.AuthorCount())
	m.eachSettled(posts, func(id corpus.PostID, at town) {
		author := m.corpus.Authors[id]
		if from := (town{int(last[author][0]), int(last[author][1])}); author != 0 && from.city != nowhere && from.city != at.city {
			visit(id, from, at)
		}
		last[author] = [2]int8{int8(at.city), int8(at.slot)}
	})
}

// Travellers names the authors who moved most often, of those who came by the towns of a pick and
// moved at least so many times.
func (m *Map) Travellers(posts []corpus.PostID, pick api.EMapPick, minMoves, limit int) []string {
	if len(m.cities) == 0 || limit <= 0 {
		return nil
	}
	c := m.corpus
	picked := m.focusOn(pick)
	moves, hasComeBy := make([]int32, c.AuthorCount()), make([]bool, c.AuthorCount())
	m.eachMove(posts, func(id corpus.PostID, from, to town) {
		author := c.Authors[id]
		moves[author]++
		hasComeBy[author] = hasComeBy[author] || picked.has(from) || picked.has(to)
	})
	var best []corpus.AuthorID
	trim := func() {
		slices.SortFunc(best, func(a, b corpus.AuthorID) int {
			return cmp.Or(cmp.Compare(moves[b], moves[a]), strings.Compare(c.AuthorName(a), c.AuthorName(b)))
		})
		if len(best) > limit {
			best, minMoves = best[:limit], int(moves[best[limit-1]])
		}
	}
	for author, count := range moves {
		if hasComeBy[author] && int(count) >= minMoves {
			best = append(best, corpus.AuthorID(author))
			if len(best)/4 > limit {
				trim()
			}
		}
	}
	trim()
	names := make([]string, len(best))
	for i, author := range best {
		names[i] = c.AuthorName(author)
	}
	return names
}

// Journeys returns one for each of authors. It is empty for an author without a post in any city.
func (m *Map) Journeys(posts []corpus.PostID, authors []string) []api.Journey {
	c := m.corpus
	journeys := make([]api.Journey, len(authors))
	lastCities := slices.Repeat([]int{nowhere}, len(authors))
	// ordinals count from 1, so that 0 is an author who was not asked for.
	ordinals := make([]int32, c.AuthorCount())
	for i, name := range authors {
		journeys[i].Author = name
		if author, isKnown := c.FindAuthor(name); isKnown && author != 0 {
			ordinals[author] = int32(i + 1)
		}
	}
	if len(m.cities) == 0 {
		return journeys
	}
	m.eachSettled(posts, func(id corpus.PostID, at town) {
		i := ordinals[c.Authors[id]] - 1
		if i < 0 {
			return
		}
		journey := &journeys[i]
		if lastCities[i] != at.city {
			if lastCities[i] != nowhere {
				journey.Moves++
			}
			lastCities[i] = at.city
			if journey.Moves < maxVisits {
				journey.Visits = append(journey.Visits, api.Visit{
					Keyword: m.cities[at.city].Keyword, Name: m.cities[at.city].Name,
					Span: api.TimeRange{From: c.Times[id]}, At: m.spotOf(at), Phase: phase(at.slot, at.slot+1),
				})
			}
		}
		if journey.Moves < maxVisits {
			visit := &journey.Visits[journey.Moves]
			visit.Posts = visit.Posts + 1
			visit.Span.To = c.Times[id] + 1
		}
	})
	return journeys
}
