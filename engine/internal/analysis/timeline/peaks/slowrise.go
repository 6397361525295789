package peaks

// slowRise watches for a rise so gradual that the moving mean keeps up with it, and no bin stands out.
type slowRise struct {
	// calm is a mean with a far longer memory.
	calm float64
	// isArmed is set from a calm stretch until the next window, so that the wake of a peak is no slow rise.
	isArmed, isOpen bool
}

const (
	calmSmoothing = 1.0 / 512
	// A slow rise starts when the mean is slowRiseGrowth times the calm and minSlowRise posts, and lasts while it is half that.
	slowRiseGrowth, minSlowRise = 4, 5
)

func (w *slowRise) level() float64 { return max(minSlowRise, slowRiseGrowth*w.calm) }

// startsSlowRise wants twice the posts of an ordinary day, since every morning is a slow rise.
func (s *state) startsSlowRise(count float64, rhythm Rhythm) bool {
	return s.slowRise.isArmed && s.mean >= s.slowRise.level() && min(count, s.mean) >= 2*rhythm.of(s.bin).Count
}

func (w *slowRise) lasts(mean float64) bool { return w.isOpen && mean >= w.level()/2 }

func (w *slowRise) update(s *state, count float64) {
	if s.bin == 0 {
		w.calm = s.mean
	}
	w.calm += calmSmoothing * (count - w.calm)
	w.isArmed = !s.isOpen && (w.isArmed || s.mean < w.level()/2)
	w.isOpen = w.isOpen && s.isOpen
}
