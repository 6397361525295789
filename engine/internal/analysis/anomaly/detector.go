// Package anomaly finds terms that crowd together in space and time, after Thom et al.,
// "Spatiotemporal Anomaly Detection through Visual Analysis of Geolocated Twitter Messages" (2012).
package anomaly

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

const (
	// batchPosts is the most posts that are filed before their terms are clustered, one term at a
	// time. Terms do not affect each other, and so each term's clusters stay in the processor's cache.
	batchPosts = 1 << 20
	// filePosts is more than a feed brings between two questions.
	filePosts = 1 << 15
	// stepItems is how many posts or uses are handled between reports of progress.
	stepItems = 4096
)

// Detector follows a corpus as it grows. What it holds after Update depends only on the posts that
// are counted then, not on when or in what order they came.
type Detector struct {
	corpus        *corpus.Corpus
	terms         *terms.Index
	isApproximate bool
	isPlaceName   func(term string, at api.LonLat) bool

	points points
	// isWitness is indexed by PostID, and has an entry for each row that has been seen.
	isWitness []bool
	// counted is how many of those rows were counted when last seen.
	counted int
	// unfiled are the witnesses that have been seen but not given to their terms, in time order.
	unfiled []corpus.PostID
	census  census

	// tracks is indexed by terms.ID. Those waiting have uses to cluster, and those lit may have a stream.
	tracks       []*track
	waiting, lit []*track
	// spare is a stream without active clusters, whose memory the next term takes.
	spare *stream
	// isCatchingUp is set for a file, whose posts are in order and need no checkpoints.
	isCatchingUp bool
	// isOneFile is set if those are the first posts, and fit one batch. More seldom follow, so no cluster is kept active for them.
	isOneFile bool
	// clustered counts the uses that have been clustered, those done over included.
	clustered int

	// ends is scratch space for the sort in Detector.file. It is indexed by terms.ID, and is all zeros between calls.
	ends  []int32
	tally authorTally
	// run has the points of the uses that a track is clustering.
	run [256]vector
	// rankings holds the findings by the default score and by the paper's, once asked for.
	rankings map[bool]ranking
	// version is that of the corpus at the last Update.
	version int
	// witnesses are in time order, as of the last ranking by the default score.
	witnesses []corpus.PostID
}

// New returns a detector that has seen nothing. The settings must be valid; it ignores Paper. The
// index must be up to date at each Update.
func New(index *terms.Index, settings api.AnomalySettings, isPlaceName func(term string, at api.LonLat) bool) *Detector {
	return &Detector{
		corpus: index.Corpus(), terms: index, isApproximate: settings.Approximate, isPlaceName: isPlaceName,
		points: points{domain: newDomain(settings), corpus: index.Corpus()}, census: newCensus(), rankings: map[bool]ranking{},
	}
}

// Witnesses is the number of posts that the detector could use.
func (d *Detector) Witnesses() int { return len(d.census.times) }

// Update takes in the posts that were added or deleted since the last call. If step fails, the next
// call goes on from there.
func (d *Detector) Update(step func(done, total int) error) error {
	// Even a post without a position can show others to be copies.
	if d.version != d.corpus.Version() {
		d.version = d.corpus.Version()
		clear(d.rankings)
	}
	d.seeNewRows()
	d.dropDeleted()
	d.isCatchingUp = len(d.unfiled) > filePosts
	d.isOneFile = d.isCatchingUp && d.Witnesses() == 0 && len(d.unfiled) <= batchPosts
	for len(d.unfiled) > 0 || len(d.waiting) > 0 {
		batch := d.unfiled[:min(len(d.unfiled), batchPosts)]
		d.unfiled = d.unfiled[len(batch):]
		// Filing cannot stop halfway. A cancellation is reported again by the next step.
		d.file(batch, func() { _ = step(0, 0) })
		if err := d.clusterWaiting(step); err != nil {
			return err
		}
		if len(batch) > 0 {
			// The batch's first post tells the time, since its last may be dated years ahead.
			d.restSilent(d.points.time(batch[0]))
		}
	}
	d.unfiled, d.spare = nil, nil
	return nil
}

