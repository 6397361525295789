package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

// verdict is what people and a model said of one post.
type verdict struct{ truth, said api.Mood }

type verdicts []verdict

// judge scores as the engine does for posts of no stated language.
func judge(model *sentiment.Model, method sentiment.Method, examples []example) (all verdicts) {
	for _, e := range examples {
		said := api.Unscored
		if model.LooksEnglish(e.features) {
			said = model.Score(e.features, method)
		}
		all = append(all, verdict{e.mood, said})
	}
	return all
}

func (all verdicts) at(positions []int) (some verdicts) {
	for _, i := range positions {
		some = append(some, all[i])
	}
	return some
}

// count returns, by mood, how many posts have it, are given it, and both.
func (all verdicts) count() (truth, said, right [4]int) {
	for _, v := range all {
		truth[v.truth]++
		if said[v.said]++; v.said == v.truth {
			right[v.said]++
		}
	}
	return truth, said, right
}

func (all verdicts) recall(mood api.Mood) float64 {
	truth, _, right := all.count()
	return float64(right[mood]) / float64(truth[mood])
}

// estimate is the positive share of some posts.
type estimate struct {
	truth, share, low, high float64
	// polar counts the posts that were called positive or negative.
	polar int
}

func (all verdicts) estimate(c sentiment.Correction) estimate {
	truth, said, _ := all.count()
	negative, positive := said[api.Negative], said[api.Positive]
	low, high := c.Interval(negative, positive)
	trueShare := float64(truth[api.Positive]) / float64(max(1, truth[api.Positive]+truth[api.Negative]))
	return estimate{trueShare, c.Share(negative, positive), low, high, negative + positive}
}

func (e estimate) angleError() float64 { return sentiment.Angle(e.share) - sentiment.Angle(e.truth) }

// fitCorrection measures the recalls on all held-out posts, and the rest on the topics among them.
func fitCorrection(method sentiment.Method, all verdicts, topics []verdicts) sentiment.Correction {
	best := sentiment.Correction{Recall: [2]float32{float32(all.recall(api.Negative)), float32(all.recall(api.Positive))}, Stretch: 1}
	if method == sentiment.Regression {
		best = fitOdds(best, topics)
	}
	// What the errors of a topic's two halves share is the topic's; the rest is that of the posts.
	var shared, perPost float64
	for _, topic := range topics {
		var halves [2]verdicts
		for i, v := range topic {
			halves[i%2] = append(halves[i%2], v)
		}
		a, b := halves[0].estimate(best), halves[1].estimate(best)
		shared += a.angleError() * b.angleError()
		perPost += math.Pow(a.angleError()-b.angleError(), 2) / 4 * float64(a.polar+b.polar)
	}
	best.TopicError = float32(math.Sqrt(max(0, shared) / float64(len(topics))))
	best.PostError = float32(math.Sqrt(perPost / float64(len(topics))))
	return best
}

// fitOdds searches for the stretch and tilt with the least error. Most labelled topics are positive, so each
// fifth of the range of true shares gets the same weight; or else the fit would learn to guess positive.
func fitOdds(c sentiment.Correction, topics []verdicts) (best sentiment.Correction) {
	var truths []float64
	var saids [][4]int
	var crowds [5]float64
	fifthOf := func(share float64) int { return min(4, int(5*share)) }
	for _, topic := range topics {
		_, said, _ := topic.count()
		truths, saids = append(truths, topic.estimate(c).truth), append(saids, said)
		crowds[fifthOf(truths[len(truths)-1])]++
	}
	least := math.Inf(1)
	for stretch := 10; stretch <= 20; stretch++ {
		for tilt := -10; tilt <= 10; tilt++ {
			c.Stretch, c.Tilt = float32(stretch)/10, float32(tilt)/10
			sum := 0.0
			for i, truth := range truths {
				sum += math.Abs(c.Share(saids[i][api.Negative], saids[i][api.Positive])-truth) / crowds[fifthOf(truth)]
			}
			if sum < least {
				best, least = c, sum
			}
		}
	}
	return best
}

func report(name string, all verdicts, c sentiment.Correction) {
	_, said, _ := all.count()
	e := all.estimate(c)
	fmt.Printf("  %-22s %6d posts, %3d not scored, macro recall %.3f, positive share %.2f (%.2f to %.2f), truly %.2f\n",
		name, len(all), said[api.Unscored], (all.recall(api.Negative)+all.recall(api.Neutral)+all.recall(api.Positive))/3,
		e.share, e.low, e.high, e.truth)
}

func reportTopics(topics []verdicts, c sentiment.Correction) {
	const aim = 0.08
	var misses []float64
	near, covered := 0, 0
	for _, topic := range topics {
		e := topic.estimate(c)
		if misses = append(misses, math.Abs(e.share-e.truth)); math.Abs(e.share-e.truth) <= aim {
			near++
		}
		if e.low <= e.truth && e.truth <= e.high {
			covered++
		}
	}
	slices.Sort(misses)
	fmt.Printf("  %d single topics: median error of the share %.3f, %d within %.2f, %d inside the interval; %+v\n",
		len(topics), misses[len(misses)/2], near, aim, covered, c)
}
