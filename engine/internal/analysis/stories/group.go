// Package stories groups the posts that tell the same thing, and ranks the groups.
//
// Posts fold into units: a wording with its copies, reposts and replies. A bounded number of units
// is clustered by average linkage, and each of the others joins the nearest cluster. Every step goes
// through the posts in time order, so the order of arrival never reaches the result.
package stories

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
)

// grouping holds the stories of some posts, for one version of the corpus.
type grouping struct {
	corpus  *corpus.Corpus
	copies  *copies.Index
	chooser *headline.Chooser
	// checkpoint serves only while the posts are being grouped.
	checkpoint func(done, total int) error

	posts []corpus.PostID
	bulk  api.TimeRange
	// forum is a post under which most others stand, such as a video or a Reddit submission, or NoPost.
	forum corpus.PostID
	// units keeps only those with a story, once the posts are grouped.
	units []unit
	// unitOf, while the posts are being grouped, and storyOf are keyed by a place in posts.
	unitOf  []int32
	storyOf []int16
	// stories are ranked, the most important first.
	stories []*story

	// These are filled as they are asked for. Choices is keyed by rank.
	choices   []headline.Choice
	topicName *string
}

type story struct {
	*cluster
	// members are in time order, and places are theirs among the posts that were grouped.
	members []corpus.PostID
	places  []int32
	// candidates are ranked, the best headline first.
	candidates []headline.Candidate
	// copied is a post of the largest group of copies if copies are most of the members, or else NoPost.
	copied corpus.PostID
	// echo adds up that of its units.
	echo  float64
	score float64
}

const (
	maxSeeds   = 14_000
	maxStories = 400
)

// group finds the stories of posts, which must be in time order.
func group(chooser *headline.Chooser, posts []corpus.PostID, checkpoint func(done, total int) error) (*grouping, error) {
	g := &grouping{
		corpus: chooser.Corpus, copies: chooser.Copies, chooser: chooser, checkpoint: checkpoint,
		posts: posts, bulk: chooser.Corpus.Bulk(posts),
	}
	if err := g.findUnits(); err != nil {
		return nil, err
	}
	seeds := g.seedUnits(maxSeeds)
	clusters, err := g.cluster(seeds)
	if err != nil {
		return nil, err
	}
	g.keepLargest(clusters)
	if err := g.assignRest(seeds); err != nil {
		return nil, err
	}
	uses := g.stemUses()
	outbreak := g.addOutbreak(uses)
	g.gatherMembers()
	if err := g.rank(g.subject(uses), outbreak); err != nil {
		return nil, err
	}
	g.shrink()
	return g, nil
}

// shrink frees what only the work of grouping needs, since several groupings are kept.
func (g *grouping) shrink() {
	g.storyOf = make([]int16, len(g.posts))
	for place, number := range g.unitOf {
		g.storyOf[place] = g.units[number].story
	}
	g.unitOf = nil
	g.units = slices.Clone(slices.DeleteFunc(g.units, func(u unit) bool { return u.story == none }))
	for _, s := range g.stories {
		s.places = nil
		s.units = nil
	}
}

// keepLargest makes stories of the clusters with most reach.
func (g *grouping) keepLargest(clusters []*cluster) {
	for _, c := range clusters {
		s := &story{cluster: c}
		for _, number := range c.units {
			s.score += float64(g.units[number].reach())
		}
		g.stories = append(g.stories, s)
	}
	sortByScore(g.stories)
	g.stories = slices.Clone(g.stories[:min(len(g.stories), maxStories)])
	for index, s := range g.stories {
		for _, number := range s.units {
			g.units[number].story = int16(index)
		}
	}
}

// reorder replaces the stories with some or all of them in another order, and renumbers the units' stories.
func (g *grouping) reorder(stories []*story) {
	indexes := make([]int16, len(g.stories))
	for old, s := range g.stories {
		indexes[old] = int16(slices.Index(stories, s))
	}
	for number, u := range g.units {
		if u.story != none {
			g.units[number].story = indexes[u.story]
		}
	}
	g.stories = stories
}

func (g *grouping) gatherMembers() {
	for place, number := range g.unitOf {
		if index := g.units[number].story; index != none {
			s := g.stories[index]
			s.members = append(s.members, g.posts[place])
			s.places = append(s.places, int32(place))
		}
	}
	for _, u := range g.units {
		if u.story != none {
			g.stories[u.story].echo += float64(u.echo)
		}
	}
}

func (g *grouping) checkEvery(done, total int) error {
	if done%(1<<13) != 0 {
		return nil
	}
	return g.checkpoint(done, total)
}

// choice returns the headline and title of the story at a rank. No story before it has that title,
// unless its posts offer no other.
func (g *grouping) choice(rank int) headline.Choice {
	if rank < len(g.choices) {
		return g.choices[rank]
	}
	taken := map[string]bool{}
	for i, s := range g.stories[:rank+1] {
		if i == len(g.choices) {
			g.choices = append(g.choices, g.chooser.ChooseAmong(s.candidates, taken))
		}
		taken[strings.ToLower(g.choices[i].Title)] = true
	}
	return g.choices[rank]
}

// topic returns what the posts as a whole are about.
func (g *grouping) topic() string {
	if g.topicName == nil {
		g.topicName = new("")
		if g.forum != corpus.NoPost {
			*g.topicName = g.chooser.Choose([]corpus.PostID{g.forum}).Title
		}
		if *g.topicName == "" {
			*g.topicName = g.chooser.Topic(g.posts)
		}
	}
	return *g.topicName
}
