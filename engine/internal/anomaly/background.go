package anomaly

import (
	"math"
	"sort"
)

const (
	// farAway is the distance in units beyond which posts tell what everybody is talking about.
	farAway = 10
	// priorPosts draws a share that rests on few posts towards the term's overall share.
	priorPosts = 50
	// sampleSize bounds the posts read for one estimate.
	sampleSize = 256
	// chanceUses is always expected: among thousands of rare words, some meet by accident.
	chanceUses = 0.5
	// habitWeight discounts a term's share at the same place at other times, which an event that
	// lasts for days raises itself.
	habitWeight = 0.6
)

// background predicts how much a term would be used at a place and time if nothing happened there.
type background struct {
	points []vector
	// all holds every index of points.
	all               []int32
	volume, residents density
}

func timeless(v vector) vector {
	v[timeAxis] = 0
	return v
}

func newBackground(points []vector) *background {
	all := make([]int32, len(points))
	for i := range all {
		all[i] = int32(i)
	}
	return &background{points, all, newDensity(points, func(v vector) vector { return v }), newDensity(points, timeless)}
}

// expected returns the significance that the posts about a centre would give a term with these uses.
// It takes the highest of the term's shares: overall (common words), far away at that time (general
// news) and at that place at other times (its name).
func (b *background) expected(uses []int32, centre vector, observed float64) float64 {
	overall := float64(len(uses)) / float64(len(b.all))
	share := func(used, posts float64) float64 { return (used + priorPosts*overall) / (posts + priorPosts) }
	isFar := func(point *vector) float64 {
		if point.squaredSeparation(&centre) > farAway*farAway {
			return 1
		}
		return 0
	}
	nearness := func(point *vector) float64 { return closeness(point.squaredSeparation(&centre)) }

	usesBefore, usesThen, usesAfter := b.divide(uses, centre[timeAxis])
	_, postsThen, _ := b.divide(b.all, centre[timeAxis])
	elsewhere := share(b.estimate(usesThen, isFar), b.estimate(postsThen, isFar))
	postsOtherwise := b.residents.at(timeless(centre)) * (1 - float64(len(postsThen))/float64(len(b.all)))
	otherwise := share(b.estimate(usesBefore, nearness)+b.estimate(usesAfter, nearness), postsOtherwise)
	return chanceUses + max(overall, elsewhere, habitWeight*otherwise)*max(observed, b.volume.at(centre))
}

// divide cuts posts at one unit either side of a time.
func (b *background) divide(posts []int32, time float64) (before, during, after []int32) {
	from := sort.Search(len(posts), func(i int) bool { return b.points[posts[i]][timeAxis] >= time-1 })
	to := sort.Search(len(posts), func(i int) bool { return b.points[posts[i]][timeAxis] > time+1 })
	return posts[:from], posts[from:to], posts[to:]
}

// estimate sums a weight over posts from an evenly spaced sample.
func (b *background) estimate(posts []int32, weight func(*vector) float64) (total float64) {
	size := min(len(posts), sampleSize)
	for i := range size {
		total += weight(&b.points[posts[i*len(posts)/size]])
	}
	return total * float64(len(posts)) / float64(max(1, size))
}

// surprise is the Poisson log-likelihood ratio of an excess, and 0 without one.
func surprise(observed, expected float64) float64 {
	if observed <= expected {
		return 0
	}
	return observed*math.Log(observed/expected) - (observed - expected)
}
