package peaks

// swell watches for a rise so gradual that the moving mean keeps up with it, and no bin stands out.
type swell struct {
	// calm is a mean with a far longer memory.
	calm float64
	// isArmed is set from a calm stretch until the next window, so that the wake of a peak is no swell.
	isArmed, isOpen bool
}

const (
	calmSmoothing = 1.0 / 512
	// A swell starts when the mean is swellGrowth times the calm and leastSwell posts, and lasts while it is half that.
	swellGrowth, leastSwell = 4, 5
)

func (w *swell) level() float64 { return max(leastSwell, swellGrowth*w.calm) }

// startsSwell wants twice the posts of an ordinary day, since every morning is a swell.
func (s *state) startsSwell(count float64, rhythm Rhythm) bool {
	return s.swell.isArmed && s.mean >= s.swell.level() && min(count, s.mean) >= 2*rhythm.of(s.bin).Count
}

func (w *swell) lasts(mean float64) bool { return w.isOpen && mean >= w.level()/2 }

func (w *swell) update(s *state, count float64) {
	if s.bin == 0 {
		w.calm = s.mean
	}
	w.calm += calmSmoothing * (count - w.calm)
	w.isArmed = !s.isOpen && (w.isArmed || s.mean < w.level()/2)
	w.isOpen = w.isOpen && s.isOpen
}
