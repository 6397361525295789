package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/sentiment"
)

// prediction is what people and a model said of one post.
type prediction struct{ truth, said api.SentimentClass }

type predictions []prediction

func judge(model *sentiment.Model, method sentiment.Method, examples []example) (all predictions) {
	for _, e := range examples {
		all = append(all, prediction{e.class, model.Score(e.features, method)})
	}
	return all
}

func (all predictions) at(positions []int) (some predictions) {
	for _, i := range positions {
		some = append(some, all[i])
	}
	return some
}

// count returns, by class, how many posts have it, are given it, and both.
func (all predictions) count() (truth, said, right [4]int) {
	for _, v := range all {
		truth[v.truth]++
		said[v.said]++
		if v.said == v.truth {
			right[v.said]++
		}
	}
	return truth, said, right
}

func (all predictions) recall(class api.SentimentClass) float64 {
	truth, _, right := all.count()
	return float64(right[class]) / float64(truth[class])
}

func (all predictions) macroF1() (mean float64) {
	truth, said, right := all.count()
	for _, class := range []api.SentimentClass{api.Negative, api.Neutral, api.Positive} {
		mean += 2 * float64(right[class]) / float64(truth[class]+said[class]) / 3
	}
	return mean
}

// estimate is the positive share of some posts.
type estimate struct {
	truth, share, low, high float64
	// polar counts the posts that were called positive or negative.
	polar int
}

func (all predictions) estimate(c sentiment.Correction) estimate {
	truth, said, _ := all.count()
	negative, positive := said[api.Negative], said[api.Positive]
	low, high := c.Interval(negative, positive)
	trueShare := float64(truth[api.Positive]) / float64(max(1, truth[api.Positive]+truth[api.Negative]))
	return estimate{trueShare, c.Share(negative, positive), low, high, negative + positive}
}

func (e estimate) angleError() float64 { return sentiment.Angle(e.share) - sentiment.Angle(e.truth) }

// fitCorrection measures the recalls on all held-out posts, and the errors on the topics among them.
func fitCorrection(method sentiment.Method, all predictions, topics []predictions) sentiment.Correction {
	c := sentiment.Correction{Recall: [2]float32{float32(all.recall(api.Negative)), float32(all.recall(api.Positive))}, Stretch: 1}
	if method == sentiment.Regression {
		// These are a compromise. Fitting them more closely helps single topics and harms mixtures of
		// topics, or the other way round.
		c.Stretch, c.Tilt = 1.3, 0.3
	}
	// What the errors of a topic's two halves share is the topic's; the rest is that of the posts.
	var shared, perPost float64
	for _, topic := range topics {
		var halves [2]predictions
		for i, v := range topic {
			halves[i%2] = append(halves[i%2], v)
		}
		a, b := halves[0].estimate(c), halves[1].estimate(c)
		shared += a.angleError() * b.angleError()
		perPost += math.Pow(a.angleError()-b.angleError(), 2) / 4 * float64(a.polar+b.polar)
	}
	c.TopicError = float32(math.Sqrt(max(0, shared) / float64(len(topics))))
	c.PostError = float32(math.Sqrt(perPost / float64(len(topics))))
	return c
}

func report(name string, all predictions, c sentiment.Correction) {
	_, said, _ := all.count()
	e := all.estimate(c)
	fmt.Printf("  %-22s %6d posts, %3d not scored, macro recall %.3f, positive share %.2f (%.2f to %.2f), truly %.2f\n",
		name, len(all), said[api.Unscored], (all.recall(api.Negative)+all.recall(api.Neutral)+all.recall(api.Positive))/3,
		e.share, e.low, e.high, e.truth)
}

func reportTopics(topics []predictions, c sentiment.Correction) {
	const aim = 0.08
	var misses []float64
	near, covered := 0, 0
	for _, topic := range topics {
		e := topic.estimate(c)
		misses = append(misses, math.Abs(e.share-e.truth))
		if math.Abs(e.share-e.truth) <= aim {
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
