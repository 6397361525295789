package briefing

import "github.com/hubbub/hubbub/app/internal/figure/places"

const listedPlaces = 10

func (w *writer) places() {
	found := w.found.Places
	if len(found.Places) == 0 {
		return
	}
	w.section("Places named", places.PostCount(found.Placed)+" name a place. They may have been written anywhere.")
	w.picture("The map of places named", places.Picture(found, w.ground))
	var rows [][]string
	for _, place := range found.Places[:min(len(found.Places), listedPlaces)] {
		rows = append(rows, []string{places.FullName(place), places.TermList(place.Terms), number(place.Posts)})
	}
	w.table([]string{"Place", "Unusual terms", "Posts"}, rows)
}
