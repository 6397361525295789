package anomaly

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// A spread is read from at most maxSpreadPosts. That of all posts takes at least minSpreadPosts, and
	// spreadFactor times the term's uses, from the time around if need be: an event may fill its own hour.
	maxSpreadPosts, minSpreadPosts, spreadFactor = 600, 200, 3
	// fittedUses are not counted, since they gave the disc its middle and its edge.
	fittedUses = 2
	// minOdds is how many times likelier than any post a local term must be to lie inside its disc. Against
	// posts far away, which are no neighbours with tastes of their own, minOddsOverFar serves.
	minOdds, minOddsOverFar = 3, 2
	// venueRadius, in units, is how near posts must be to mark one spot.
	venueRadius = 0.1
)

// spreadShares are the parts of a cluster, nearest its site, whose discs are tried.
var spreadShares = [...]float64{0.35, 0.65, 0.9}

// isConcentrated reports that in a period a term keeps closer to a finding's site than posts in general do.
// News that rises everywhere at once is spread like all other talk, however small the area of the data.
func (d *Detector) isConcentrated(t *track, f *finding, p period, threshold float64) bool {
	uses := t.uses[t.before(d, p.from):t.before(d, p.to)]
	site := d.siteOf(f)
	members := d.separations(corpus.Sample(f.members, maxSpreadPosts), site)
	slices.Sort(members)
	ofTerm := d.separations(d.corpus.FirstOfEachAuthor(corpus.Sample(uses, maxSpreadPosts)), site)
	ofAll := d.separations(corpus.Sample(d.witnessesAround(p, max(minSpreadPosts, spreadFactor*len(uses))), maxSpreadPosts), site)
	return slices.ContainsFunc(spreadShares[:], func(share float64) bool {
		edge := members[int(share*float64(len(members)-1)+0.5)]
		inside := float64(countUpTo(ofTerm, edge) - fittedUses)
		outside := float64(len(ofTerm)-fittedUses) - inside
		usual := float64(countUpTo(ofAll, edge)+1) / float64(len(ofAll)+2)
		// Each disc that is tried gives chance another go.
		return leansInside(inside, outside, usual, minOdds, threshold+math.Log(float64(len(spreadShares))))
	})
}

// leansInside reports that uses fall inside an area clearly more often than the usual share of posts does.
func leansInside(inside, outside, usual, odds, threshold float64) bool {
	if inside <= 0 || usual >= 1 || inside*(1-usual) < odds*outside*usual {
		return false
	}
	ratio := inside * math.Log(inside/(inside+outside)/usual)
	if outside > 0 {
		ratio += outside * math.Log(outside/(inside+outside)/(1-usual))
	}
	return ratio >= threshold
}

// witnessesAround returns the witnesses of a period, with those next in time if they are fewer than wanted.
func (d *Detector) witnessesAround(p period, wanted int) []corpus.PostID {
	first := d.census.times.before(p.from)
	after := d.census.times.before(p.to)
	margin := max(0, wanted-(after-first)) / 2
	return d.witnesses[max(0, first-margin):min(len(d.witnesses), after+margin)]
}

func (d *Detector) siteOf(f *finding) *vector {
	if f.site == nil {
		f.site = new(d.densest(f.members))
	}
	return f.site
}

// densest returns where the most authors of some posts are. The centroid is drawn away from a venue by
// all who talk of it at home.
func (d *Detector) densest(posts []corpus.PostID) vector {
	const maxTried, maxWeighed = 24, 96
	posts = corpus.Sample(d.corpus.FirstOfEachAuthor(corpus.Sample(posts, maxSpreadPosts)), maxWeighed)
	var best vector
	maxDensity := 0.0
	points := d.points.of(posts)
	for _, id := range corpus.Sample(posts, maxTried) {
		tried := d.points.at(id)
		var sum vector
		density := 0.0
		for i := range points {
			point := &points[i]
			nearness := 1 / (1 + point.squaredSeparation(&tried)/(venueRadius*venueRadius))
			weight := nearness * nearness
			density += weight
			for axis := range timeAxis {
				sum[axis] += weight * point[axis]
			}
		}
		if density > maxDensity {
			maxDensity = density
			best = vector{sum[0] / density, sum[1] / density, sum[2] / density}
		}
	}
	return best
}

// separations returns the squared distances in space.
func (d *Detector) separations(posts []corpus.PostID, from *vector) []float64 {
	squares := make([]float64, len(posts))
	for i, point := range d.points.of(posts) {
		squares[i] = point.squaredSeparation(from)
	}
	return squares
}

func countUpTo(values []float64, limit float64) (count int) {
	for _, value := range values {
		if value <= limit {
			count++
		}
	}
	return count
}
