package api

import "fmt"

// EMapRequest asks for the E-Map.
type EMapRequest struct {
	returns[EMap]
	Plan EMapPlan
	// Selection narrows what is drawn. It moves nothing, so the reader keeps their bearings.
	Selection Selection
	// Cuts are the times between stages. Without any, the stages are found from the keywords.
	Cuts []int64
	// HasStageMaps asks for the stages' land and authors too.
	HasStageMaps bool
}

// EMapPlan decides which cities there are and where they lie.
type EMapPlan struct {
	// Ground is the posts that the map is built from.
	Ground Selection `json:"ground,omitempty"`
	// Pinned words become cities if any post uses them. Dropped words never do.
	Pinned  []string  `json:"pinned,omitempty"`
	Dropped []string  `json:"dropped,omitempty"`
	Rivers  RiverRule `json:"rivers,omitempty"`
	// Edition is raised to lay out afresh a map that has grown under a feed.
	Edition int `json:"edition,omitempty"`
}

// RiverRule says which posts make rivers. The zero value is WordedRivers, unless too few posts
// would carry those.
type RiverRule string

// The rules.
const (
	// WordedRivers are the reposts and replies whose keyword differs from their parent's.
	WordedRivers RiverRule = "worded"
	// ImpliedRivers add the other reposts, which flow to the further keywords of what they repeat.
	ImpliedRivers RiverRule = "implied"
)

// Check returns an error for a rule that there is not.
func (r RiverRule) Check() error {
	if r != "" && r != WordedRivers && r != ImpliedRivers {
		return fmt.Errorf("unknown rule for rivers %q: use %s or %s", r, WordedRivers, ImpliedRivers)
	}
	return nil
}

// The size of the E-Map's world, whose y grows downwards.
const (
	EMapWidth  = 1600
	EMapHeight = 1000
)

// Spot is a position in the E-Map's world.
type Spot struct{ X, Y float64 }

// Within reports whether rings enclose the spot, by the even-odd rule.
func (at Spot) Within(rings ...[]Spot) (isInside bool) {
	for _, ring := range rings {
		for i, a := range ring {
			if b := ring[(i+1)%len(ring)]; (a.Y > at.Y) != (b.Y > at.Y) && at.X < a.X+(b.X-a.X)*(at.Y-a.Y)/(b.Y-a.Y) {
				isInside = !isInside
			}
		}
	}
	return isInside
}

// EMapWordsRequest asks for the words of the cloud over a brushed area, most used first.
type EMapWordsRequest struct {
	returns[[]TermWeight]
	Selection Selection
}

// EMap is the map as it is drawn. A phase is the share of the ground's posts that came earlier: colouring by it
// rather than by the clock keeps a long tail from flattening the scale.
type EMap struct {
	// Posts counts the selected posts, and Placed those of them that belong to a city.
	Posts, Placed int
	// Cities have the largest of the whole map first. Those without a selected post stay listed.
	Cities []City
	Towns  []Town
	Rivers []River
	// Players are counted as if none of them were selected.
	Players []AuthorActivity
	Stages  []Stage
	// Continents is keyed by a city's Landmass. One without a story of its own has empty names.
	Continents []StoryName
	// AreRiversImplied is set when the rivers follow the rule ImpliedRivers.
	AreRiversImplied bool
	// IsGrowing is set for a map that keeps its layout while a feed adds to it.
	IsGrowing bool
	// Coast encloses the land by the even-odd rule. WholeCoast is that of the whole ground, and is
	// set only when the selection leaves some of it out.
	Coast, WholeCoast [][]Spot
	// Borders, like regions, run on into the sea and must be clipped to the coast.
	Borders [][]Spot
	Relief  Relief
	// Scale holds the times of evenly spaced phases, from 0 to 1. A slot lies between each two.
	Scale []int64
}

// City is a keyword with the posts for which it is the most telling one.
type City struct {
	Keyword string
	// Name is Keyword as people write it.
	Name  string
	At    Spot
	Posts int
	// BySlot counts its posts in each slot, as if no time were selected.
	BySlot []int
	// Phase is that of its middle post on the whole map. Debut is the phase by which a tenth of its
	// posts had come, which one early mention does not move.
	Phase, Debut float64
	Landmass     int
	Region       [][]Spot
}

// Town is the posts of one city that are near in time. Later towns lie farther out.
type Town struct {
	City, Posts int
	At          Spot
	Span        TimeRange
	Phase       float64
}

// River is the reposts and replies that took a post of one city to another. Where rivers have
// merged, their courses share spots.
type River struct {
	From, To, Reposts int
	Course            []Spot
}

// AuthorActivity counts an author's posts, and how often others passed them on.
type AuthorActivity struct {
	Author          string
	Posts, Reposted int
	// Total is set for an AuthorsRequest with RankBy.
	Total int64
}

// Stage is a stretch of the whole map's time with a steady mix of keywords.
type Stage struct {
	// Name is empty if no story lies mostly in it.
	Name  StoryName
	Span  TimeRange
	Phase float64
	// FirstSlot counts the slots before it.
	FirstSlot int
	// Terms are the keywords most typical of it, and NewTerms the largest that make their debut in it.
	Terms, NewTerms []string
	// Names and NewNames are the same as people write them.
	Names, NewNames []string
	// Players names the authors most reposted in it, and Coast encloses the land of its posts.
	Players []string
	Coast   [][]Spot
}

// Relief is hill shading over the whole world, row by row. Level ground is 128; less is darker.
type Relief struct {
	Columns, Rows int
	Light         []byte
}

// EMapPick is the posts of a city or, with Source, those of the river from that city to it.
// With Area it is the posts of the towns inside, whatever their city.
type EMapPick struct {
	Plan    EMapPlan `json:"plan"`
	Keyword string   `json:"keyword"`
	Source  string   `json:"source,omitempty"`
	// IsMove takes, instead of a river, the posts whose author's last one was in Source.
	IsMove bool `json:"is_move,omitempty"`
	// Span narrows a city to one of its towns, and SourceSpan the source of a river likewise.
	Span       TimeRange `json:"span,omitzero"`
	SourceSpan TimeRange `json:"source_span,omitzero"`
	Area       []Spot    `json:"area,omitempty"`
}

// PickKind implements Pickable.
func (EMapPick) PickKind() string { return "atlas" }

// AuthorPick is an author's posts, with the reposts and quotes of them.
type AuthorPick struct {
	Author string `json:"author"`
}

// PickKind implements Pickable.
func (AuthorPick) PickKind() string { return "player" }
