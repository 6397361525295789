package patterns

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/web/mapdata"
)

// The most named places are kept, if enough posts name them to show a rhythm.
const maxNamedPlaces, minNamedPosts = 100, 3

// finestPlace returns the first of the smallest kind of place that a post names, or zero.
func finestPlace(index *geoparse.Index, id corpus.PostID) geoparse.PlaceID {
	named := index.OfPost(id)
	if len(named) == 0 {
		return 0
	}
	return slices.MinFunc(named, func(a, b geoparse.PlaceID) int { return cmp.Compare(index.Place(a).Kind, index.Place(b).Kind) })
}

// placeAtNamed counts each post once, for the finest place that it names.
func (j *job) placeAtNamed(posts []corpus.PostID) ([]int32, error) {
	index, err := j.data.NamedPlaces(j.task)
	if err != nil {
		return nil, err
	}
	outlines, err := j.analysis.outlines.Get(j.task, j.analysis.loadOutlines)
	if err != nil {
		return nil, err
	}
	counts := map[geoparse.PlaceID]int{}
	var used []geoparse.PlaceID
	for _, id := range posts {
		place := finestPlace(index, id)
		counts[place]++
		if place != 0 && counts[place] == minNamedPosts {
			used = append(used, place)
		}
	}
	if len(used) < minObjects {
		return nil, unsuitableDataError("The selected posts name too few places to compare. Widen the selection, or choose another kind of place.")
	}
	slices.SortFunc(used, func(a, b geoparse.PlaceID) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	if len(used) > maxNamedPlaces {
		j.notef("The %d most named of %d places are used.", maxNamedPlaces, len(used))
		used = used[:maxNamedPlaces]
	}
	// Later places are drawn on top, so countries come first and towns last.
	slices.SortStableFunc(used, func(a, b geoparse.PlaceID) int { return cmp.Compare(index.Place(b).Kind, index.Place(a).Kind) })
	numbers := map[geoparse.PlaceID]int32{}
	for number, id := range used {
		numbers[id] = int32(number)
		j.Places = append(j.Places, namedPlace(index, id, outlines, j.Places))
	}
	placeOf := slices.Repeat([]int32{unplaced}, len(posts))
	for i, id := range posts {
		if number, isUsed := numbers[finestPlace(index, id)]; isUsed {
			placeOf[i] = number
		}
	}
	return placeOf, nil
}

func namedPlace(index *geoparse.Index, id geoparse.PlaceID, outlines mapdata.Areas, before []api.PatternPlace) api.PatternPlace {
	named := index.Describe(id)
	place := api.PatternPlace{Name: named.Name, ID: named.ID, Rings: named.Rings}
	if slices.ContainsFunc(before, func(other api.PatternPlace) bool { return other.Name == place.Name }) {
		place.Name += " (" + named.Within + ")"
	}
	if index.Place(id).Kind == gazetteer.Town {
		place.Rings = [][]api.LonLat{{named.Position}}
	}
	for _, ring := range outlines[named.ID] {
		corners := make([]api.LonLat, len(ring))
		for i, p := range ring {
			corners[i] = api.FromMercator(float64(p.X), float64(p.Y))
		}
		place.Rings = append(place.Rings, corners)
	}
	return place
}

func (a *Analysis) loadOutlines() (mapdata.Areas, error) {
	packed, err := a.Data.Host.Asset(mapdata.AreasAsset)
	if err != nil {
		return nil, err
	}
	return mapdata.Parser{Pause: a.Data.Host.Yield}.Areas(packed)
}

func (a *Analysis) pickNamed(t *task.Task, ids []string) (corpus.Set, error) {
	index, err := a.Data.NamedPlaces(t)
	if err != nil {
		return nil, err
	}
	isPicked := map[geoparse.PlaceID]bool{}
	for _, id := range ids {
		place := index.Find(id)
		isPicked[place] = place != 0
	}
	return a.Data.Corpus.Where(func(id corpus.PostID) bool { return isPicked[finestPlace(index, id)] }), nil
}
