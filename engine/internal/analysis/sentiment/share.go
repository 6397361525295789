package sentiment

import "math"

// deviations is the half width of a 95% interval.
const deviations = 1.96

// Correction turns a method's counts into a share. All of it is measured on topics that the model
// had not seen.
type Correction struct {
	// Recall is that of negative and then positive posts.
	Recall [2]float32
	// Stretch multiplies the log odds, which false positives pull towards even. Tilt is then added, since
	// on a new topic more neutral posts pass for negative than for positive. The paper's are 1 and 0.
	Stretch, Tilt float32
	// TopicError is the error that more posts do not shrink, and PostError the one that falls with
	// their square root. Both are standard deviations of the share's Angle.
	TopicError, PostError float32
}

// Angle is the scale on which the error of a share hardly depends on the share.
func Angle(share float64) float64 { return math.Asin(math.Sqrt(share)) }

// Share divides each count by its recall, as TwitInfo does, and returns positive / (positive + negative).
// Without any such post it says a half.
func (c Correction) Share(negative, positive int) float64 {
	if negative+positive == 0 {
		return 0.5
	}
	odds := (float64(negative) / float64(c.Recall[0])) / (float64(positive) / float64(c.Recall[1]))
	return 1 / (1 + math.Pow(odds, float64(c.Stretch))/math.Exp(float64(c.Tilt)))
}

// Interval returns the range that holds the true share for 95 topics in 100.
func (c Correction) Interval(negative, positive int) (low, high float64) {
	if negative+positive == 0 {
		return 0, 1
	}
	share := c.Share(negative, positive)
	margin := deviations * math.Hypot(float64(c.TopicError), float64(c.PostError)/math.Sqrt(float64(negative+positive)))
	shareAt := func(angle float64) float64 { return math.Pow(math.Sin(max(0, min(math.Pi/2, angle))), 2) }
	return shareAt(Angle(share) - margin), shareAt(Angle(share) + margin)
}
