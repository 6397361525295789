package sentiment

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

// Strata groups the posts of a selection by the model's verdict. "Not scored" is a group like any
// other, so a language without a model gives the estimate of a simple random sample.
type Strata struct {
	// Posts is keyed by verdict.
	Posts [4]int
	// Labels counts a random sample of those posts, keyed by verdict and then by the user's label.
	// The label Unscored means "cannot tell".
	Labels [4][4]int
}

// Estimate returns positive / (positive + negative) with its 95% interval, by post-stratification: the
// labelled posts count as they are, and the others at the rates of the labels in their group. Without
// a positive or negative label it says a half, from 0 to 1.
func (s *Strata) Estimate() (share, low, high float64) {
	var groups, labels, negative, positive float64
	for _, group := range s.Labels {
		groups += min(1, sum(group))
		labels += sum(group)
		negative += float64(group[api.Negative])
		positive += float64(group[api.Positive])
	}
	if negative+positive == 0 {
		return 0.5, 0, 1
	}
	share, _ = s.posterior(negative/labels, positive/labels)
	// For the variance both sides get some weight, or a sample that has met only one would seem certain.
	cautious, variance := s.posterior((negative+1)/(labels+3), (positive+1)/(labels+3))
	if variance == 0 {
		return share, share, share
	}
	// Each group after the first costs a degree of freedom.
	variance *= sum(s.Posts) / max(1, labels-(groups-1))
	low, high = agrestiCoull(share, cautious*(1-cautious)/variance)
	return share, low, high
}

// priorPosts is the weight of the whole sample's rates in each group. They stand in for the labels
// that a small group lacks.
const priorPosts = 3

// posterior returns the share when each group's rates are drawn towards these. Its linearised variance
// is yet to be divided by the sampled fraction.
func (s *Strata) posterior(priorNegative, priorPositive float64) (share, variance float64) {
	var unlabelled, negativeRates, positiveRates [4]float64
	var negative, positive float64
	for verdict, group := range s.Labels {
		labels := sum(group)
		unlabelled[verdict] = float64(s.Posts[verdict]) - labels
		negativeRates[verdict] = (float64(group[api.Negative]) + priorPosts*priorNegative) / (labels + priorPosts)
		positiveRates[verdict] = (float64(group[api.Positive]) + priorPosts*priorPositive) / (labels + priorPosts)
		negative += float64(group[api.Negative]) + unlabelled[verdict]*negativeRates[verdict]
		positive += float64(group[api.Positive]) + unlabelled[verdict]*positiveRates[verdict]
	}
	share = positive / (negative + positive)
	for verdict, posts := range unlabelled {
		// A positive post pulls the share up by 1 - share, and a negative one down by share.
		up, down := positiveRates[verdict]*(1-share), negativeRates[verdict]*share
		variance += posts * (up*(1-share) + down*share - (up-down)*(up-down))
	}
	return share, variance / ((negative + positive) * (negative + positive))
}

// agrestiCoull is an interval for a proportion that keeps its coverage near 0 and 1.
func agrestiCoull(share, sampleSize float64) (low, high float64) {
	pull := deviations * deviations / sampleSize
	centre := (share + pull/2) / (1 + pull)
	margin := math.Sqrt(centre * (1 - centre) * pull / (1 + pull))
	return max(0, centre-margin), min(1, centre+margin)
}

func sum(counts [4]int) float64 { return float64(counts[0] + counts[1] + counts[2] + counts[3]) }
