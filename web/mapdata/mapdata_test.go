package mapdata

import (
	"reflect"
	"testing"
)

func TestShapesSurvivePacking(t *testing.T) {
	want := Shapes{Land: {{{0.25, 0.5}, {1.125, 0}}}, Borders: {{{-0.5, 1}}}}
	packed, err := want.Pack()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := (Parser{}).Shapes(packed); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := (Parser{}).Shapes(packed[:len(packed)/2]); err == nil {
		t.Error("half a file was accepted")
	}
}

func TestPlacesSurvivePacking(t *testing.T) {
	want := []Place{{"Åby", "SE", Point{0.5, 0.25}, 4096}, {"Elm", "USNY", Point{0.25, 0.375}, 1024}}
	packed, err := PackPlaces(want)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := ParsePlaces(packed); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}
