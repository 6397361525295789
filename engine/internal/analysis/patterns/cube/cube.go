// Package cube holds values by time unit, place and attribute, and cuts time and space into those
// units and places.
package cube

import "math"

// Cube is a dense array in which NaN stands for a missing value.
type Cube struct {
	Units, Places, Attributes int
	// Values runs through attributes fastest and time units slowest.
	Values []float64
}

// New returns a cube of zeros.
func New(units, places, attributes int) *Cube {
	return &Cube{units, places, attributes, make([]float64, units*places*attributes)}
}

// At returns the address of one value.
func (c *Cube) At(unit, place, attribute int) *float64 {
	return &c.Values[(unit*c.Places+place)*c.Attributes+attribute]
}

// Divide turns sums into means. A mean of nothing is missing.
func (c *Cube) Divide(counts *Cube) {
	for i, count := range counts.Values {
		c.Values[i] /= count
	}
}

// Situations returns a vector for each time unit. They share the cube's memory.
func (c *Cube) Situations() [][]float64 {
	vectors := make([][]float64, c.Units)
	length := c.Places * c.Attributes
	for unit := range vectors {
		vectors[unit] = c.Values[unit*length : (unit+1)*length]
	}
	return vectors
}

// Variations returns a vector for each place.
func (c *Cube) Variations() [][]float64 {
	vectors := make([][]float64, c.Places)
	for place := range vectors {
		vectors[place] = make([]float64, 0, c.Units*c.Attributes)
		for unit := range c.Units {
			start := (unit*c.Places + place) * c.Attributes
			vectors[place] = append(vectors[place], c.Values[start:start+c.Attributes]...)
		}
	}
	return vectors
}

// Standardize replaces each place's series by its z-scores. A constant series becomes zeros.
func (c *Cube) Standardize() {
	stride := c.Places * c.Attributes
	for first := range stride {
		var count, mean, squares float64
		for i := first; i < len(c.Values); i += stride {
			if value := c.Values[i]; !math.IsNaN(value) {
				count++
				change := value - mean
				mean += change / count
				squares += change * (value - mean)
			}
		}
		deviation := 1.0
		if squares > 0 {
			deviation = math.Sqrt(squares / (count - 1))
		}
		for i := first; i < len(c.Values); i += stride {
			c.Values[i] = (c.Values[i] - mean) / deviation
		}
	}
}

// Difference replaces each value by its change from the unit before. The first unit is then missing.
func (c *Cube) Difference() {
	stride := c.Places * c.Attributes
	for i := len(c.Values) - 1; i >= 0; i-- {
		if i < stride {
			c.Values[i] = math.NaN()
		} else {
			c.Values[i] -= c.Values[i-stride]
		}
	}
}

// Log takes the logarithm of one plus the size of each value, and keeps its sign.
func (c *Cube) Log() {
	for i, value := range c.Values {
		c.Values[i] = math.Copysign(math.Log1p(math.Abs(value)), value)
	}
}

// Share replaces each value by its part of the total over all places in its time unit.
func (c *Cube) Share() {
	for _, situation := range c.Situations() {
		totals := make([]float64, c.Attributes)
		for i, value := range situation {
			if !math.IsNaN(value) {
				totals[i%c.Attributes] += math.Abs(value)
			}
		}
		for i := range situation {
			if total := totals[i%c.Attributes]; total > 0 {
				situation[i] /= total
			}
		}
	}
}
