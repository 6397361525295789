package sentiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// A seed puts all posts in one random order, by a hash of each post's fingerprint. A draw is the first
// posts of a selection in that order. Labels are therefore a simple random sample of any selection in
// whose order they form a run, wherever they were given, and nothing but the labels has to be saved.

// fingerprint identifies a post whatever else is loaded, and in whatever order.
type fingerprint uint64

const keyPrefix = "post-"

func fingerprintOf(c *corpus.Corpus, id corpus.PostID) fingerprint {
	// The time tells apart the posts of two files that each number their rows from 1.
	hash := mix(uint64(c.Times[id]))
	if own := c.ID(id); own != "" {
		return fingerprint(mix(hash ^ intern.Hash(own)))
	}
	hash = mix(hash ^ intern.Hash(strings.ToLower(c.AuthorName(c.Authors[id]))))
	hash = mix(hash ^ intern.Hash(strings.ToLower(c.AuthorName(c.RTAuthor(id)))))
	return fingerprint(mix(hash ^ intern.Hash(c.Text(c.Texts[id]))))
}

// key is stored in workspaces, so neither it nor the hashes behind it may change.
func (f fingerprint) key() string { return fmt.Sprintf("%s%016x", keyPrefix, uint64(f)) }

func parseKey(key string) (fingerprint, bool) {
	digits, hasPrefix := strings.CutPrefix(key, keyPrefix)
	value, err := strconv.ParseUint(digits, 16, 64)
	return fingerprint(value), hasPrefix && len(digits) == 16 && err == nil
}

// rank is the post's place in a seed's order, spread evenly over all 64 bits.
func (f fingerprint) rank(seed uint64) uint64 { return mix(uint64(f) ^ mix(seed)) }

// mix is a step of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x += 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// firstDrawn returns up to limit of the posts in a seed's order, from a rank on. Fingerprints is keyed by PostID.
func firstDrawn(posts []corpus.PostID, fingerprints []fingerprint, seed, start uint64, limit int) []corpus.PostID {
	limit = max(0, min(limit, len(posts)))
	var first []corpus.PostID
	// Ranks are even, so a cut finds a few more posts than are needed, and only those are sorted.
	for wanted, reach := 2*limit+32, uint64(0); len(first) < limit && reach < math.MaxUint64; wanted *= 2 {
		reach = math.MaxUint64
		if wanted < len(posts) {
			reach = reach / uint64(len(posts)) * uint64(wanted)
		}
		first = first[:0]
		for _, id := range posts {
			if rank := fingerprints[id].rank(seed); rank >= start && rank-start <= reach {
				first = append(first, id)
			}
		}
	}
	slices.SortStableFunc(first, func(a, b corpus.PostID) int {
		return cmp.Compare(fingerprints[a].rank(seed), fingerprints[b].rank(seed))
	})
	return first[:min(limit, len(first))]
}

// labelsPerGap lets one post in twenty of a sample lack its label. Without that, the first few posts
// that a feed adds would cut the sample short.
const labelsPerGap = 19

// fairSample returns the longest run of posts in the seed's order that starts at the first labelled one,
// and is labelled but for a few gaps.
func fairSample(posts []corpus.PostID, fingerprints []fingerprint, seed uint64, labels map[fingerprint]api.SentimentClass) []corpus.PostID {
	start := uint64(math.MaxUint64)
	for _, id := range posts {
		if rank := fingerprints[id].rank(seed); rank < start {
			if _, isLabelled := labels[fingerprints[id]]; isLabelled {
				start = rank
			}
		}
	}
	drawn := firstDrawn(posts, fingerprints, seed, start, len(labels)+len(labels)/labelsPerGap)
	length, labelled := 0, 0
	for i, id := range drawn {
		if _, isLabelled := labels[fingerprints[id]]; isLabelled {
			labelled++
			if gaps := i + 1 - labelled; gaps*labelsPerGap <= labelled {
				length = i + 1
			}
		}
	}
	return drawn[:length]
}

// followSeed reports whether posts that were chosen without regard to a seed would hardly ever all come
// this early in its order.
func followSeed(labels map[fingerprint]api.SentimentClass, seed uint64) bool {
	const chance = 1e-6
	var last uint64
	for post := range labels {
		last = max(last, post.rank(seed))
	}
	return math.Pow(float64(last)/math.MaxUint64, float64(len(labels))) < chance
}
