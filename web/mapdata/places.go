package mapdata

import "math"

// Place is a city, a town or a part of one.
type Place struct {
	Name string
	// Region is the ISO code of the country, followed in the United States by that of the state.
	Region string
	At     Point
	// Population is kept to within a tenth.
	Population int
}

// stepsPerDoubling is the precision of a stored population.
const stepsPerDoubling = 4

// PackPlaces returns the contents of a file. It is smallest when neighbours follow each other.
func PackPlaces(places []Place) ([]byte, error) {
	var w writer
	w.number(len(places))
	for _, place := range places {
		w.text(place.Name)
	}
	for _, place := range places {
		w.text(place.Region)
	}
	for _, place := range places {
		w.point(place.At)
	}
	for _, place := range places {
		w.number(int(math.Round(stepsPerDoubling * math.Log2(float64(max(1, place.Population))))))
	}
	return w.pack()
}

// ParsePlaces reads places without a pause.
func ParsePlaces(packed []byte) ([]Place, error) { return Parser{}.Places(packed) }

// Places is the inverse of PackPlaces.
func (p Parser) Places(packed []byte) ([]Place, error) {
	r := p.unpack(packed)
	places := make([]Place, r.count())
	for i := range places {
		places[i].Name = r.text()
	}
	for i := range places {
		places[i].Region = r.text()
	}
	for i := range places {
		places[i].At = r.point()
	}
	for i := range places {
		places[i].Population = int(math.Exp2(float64(r.number()) / stepsPerDoubling))
	}
	return places, r.err
}
