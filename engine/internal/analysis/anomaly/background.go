package anomaly

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// Distances and times are in units of the reach.
const (
	minRadius, maxRadius = 0.5, 3
	// timeMargin keeps a few posts of one minute from being compared with that minute alone.
	timeMargin = 0.05
	// Posts tell what everybody is talking about if they are farAway, or well outside a wide core and
	// farKilometres away.
	farAway, farKilometres = 10, 100
	// A place's habits are read from habitReach either side of an anomaly, but not within shoulder
	// of it, where a long event would count against itself.
	shoulder, habitReach = 2, 28
	// priorPosts draws a share that rests on few posts towards the term's overall share.
	priorPosts = 30
	// chanceUses is always expected: among thousands of rare words, some meet by accident.
	chanceUses = 1
	// countedEach is the most posts of one author that count, so that no one makes an event alone.
	countedEach = 3
)

// minScore is the surprise below which a cluster is ordinary talk. It grows with the data, as does
// the number of clusters that chance alone makes look unusual.
func minScore(posts int) float64 { return max(2, math.Log(float64(posts)/400)) }

// coreShares are the parts of a cluster that are tested, of which the more surprising counts. A
// cluster takes in whatever noise is near, and how much depends on the reach.
var coreShares = [...]float64{0.65, 0.9}

// core is the disc and the period that hold the middle of a cluster, with what is counted for them.
type core struct {
	area     disc
	period   period
	observed float64
	posts    postCount
	// context is nil until the core has stood out against the term's overall share.
	context *context
}

// context is the term's use in the regions that a core is compared with.
type context struct {
	near, event, habit share
	isPlaceName        bool
}

// surprise scores a finding against the highest of its term's shares of posts: overall (a common
// word), far away at that time (general news), and at that place at other times (a local habit).
// It returns the core that scores best, and need not be exact below the threshold.
func (d *Detector) surprise(t *track, f *finding, threshold float64, isPlaceName func() bool) (score float64, best *core) {
	if f.cores == nil {
		f.cores = d.cores(f)
	}
	overall := float64(len(t.uses)) / float64(d.Witnesses())
	for i := range f.cores {
		c := &f.cores[i]
		if logLikelihoodRatio(c.observed, chanceUses) < threshold {
			continue
		}
		posts := c.posts.get(&d.census, &c.area, c.period)
		if logLikelihoodRatio(c.observed, chanceUses+overall*posts) < threshold {
			continue
		}
		if c.context == nil {
			c.context = &context{isPlaceName: isPlaceName()}
		}
		usual := max(overall, d.shareElsewhere(t, c, overall), d.shareOtherwise(t, c, overall))
		if ratio := logLikelihoodRatio(c.observed, chanceUses+usual*posts); ratio > score {
			score, best = ratio, c
		}
	}
	return score, best
}

// elsewhere counts the uses and the posts far away from a core, at its time.
func (d *Detector) elsewhere(t *track, c *core) (uses, posts float64) {
	far := max(min(farAway, farKilometres/geo.EarthRadius*d.points.earthRadius), 1.5*math.Sqrt(c.area.squaredRadius))
	nearUses, nearPosts := c.context.near.get(d, t, &disc{c.area.centre, far * far}, c.period)
	return float64(t.before(d, c.period.to)-t.before(d, c.period.from)) - nearUses, float64(d.census.times.during(c.period)) - nearPosts
}

func (d *Detector) shareElsewhere(t *track, c *core, overall float64) float64 {
	uses, posts := d.elsewhere(t, c)
	return (uses + priorPosts*overall) / (posts + priorPosts)
}

func (d *Detector) shareOtherwise(t *track, c *core, overall float64) float64 {
	uses, posts := c.context.habit.get(d, t, &c.area, c.period.widened(habitReach))
	// People name their town on any day, so its name is presumed a habit, even if the data hold few other days.
	if c.context.isPlaceName {
		return uses / posts
	}
	eventUses, eventPosts := c.context.event.get(d, t, &c.area, c.period.widened(shoulder))
	return (uses - eventUses + priorPosts*overall) / (posts - eventPosts + priorPosts)
}

func (d *Detector) cores(f *finding) []core {
	last := len(f.members) - 1
	separations := make([]float64, len(f.members))
	points := d.points.of(f.members)
	for i := range points {
		middle := snap(&points[i])
		separations[i] = middle.squaredSeparation(&f.centroid)
	}
	ordered := slices.Clone(separations)
	slices.Sort(ordered)
	cores := make([]core, len(coreShares))
	inside := make([]corpus.PostID, 0, len(f.members))
	for i, kept := range coreShares {
		c := &cores[i]
		tail := int(float64(last) * (1 - kept) / 2)
		c.area = disc{f.centroid, max(minRadius*minRadius, min(maxRadius*maxRadius, ordered[int(float64(last)*kept+0.5)]))}
		c.period = period{points[tail][timeAxis], points[last-tail][timeAxis]}.widened(timeMargin)
		inside = inside[:0]
		for j, member := range f.members {
			if separations[j] <= c.area.squaredRadius && c.period.holds(points[j][timeAxis]) {
				inside = append(inside, member)
			}
		}
		c.observed = float64(d.tally.upTo(countedEach, d.corpus, inside))
	}
	return cores
}

// logLikelihoodRatio is that of an excess of a Poisson count, and 0 without one.
func logLikelihoodRatio(observed, expected float64) float64 {
	if observed <= expected {
		return 0
	}
	return observed*math.Log(observed/expected) - (observed - expected)
}
