package stories

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/rank"
)

// cluster is a set of units in the making of a story.
type cluster struct {
	// mean is that of its units' vectors, so the product of two means is their average linkage.
	mean   headline.Vector
	weight float32
	// at and variance are of its units' moments.
	at, variance float32
	units        []int32
	// probes are the probeStems heaviest of mean.
	probes headline.Vector
	// into is the cluster that took it in, if one has.
	into *cluster
}

func (c *cluster) current() *cluster {
	for c.into != nil {
		c = c.into
	}
	return c
}

const (
	maxStems = 48
	// In a round, a cluster looks for a partner by its probeStems, among the nearest clusters in time
	// that have each: at most window before it and as many after.
	probeStems = 12
	window     = 14
)

// linkages are the least similarity at which clusters merge, round by round. Falling slowly, they come
// close to merging the most similar pair each time.
var linkages = []float32{0.55, 0.4, 0.3, 0.23, 0.18, 0.16, 0.15, 0.15}

// sameDirection is the similarity at which two clusters tell one story, however loose each is.
const sameDirection = 0.44

// closeness falls from 1 to a half as the distance between two moments grows to scale.
func closeness(squaredDistance, scale float32) float32 {
	return 1 / (1 + squaredDistance/(scale*scale))
}

// nearness damps a similarity by the distance between two moments.
func nearness(a, b float32) float32 {
	const floor, scale = 0.07, 0.016
	return floor + (1-floor)*closeness((a-b)*(a-b), scale)
}

func linkage(a, b *cluster) float32 { return a.mean.Dot(b.mean) * nearness(a.at, b.at) }

// direction compares what two clusters are about. Less will do when both came in one instant, as the
// reports of a goal do in several languages.
func direction(a, b *cluster) float32 {
	const period, instant = 0.15, 0.025
	apart := (a.at - b.at) * (a.at - b.at)
	return a.mean.Cosine(b.mean) * (0.75 + 0.25*closeness(apart, period) + 0.5*closeness(apart+a.variance+b.variance, instant))
}

// moment places a post between 0 and 1: partly by the share of the posts before it, which suits a long
// thin tail, and partly by the clock, which keeps a sudden burst together.
func (g *grouping) moment(place int32) float32 {
	const clockShare = 0.45
	byClock := float32(g.corpus.Times[g.posts[place]]-g.bulk.From) / float32(g.bulk.Duration())
	return (1-clockShare)*float32(place)/float32(len(g.posts)) + clockShare*max(0, min(1, byClock))
}

// cluster merges the seeds by average linkage.
func (g *grouping) cluster(seeds []int32) ([]*cluster, error) {
	var clusters []*cluster
	for _, number := range seeds {
		u := g.units[number]
		if vector := g.chooser.Vector(g.corpus.Texts[u.post]); len(vector) > 0 {
			weight := float32(math.Pow(float64(u.voices), 0.25))
			clusters = append(clusters, &cluster{mean: vector, probes: vector.Heaviest(probeStems), weight: weight, at: g.moment(u.first), units: []int32{number}})
		}
	}
	var index stemIndex
	for round, least := range linkages {
		if err := g.checkpoint(round, len(linkages)); err != nil {
			return nil, err
		}
		clusters = mergeRound(&index, clusters, linkage, least)
	}
	for range 3 {
		clusters = mergeRound(&index, clusters, direction, sameDirection)
	}
	return clusters, nil
}

type pair struct {
	a, b       *cluster
	similarity float32
}

// mergeRound merges clusters with their best partners, the most similar first, and returns those left.
func mergeRound(index *stemIndex, clusters []*cluster, similarity func(a, b *cluster) float32, least float32) []*cluster {
	slices.SortStableFunc(clusters, func(a, b *cluster) int { return cmp.Compare(a.at, b.at) })
	var pairs []pair
	index.eachPartner(clusters, func(a, b *cluster) {
		if s := similarity(a, b); s >= least {
			pairs = append(pairs, pair{a, b, s})
		}
	})
	rank.Sort(pairs, func(p pair) float64 { return float64(p.similarity) })
	for _, p := range pairs {
		if a, b := p.a.current(), p.b.current(); a != b && similarity(a, b) >= least {
			merge(a, b)
		}
	}
	return slices.DeleteFunc(clusters, func(c *cluster) bool { return c.into != nil })
}

func merge(a, b *cluster) {
	if len(b.units) > len(a.units) {
		a, b = b, a
	}
	weight := a.weight + b.weight
	share := b.weight / weight
	a.mean = headline.Mix(a.mean, 1-share, b.mean, share).Heaviest(maxStems)
	a.probes = a.mean.Heaviest(probeStems)
	a.variance = (1-share)*a.variance + share*b.variance + share*(1-share)*(a.at-b.at)*(a.at-b.at)
	a.at += share * (b.at - a.at)
	a.weight = weight
	a.units = append(a.units, b.units...)
	*b = cluster{into: a}
}