func (d *Detector) clusterWaiting(step func(done, total int) error) error {
	total, first := 0, d.clustered
	for _, t := range d.waiting {
		total += len(t.uses) - t.done
	}
	for reported := first; len(d.waiting) > 0; {
		next := d.waiting[len(d.waiting)-1]
		d.waiting = d.waiting[:len(d.waiting)-1]
		next.isWaiting = false
		d.clustered += next.advance(d)
		if next.stream != nil && !next.isLit {
			d.lit = append(d.lit, next)
			next.isLit = true
		}
		if d.isOneFile && len(next.stored) == 0 {
			next.progress = nil
		}
		if d.clustered-reported >= stepItems {
			reported = d.clustered
			if err := step(reported-first, total); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *Detector) seeNewRows() {
	c := d.corpus
	first := len(d.isWitness)
	d.points.directions = withRoom(d.points.directions, c.Rows()-first)[:c.Rows()]
	d.isWitness = append(d.isWitness, make([]bool, c.Rows()-first)...)
	see := func(id corpus.PostID) {
		d.counted++
		location := c.Locations[id]
		if c.Kinds[id] != post.Repost && (location == post.AtPoint || d.isApproximate && location != post.Nowhere) {
			d.points.directions[id] = directionOf(c.Lons[id], c.Lats[id])
			d.unfiled = append(d.unfiled, id)
		}
	}
	if first == 0 {
		d.unfiled = make([]corpus.PostID, 0, c.Count())
		for _, id := range c.ByTime() {
			see(id)
		}
		return
	}
	for id := corpus.PostID(first); int(id) < c.Rows(); id++ {
		if c.IsCounted(id) {
			see(id)
		}
	}
	slices.SortFunc(d.unfiled, c.Compare)
}

// withRoom doubles a full slice. Append adds a quarter to a long one, and would copy it four times as much.
func withRoom[S ~[]E, E any](s S, more int) S {
	if len(s)+more > cap(s) {
		return append(make(S, 0, max(2*len(s), len(s)+more+more/64)), s...)
	}
	return s
}

func (d *Detector) dropDeleted() {
	c := d.corpus
	if d.counted == c.Count() {
		return
	}
	d.counted = c.Count()
	d.unfiled = slices.DeleteFunc(d.unfiled, func(id corpus.PostID) bool { return !c.IsCounted(id) })
	touched := map[*track]bool{}
	for row, isWitness := range d.isWitness {
		if id := corpus.PostID(row); isWitness && !c.IsCounted(id) {
			d.isWitness[id] = false
			d.census.remove(new(d.points.at(id)))
			for _, term := range d.terms.OfText(c.Texts[id]) {
				if t := d.tracks[term]; t != nil && !touched[t] {
					touched[t] = true
					t.dropDeleted(c)
					d.await(t)
				}
			}
		}
	}
}

// file gives posts to the census and to the tracks of their content words. It sorts the uses by
// term first, so that each track is visited once.
func (d *Detector) file(posts []corpus.PostID, pause func()) {
	c := d.corpus
	fresh := d.terms.Len() - len(d.tracks)
	d.tracks = append(d.tracks, make([]*track, fresh)...)
	d.ends = append(d.ends, make([]int32, fresh)...)
	eachUse := func(visit func(terms.ID, corpus.PostID)) {
		for run := range slices.Chunk(posts, stepItems) {
			for _, id := range run {
				for _, term := range d.terms.OfText(c.Texts[id]) {
					if d.terms.IsContentWord(term) {
						visit(term, id)
					}
				}
			}
			pause()
		}
	}
	d.census.times = withRoom(d.census.times, len(posts))
	for run := range slices.Chunk(posts, stepItems) {
		for _, id := range run {
			d.isWitness[id] = true
			d.census.add(new(d.points.at(id)))
		}
		pause()
	}
	var used []terms.ID
	eachUse(func(term terms.ID, _ corpus.PostID) {
		d.ends[term]++
		if d.ends[term] == 1 {
			used = append(used, term)
		}
	})
	total := int32(0)
	for _, term := range used {
		d.ends[term], total = total, total+d.ends[term]
	}
	uses := make([]corpus.PostID, total)
	eachUse(func(term terms.ID, id corpus.PostID) {
		uses[d.ends[term]] = id
		d.ends[term]++
	})
	start := int32(0)
	for _, term := range used {
		if d.tracks[term] == nil {
			d.tracks[term] = &track{}
		}
		d.tracks[term].insert(d, uses[start:d.ends[term]])
		d.await(d.tracks[term])
		start = d.ends[term]
		d.ends[term] = 0
	}
}

func (d *Detector) await(t *track) {
	if t.progress == nil && len(t.uses) >= minAuthors {
		t.progress = &progress{}
	}
	if t.progress != nil && !t.isWaiting {
		d.waiting = append(d.waiting, t)
		t.isWaiting = true
	}
}

func (d *Detector) restSilent(now float64) {
	d.lit = slices.DeleteFunc(d.lit, func(t *track) bool {
		t.rest(d, now)
		t.isLit = t.stream != nil
		return !t.isLit
	})
}
