package stories

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// unit is a wording with its copies, reposts and replies. It is never split between stories.
type unit struct {
	// post is the best to show of those with the wording.
	post corpus.PostID
	// first is the place of its earliest post among those that are grouped.
	first int32
	// story is an index into the grouping's stories, or none.
	story int16
	// flaws are those of post, kept here to spare a look at it.
	flaws uint8
	// voices counts its posts, copies for less, and echo the people who took it up outside the data.
	voices, echo float32
}

func (u unit) reach() float32 { return u.voices + u.echo }

// byReach orders the numbers of units, that of most reach first.
func (g *grouping) byReach(a, b int32) int {
	return cmp.Or(cmp.Compare(g.units[b].reach(), g.units[a].reach()), cmp.Compare(a, b))
}

const none = -1

// shortPeriods is the number of equal parts of the posts, in each of which a short wording such as
// "what a goal" makes a unit of its own.
const shortPeriods, minPeriod = 40, 20

// findUnits sorts the posts into units, which it numbers in the order of their first posts.
func (g *grouping) findUnits() error {
	roots := g.findRoots()
	if err := g.checkpoint(0, len(g.posts)); err != nil {
		return err
	}
	g.units = make([]unit, g.numberUnits(roots))
	isRootSeen := g.corpus.NewSet()
	begun := int32(0)
	for place, number := range g.unitOf {
		if err := g.checkEvery(place, len(g.posts)); err != nil {
			return err
		}
		u, root := &g.units[number], roots[place]
		if number == begun {
			*u = unit{post: root, first: int32(place), story: none, flaws: g.chooser.Flaws(root)}
			begun++
		}
		u.voices += float32(g.chooser.Voice(g.posts[place]))
		if !isRootSeen.Has(root) {
			isRootSeen.Add(root)
			if u.flaws > 0 {
				u.post = g.chooser.Better(u.post, root)
				u.flaws = g.chooser.Flaws(u.post)
			}
			u.echo += float32(g.chooser.Echo(root))
		}
	}
	return nil
}

// numberUnits fills in unitOf from the root of each post, and returns how many units there are.
func (g *grouping) numberUnits(roots []corpus.PostID) (count int32) {
	texts := g.corpus.Texts
	g.unitOf = make([]int32, len(g.posts))
	// In a loop of its own, the processor fetches the wordings side by side.
	for place, root := range roots {
		g.unitOf[place] = int32(g.copies.Wording(texts[root]))
	}
	// latest is keyed by wording. It has one more than the number of its latest unit, and the place where that began.
	latest := make([]struct{ number, first int32 }, g.copies.WordingCount())
	period := int32(len(g.posts)/shortPeriods + minPeriod)
	for place, wording := range g.unitOf {
		last, root := &latest[wording], roots[place]
		if last.number == 0 || root == g.posts[place] && int32(place)-last.first > period && g.copies.IsShort(texts[root]) {
			count++
			last.number, last.first = count, int32(place)
		}
		g.unitOf[place] = last.number - 1
	}
	return count
}

// rootFinder follows reposts, quotes and replies back to the post that set them off.
type rootFinder struct {
	corpus  *corpus.Corpus
	copies  *copies.Index
	parents []corpus.PostID
	// isGrouped holds the posts that are grouped.
	isGrouped corpus.Set
	// The replies to the forum are roots, or there would be one story.
	forum corpus.PostID
}

// findRoots returns the root of each post, and sets forum.
func (g *grouping) findRoots() []corpus.PostID {
	const maxSampled, minReplies = 2000, 30
	r := &rootFinder{corpus: g.corpus, copies: g.copies, parents: g.corpus.Parents(), isGrouped: g.corpus.SetOf(g.posts), forum: corpus.NoPost}
	replies := map[corpus.PostID]int{}
	sampled := 0
	for i := 0; i < len(g.posts); i += len(g.posts)/maxSampled + 1 {
		sampled++
		if id := g.posts[i]; g.corpus.Kinds[id] == post.Reply {
			replies[r.rootOf(id)]++
		}
	}
	for root, count := range replies {
		if count > sampled/2 && count >= minReplies {
			r.forum = root
		}
	}
	g.forum = r.forum
	roots := make([]corpus.PostID, len(g.posts))
	for place, id := range g.posts {
		roots[place] = r.rootOf(id)
	}
	return roots
}

func (r *rootFinder) rootOf(id corpus.PostID) corpus.PostID {
	const maxDepth = 64 // Bad data can make a cycle.
	for range maxDepth {
		parent := r.parents[id]
		if parent == corpus.NoPost || !r.follows(id, parent) {
			break
		}
		id = parent
	}
	return id
}

// follows reports whether a post belongs with its parent. One with words of its own stands alone when
// the selection leaves its parent out, or the parent has no words.
func (r *rootFinder) follows(id, parent corpus.PostID) bool {
	c := r.corpus
	if c.Kinds[id] == post.Repost {
		return true
	}
	return parent != r.forum && (r.isGrouped.Has(parent) || c.IsContext(parent)) && r.copies.Wording(c.Texts[parent]) != 0
}

// seedUnits returns the numbers of at most limit units, in order: those of most reach, and an even
// sample of the rest.
func (g *grouping) seedUnits(limit int) []int32 {
	var seeds, lone []int32
	for number, u := range g.units {
		if u.reach() > 1 {
			seeds = append(seeds, int32(number))
		} else {
			lone = append(lone, int32(number))
		}
	}
	if room := max(limit/2, limit-len(lone)); len(seeds) > room {
		seeds = g.withMostReach(seeds, room)
	}
	count := min(len(lone), limit-len(seeds))
	for i := range count {
		seeds = append(seeds, lone[int64(i)*int64(len(lone))/int64(count)])
	}
	slices.Sort(seeds)
	return seeds
}

// withMostReach returns the first count of numbers in the order of byReach. Plain integers sort far
// faster, and the bits of a reach, which is positive, are in the order of its value.
func (g *grouping) withMostReach(numbers []int32, count int) []int32 {
	keys := make([]uint64, len(numbers))
	for i, number := range numbers {
		keys[i] = uint64(^math.Float32bits(g.units[number].reach()))<<32 | uint64(number)
	}
	slices.Sort(keys)
	kept := make([]int32, count)
	for i := range kept {
		kept[i] = int32(keys[i] & math.MaxUint32)
	}
	return kept
}
