package anomaly

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// checkpointUses is the least number of uses between checkpoints.
	checkpointUses = 32
	// rareUses is how many uses of a file cost less to cluster again than to keep clustered.
	rareUses = 512
)

// track follows one term.
type track struct {
	// uses are in time order.
	uses []corpus.PostID
	// progress is nil for a term with too few uses for an anomaly, as most have, or with no anomaly in a file.
	*progress
}

type progress struct {
	// done is how many uses have been clustered.
	done int
	// alongs projects the first of those, so that a search for the ones near a place reads little. It is filled as needed.
	alongs []float32
	// stream is nil while no cluster is active. Its clock is the time up to which it has been aged.
	stream *stream
	clock  float64
	stored []*finding
	// checkpoints let a late or deleted post cost only the uses since. The later one is last.
	checkpoints []checkpoint
	// deletions counts the times that uses were taken out.
	deletions        int32
	isWaiting, isLit bool
}

type checkpoint struct {
	done, stored int
	stream       *stream
	clock        float64
}

// insert files uses, which are in time order, and takes back the work that came after the first.
func (t *track) insert(d *Detector, uses []corpus.PostID) {
	at := len(t.uses)
	compare := d.corpus.Compare
	if at == 0 && d.isCatchingUp {
		t.uses = slices.Clip(uses)
	} else if t.uses = append(t.uses, uses...); at > 0 && compare(t.uses[at-1], uses[0]) > 0 {
		at, _ = slices.BinarySearchFunc(t.uses[:at], uses[0], compare)
		slices.SortFunc(t.uses[at:], compare)
	}
	if t.progress != nil && t.done > 0 && (at < t.done || d.points.time(uses[0]) < t.clock) {
		t.rewind(at)
	}
}

// dropDeleted takes out the uses that are no longer counted, and the work from the first of them on.
func (t *track) dropDeleted(c *corpus.Corpus) {
	isGone := func(use corpus.PostID) bool { return !c.IsCounted(use) }
	if at := slices.IndexFunc(t.uses, isGone); at >= 0 {
		t.uses = slices.DeleteFunc(t.uses, isGone)
		if t.progress != nil {
			t.deletions++
			t.rewind(min(at, t.done))
		}
	}
}

// rewind returns to a state in which at most that many uses were done.
func (t *track) rewind(done int) {
	t.checkpoints = slices.DeleteFunc(t.checkpoints, func(c checkpoint) bool { return c.done > done })
	if len(t.checkpoints) == 0 {
		t.done = 0
		t.stored = nil
		t.stream = nil
		t.clock = math.Inf(-1)
		return
	}
	last := t.checkpoints[len(t.checkpoints)-1]
	t.done = last.done
	t.stored = t.stored[:last.stored]
	t.stream = last.stream.clone()
	t.clock = last.clock
}

// advance clusters the uses that wait, and returns how many they were.
func (t *track) advance(d *Detector) int {
	t.alongs = t.alongs[:min(len(t.alongs), t.done)]
	waiting := t.uses[t.done:]
	if len(waiting) == 0 {
		return 0
	}
	if t.stream == nil {
		t.stream = d.spare
		d.spare = nil
		if t.stream == nil {
			t.stream = newStream()
		}
	}
	retire := t.retirer(d)
	for run := range slices.Chunk(waiting, len(d.run)) {
		// A copy, since judging and splitting gather points too.
		copy(d.run[:], d.points.of(run))
		for i, use := range run {
			t.clock = d.run[i][timeAxis]
			t.stream.age(t.clock, retire)
			t.stream.add(&d.points, use, &d.run[i])
		}
	}
	switch t.done = len(t.uses); {
	case !d.isCatchingUp:
		t.mark()
	case t.done < rareUses || d.isOneFile:
		t.rest(d, math.Inf(1))
	}
	return len(waiting)
}

// mark takes a checkpoint when the uses since the last one have cost more than the copy will.
func (t *track) mark() {
	since := t.done
	kept := t.checkpoints[max(0, len(t.checkpoints)-1):]
	if len(kept) > 0 {
		since -= kept[0].done
	}
	if since >= checkpointUses && since >= t.stream.members() {
		t.checkpoints = append(slices.Clone(kept), checkpoint{t.done, len(t.stored), t.stream.clone(), t.clock})
	}
}

// rest retires all the clusters of a term that has fallen silent, as its next use would.
func (t *track) rest(d *Detector, now float64) {
	if t.stream != nil && now-t.clock > staleAfter {
		t.stream.age(now, t.retirer(d))
		d.spare = t.stream
		t.stream = nil
		t.clock = now
		t.checkpoints = nil
	}
}

func (t *track) retirer(d *Detector) func(*cluster) {
	return func(c *cluster) {
		if found := d.judge(c); found != nil {
			t.stored = append(t.stored, found)
		}
	}
}

// findings yields the stored anomalies and then those still active, or a live map would lag.
func (t *track) findings(d *Detector, yield func(*finding)) {
	if t.progress == nil {
		return
	}
	for _, found := range t.stored {
		yield(found)
	}
	if t.stream != nil {
		for c := range t.stream.active {
			if found := d.judge(c); found != nil {
				yield(found)
			}
		}
	}
}
