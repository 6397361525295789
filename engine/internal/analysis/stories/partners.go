package stories

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// posting says that a cluster has a stem.
type posting struct {
	cluster int32
	weight  float32
}

// stretch bounds the postings of one stem.
type stretch struct{ start, end int32 }

// probe finds a cluster's own posting, at a place within the stretch of a stem.
type probe struct{ stem, place int32 }

// stemIndex lists the clusters that have each stem among their probes, in the order of the clusters. Each
// round fills it anew, in the same memory.
type stemIndex struct {
	// stems numbers the stretches.
	stems     intern.Numbers
	postings  []posting
	stretches []stretch
	// probes has those of one cluster after another.
	probes []probe
}

func (x *stemIndex) fill(clusters []*cluster) {
	stretches := append(x.stretches[:0], make([]stretch, x.stems.Len())...)
	probes := slices.Grow(x.probes[:0], probeStems*len(clusters))
	for _, c := range clusters {
		for _, entry := range c.probes {
			stem, isNew := x.stems.Add(uint64(entry.Stem))
			if isNew {
				stretches = append(stretches, stretch{})
			}
			probes = append(probes, probe{int32(stem), stretches[stem].end})
			stretches[stem].end++
		}
	}
	for stem := 1; stem < len(stretches); stem++ {
		stretches[stem].start = stretches[stem-1].end
		stretches[stem].end += stretches[stem].start
	}
	postings := slices.Grow(x.postings[:0], len(probes))[:len(probes)]
	next := probes
	for i, c := range clusters {
		for j, entry := range c.probes {
			postings[stretches[next[j].stem].start+next[j].place] = posting{int32(i), entry.Weight}
		}
		next = next[len(c.probes):]
	}
	x.postings, x.stretches, x.probes = postings, stretches, probes
}

// around returns the postings within window of a probe's own, and the weight of that.
func (x *stemIndex) around(p probe) (near []posting, weight float32) {
	within := x.stretches[p.stem]
	own := within.start + p.place
	return x.postings[max(within.start, own-window):min(within.end, own+window+1)], x.postings[own].weight
}

// eachPartner visits each of clusters, which are in time order, with the two that share most with it.
func (x *stemIndex) eachPartner(clusters []*cluster, visit func(a, b *cluster)) {
	x.fill(clusters)
	shared := newTally(len(clusters))
	for i, c := range clusters {
		shared.moments[i] = c.at
	}
	probes := x.probes
	for i, c := range clusters {
		for _, p := range probes[:len(c.probes)] {
			shared.add(x.around(p))
		}
		probes = probes[len(c.probes):]
		// A cluster is no partner of itself.
		shared.sums[i] = 0
		for _, best := range shared.takeBest(c.at) {
			if best.sum > 0 {
				visit(c, clusters[best.cluster])
			}
		}
	}
}

// tally adds up products for a few of many clusters.
type tally struct {
	// Both are keyed by cluster. The caller fills in moments.
	sums, moments []float32
	touched       []int32
}

type total struct {
	cluster int32
	sum     float32
}

func newTally(clusters int) *tally {
	return &tally{sums: make([]float32, clusters), moments: make([]float32, clusters)}
}

// add adds the product of a weight with each posting's.
func (t *tally) add(postings []posting, weight float32) {
	sums, count := t.sums, len(t.touched)
	touched := slices.Grow(t.touched, len(postings))[:count+len(postings)]
	for _, p := range postings {
		// Writing every time spares a branch that cannot be predicted.
		touched[count] = p.cluster
		if sums[p.cluster] == 0 {
			count++
		}
		sums[p.cluster] += weight * p.weight
	}
	t.touched = touched[:count]
}

// takeBest returns the two highest sums, each times its nearness to a moment, and empties the tally.
func (t *tally) takeBest(at float32) (best [2]total) {
	sums, moments, touched := t.sums, t.moments, t.touched
	// A key has the bits of a sum, which are in the order of its value, and then lets the earlier of
	// equals win. Whole numbers are compared without a branch.
	var first, second uint64
	for i, cluster := range touched {
		key := uint64(math.Float32bits(sums[cluster]*nearness(at, moments[cluster])))<<32 | uint64(^uint32(i))
		sums[cluster] = 0
		second = max(second, min(first, key))
		first = max(first, key)
	}
	for i, key := range [...]uint64{first, second} {
		if bits := uint32(key >> 32); bits != 0 {
			best[i] = total{touched[^uint32(key)], math.Float32frombits(bits)}
		}
	}
	t.touched = touched[:0]
	return best
}
