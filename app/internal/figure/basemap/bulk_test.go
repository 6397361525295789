package basemap

import (
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
)

func TestBulk(t *testing.T) {
	at := func(x, y, weight float64) Weighted {
		return Weighted{figure.Rect{X: x, Y: y, W: 0.001, H: 0.001}, weight}
	}
	for name, test := range map[string]struct {
		items    []Weighted
		from, to float64
	}{
		"a few far posts are left out":   {[]Weighted{at(0.2, 0.4, 50), at(0.201, 0.4, 30), at(0.6, 0.3, 10), at(0.8, 0.6, 5)}, 0.2, 0.202},
		"an even spread is shown whole":  {[]Weighted{at(0.2, 0.4, 1), at(0.21, 0.4, 1), at(0.22, 0.4, 1), at(0.23, 0.4, 1)}, 0.2, 0.231},
		"the date line does not part it": {[]Weighted{at(0.998, 0.4, 6), at(0.001, 0.4, 5), at(0.003, 0.4, 5)}, 0.998, 1.004},
	} {
		bulk := Bulk(test.items)
		if bulk.X < 0.1 {
			bulk.X++
		}
		if (figure.Point{X: bulk.X, Y: bulk.X + bulk.W}).Distance(figure.Point{X: test.from, Y: test.to}) > 1e-9 {
			t.Errorf("%s: got %+v", name, bulk)
		}
	}
}
