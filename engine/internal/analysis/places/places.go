// Package places ranks the places that posts name, and tells what is said of each.
package places

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// maxNamesakes is as many as a list can offer.
const maxNamesakes = 12

// Analysis answers the requests about named places.
type Analysis struct {
	Data *dataset.Dataset

	// backgrounds is keyed by a selection without its time.
	backgrounds cache.LRU[string, *textCounts]
}

// Places ranks the places that a selection names.
func (a *Analysis) Places(t *task.Task, request api.PlacesRequest) (api.Places, error) {
	index, err := a.Data.NamedPlacesYielding(t)
	if err != nil {
		return api.Places{}, err
	}
	posts, err := a.Data.Selected(t, request.Selection)
	if err != nil {
		return api.Places{}, err
	}
	counts, placed := index.Rank(posts)
	if request.Most > 0 {
		counts = counts[:min(len(counts), request.Most)]
	}
	reply := api.Places{Placed: placed, Posts: len(posts)}
	for _, count := range counts {
		place := index.Describe(count.Place)
		place.Posts = count.Posts
		reply.Places = append(reply.Places, place)
	}
	if !request.WithMembers && request.Terms <= 0 {
		return reply, nil
	}
	members := membersOf(index, counts, posts)
	for i := 0; request.WithMembers && i < len(members); i++ {
		for _, id := range members[i] {
			reply.Places[i].Members = append(reply.Places[i].Members, a.Data.Corpus.ID(id))
		}
	}
	if request.Terms <= 0 {
		return reply, nil
	}
	d, err := a.newDescriber(t, request.Selection, index, counts)
	for i := 0; err == nil && i < min(len(members), placesWithTerms); i++ {
		reply.Places[i].Terms = d.describe(members[i], request.Terms)
		err = t.Checkpoint("Describing places", i, placesWithTerms)
	}
	return reply, err
}

// Where names up to limit places that many of some posts name, the most named first.
func (a *Analysis) Where(t *task.Task, posts []corpus.PostID, limit int) ([]string, error) {
	index, err := a.Data.NamedPlaces(t)
	if err != nil {
		return nil, err
	}
	return index.Dateline(posts, limit), nil
}

// Edit replaces the user's corrections, and reports whether they changed.
func (a *Analysis) Edit(_ *task.Task, request api.EditPlacesRequest) (bool, error) {
	return a.Data.EditPlaces(request.Edits), nil
}

// membersOf returns the posts of each counted place, in their order.
func membersOf(index *geoparse.Index, counts []geoparse.Count, posts []corpus.PostID) [][]corpus.PostID {
	members, rank := make([][]corpus.PostID, len(counts)), map[geoparse.PlaceID]int{}
	for i, count := range counts {
		rank[count.Place] = i
		members[i] = make([]corpus.PostID, 0, count.Posts)
	}
	for _, id := range posts {
		for _, place := range index.OfPost(id) {
			if i, isCounted := rank[place]; isCounted {
				members[i] = append(members[i], id)
			}
		}
	}
	return members
}

// Namesakes lists the other places that a place's names could mean.
func (a *Analysis) Namesakes(t *task.Task, request api.NamesakesRequest) (namesakes []api.NamedPlace, err error) {
	index, err := a.Data.NamedPlaces(t)
	if err != nil {
		return nil, err
	}
	place := index.Find(request.ID)
	if place == 0 {
		return nil, nil
	}
	for _, id := range index.Namesakes(place) {
		other := index.Describe(id)
		isListed := other.ID == request.ID || slices.ContainsFunc(namesakes, func(p api.NamedPlace) bool { return p.ID == other.ID })
		if !isListed && len(namesakes) < maxNamesakes {
			namesakes = append(namesakes, other)
		}
	}
	return namesakes, nil
}

// Pick finds the posts that name a place, or any inside an area.
func (a *Analysis) Pick(t *task.Task, pick api.PlacePick) (corpus.Set, error) {
	index, err := a.Data.NamedPlaces(t)
	if err != nil {
		return nil, err
	}
	wanted := index.Find(pick.ID)
	passes := func(place geoparse.PlaceID) bool { return place == wanted }
	if len(pick.Area) > 0 {
		polygon := geo.NewPolygon(pick.Area)
		passes = func(place geoparse.PlaceID) bool {
			bounds := index.Bounds(place)
			isOutside := func(corner api.LonLat) bool { return !polygon.Contains(corner.Lon, corner.Lat) }
			return !slices.ContainsFunc(api.Box(bounds[0].Lon, bounds[0].Lat, bounds[1].Lon, bounds[1].Lat), isOutside)
		}
	}
	set := index.Naming(a.Data.Corpus, passes)
	if pick.Term == "" {
		return set, nil
	}
	using, err := a.using(t, pick.Term)
	if err != nil {
		return nil, err
	}
	set.Intersect(using)
	return set, nil
}
