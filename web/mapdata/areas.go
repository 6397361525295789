package mapdata

import (
	"maps"
	"slices"
)

// AreasAsset holds the outlines of the gazetteer's countries and regions.
const AreasAsset = "map-areas.gz"

// Areas holds rings, keyed by the id of their place in the gazetteer.
type Areas map[string][][]Point

// Pack returns the contents of a file.
func (a Areas) Pack() ([]byte, error) {
	var w writer
	ids := slices.Sorted(maps.Keys(a))
	w.number(len(ids))
	for _, id := range ids {
		w.text(id)
	}
	for _, id := range ids {
		w.number(len(a[id]))
		for _, ring := range a[id] {
			w.number(len(ring))
			for _, p := range ring {
				w.point(p)
			}
		}
	}
	return w.pack()
}

// Areas is the inverse of Areas.Pack.
func (p Parser) Areas(packed []byte) (Areas, error) {
	r := p.unpack(packed)
	ids := make([]string, r.count())
	for i := range ids {
		ids[i] = r.text()
	}
	areas := make(Areas, len(ids))
	for _, id := range ids {
		for range r.count() {
			ring := make([]Point, r.count())
			for i := range ring {
				ring[i] = r.point()
			}
			areas[id] = append(areas[id], ring)
		}
	}
	return areas, r.err
}
